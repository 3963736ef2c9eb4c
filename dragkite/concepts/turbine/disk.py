"""The turbine's three steps. Power grows with the cube of the wind at the hub, up to the rating."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dragkite.concepts.turbine.parameters import Inputs
from dragkite.core import concept
from dragkite.core.overrides import Results
from dragkite.core.quantity import Array
from dragkite.costs.ledger import Bill
from dragkite.physics import atmosphere
from dragkite.physics.curve import annual_energy


class Hardware(NamedTuple):
    swept_area: Array
    rated_power: Array


@dataclass(eq=False)
class Design(concept.Design):
    cut_out: Array  # at the reference height

    @property
    def height(self) -> Array:
        return self.inputs.rotor.hub_height

    @property
    def breakpoints(self) -> list[Array]:
        cut_in = self.results["cut_in_wind_speed"]
        return [cut_in, np.maximum(cut_in, self.results["rated_wind_speed"]), self.cut_out]

    def power(self, wind_speed: Array) -> Array:
        share = np.minimum(wind_speed / self.results["rated_wind_speed"], 1) ** 3
        runs = (wind_speed >= self.results["cut_in_wind_speed"]) & (wind_speed <= self.cut_out)
        return np.where(runs, share * self.results["rated_power"], 0.0)


def size(inputs: Inputs, results: Results) -> Hardware:
    area, rating = results.override("swept_area", np.pi / 4 * inputs.rotor.diameter**2), inputs.powertrain.rated_power
    results.update(rated_power=rating, power_density=rating / area)
    return Hardware(area, rating)


def perform(hardware: Hardware, inputs: Inputs, results: Results) -> Design:
    site, rotor, operation, (area, rating) = inputs.site, inputs.rotor, inputs.operation, hardware
    density, shear = atmosphere.density(site, rotor.hub_height), atmosphere.shear(site, rotor.hub_height)
    rated = np.cbrt(2 * rating / (inputs.powertrain.efficiency * rotor.power_coefficient * density * area))
    results.update(
        rated_hub_wind_speed=rated,
        cut_in_wind_speed=operation.cut_in_wind_speed / shear,
        rated_wind_speed=rated / shear,
    )
    results.margins.update(
        atmosphere.height_margins(site, rotor.hub_height),
        tip_above_ground=1 - rotor.diameter / 2 / rotor.hub_height,
        cut_in_before_rated=1 - operation.cut_in_wind_speed / rated,
        rated_before_cut_out=1 - rated / operation.cut_out_wind_speed,
    )
    design = Design(inputs, results, operation.cut_out_wind_speed / shear)
    cut_in, flat, cut_out = design.breakpoints
    edges = [cut_in, cut_in, flat, np.broadcast_to(flat, results.curve_shape)]
    mean_power = atmosphere.distribution(site, rotor.hub_height).mean_power(design.power, edges, rating, cut_out)
    results["annual_energy"] = annual_energy(mean_power, inputs)
    return design


def price(hardware: Hardware, design: Design) -> Bill:
    return Bill({"turbine": design.inputs.costs.per_power * hardware.rated_power}, hardware.rated_power)
