"""Power grows with the cube of the wind at the hub, up to the rating."""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.turbine.parameters import Inputs
from dragkite.core.overrides import Results
from dragkite.core.quantity import Array, Values
from dragkite.costs import economics
from dragkite.physics import atmosphere


class Design(NamedTuple):
    inputs: Inputs
    results: Values
    margins: Values
    height: Array
    breakpoints: list[Array]  # cut-in, rated and cut-out wind at the reference height

    def power(self, wind_speed: Array) -> Array:
        cut_in, _, cut_out = self.breakpoints
        share = np.minimum(wind_speed / self.results["rated_wind_speed"], 1) ** 3
        return share * self.results["rated_power"] * ((wind_speed >= cut_in) & (wind_speed <= cut_out))


def solve(inputs: Inputs, results: Results) -> Design:
    site, rotor, operation, rating = inputs.site, inputs.rotor, inputs.operation, inputs.powertrain.rated_power
    area = results.override("swept_area", np.pi / 4 * rotor.diameter**2)
    density = atmosphere.density(site, rotor.hub_height)
    rated = np.cbrt(2 * rating / (inputs.powertrain.efficiency * rotor.power_coefficient * density * area))
    shear = atmosphere.shear(site, rotor.hub_height)
    cut_in, cut_out = operation.cut_in_wind_speed / shear, operation.cut_out_wind_speed / shear
    results.update(rated_power=rating, power_density=rating / area, rated_hub_wind_speed=rated)
    results.update(cut_in_wind_speed=cut_in, rated_wind_speed=rated / shear)
    margins = atmosphere.height_margins(site, rotor.hub_height) | {
        "tip_above_ground": 1 - rotor.diameter / 2 / rotor.hub_height,
        "cut_in_before_rated": 1 - operation.cut_in_wind_speed / rated,
        "rated_before_cut_out": 1 - rated / operation.cut_out_wind_speed,
    }
    flat = np.maximum(cut_in, rated / shear)
    design = Design(inputs, results, margins, rotor.hub_height, [cut_in, flat, cut_out])
    wind = atmosphere.distribution(site, rotor.hub_height)
    mean_power = wind.mean_power(design.power, [cut_in, cut_in, flat, flat], rating, cut_out)
    energy = economics.annual_energy(mean_power, inputs.economics.availability)
    results.update(economics.budget(inputs.economics, energy, rating, rating))
    economics.appraise(inputs.economics, inputs.costs.per_power * rating, results)
    return design
