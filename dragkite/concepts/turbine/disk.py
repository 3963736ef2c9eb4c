"""The turbine's size and its yield: from a power coefficient with losses, or from a maker's table."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dragkite.concepts.turbine.parameters import Inputs
from dragkite.concepts.turbine.table import STANDARD_AIR, Table
from dragkite.core import concept
from dragkite.core.batch import Shape
from dragkite.core.overrides import Results
from dragkite.core.quantity import Array
from dragkite.costs import turbine_scaling as scaling
from dragkite.physics import atmosphere, sampled
from dragkite.physics.curve import annual_energy

_NO_LIMIT = 1e3  # m/s: the wind at which a rotor with no highest tip speed would meet it
_NEARLY = 0.99  # of a table's peak, or of the rating: the power at its rated wind


class Hardware(NamedTuple):
    swept_area: Array
    rated_power: Array
    parts: dict[str, scaling.Parts]


class Disk(NamedTuple):
    """Its wind speeds are those at the hub.

    Past the wind v_c that brings the highest tip speed, the power coefficient falls as x² (3 - 2x), with x = v_c / v.
    That is assumed. The power then grows in a straight line.
    """

    per_cube: Array  # W for each (m/s)³
    tip_wind: Array  # v_c
    loss: Array  # W
    rating: Array

    def at(self, wind: Array) -> Array:
        held = np.minimum(wind, self.tip_wind)
        return np.minimum(np.maximum(self.per_cube * held**2 * (3 * wind - 2 * held) - self.loss, 0), self.rating)

    def reaches(self, power: Array) -> Array:
        cube = (power + self.loss) / self.per_cube
        held = np.minimum(np.cbrt(cube), self.tip_wind)
        return np.where(held < self.tip_wind, held, (cube / self.tip_wind**2 + 2 * self.tip_wind) / 3)[()]


@dataclass(eq=False)
class Design(concept.Design):
    curve: Disk | Table
    scale: Array  # the curve's wind over that at the reference height
    cut_out: Array  # at the reference height

    @property
    def height(self) -> Array:
        return self.inputs.rotor.hub_height

    @property
    def breakpoints(self) -> list[Array]:
        cut_in = self.results["cut_in_wind_speed"]
        return [cut_in, np.maximum(cut_in, self.results["rated_wind_speed"]), self.cut_out]

    def power(self, wind_speed: Array) -> Array:
        runs = (wind_speed >= self.results["cut_in_wind_speed"]) & (wind_speed <= self.cut_out)
        return np.where(runs, self.curve.at(wind_speed * self.scale), 0.0)

    def mean_power(self, shape: Shape) -> Array:
        wind, (cut_in, flat, cut_out) = atmosphere.distribution(self.inputs.site, self.height), self.breakpoints
        if isinstance(curve := self.curve, Disk):
            bend = np.minimum(np.maximum(curve.tip_wind / self.scale, cut_in), flat)
            return wind.mean_power(
                self.power, [cut_in, cut_in, bend, np.broadcast_to(flat, shape)], curve.rating, cut_out
            )
        ends = curve.wind_speed.reshape((-1,) + (1,) * len(shape))
        ends = np.minimum(np.maximum(ends, cut_in * self.scale), cut_out * self.scale)
        speeds = np.repeat(np.broadcast_to(ends, (len(ends), *shape)), 2, axis=0)
        speeds = (speeds[1:] + speeds[:-1]) / 2
        return sampled.mean_power(wind, speeds / self.scale, curve.at(speeds))


def size(inputs: Inputs, results: Results) -> Hardware:
    rotor, rating = inputs.rotor, inputs.powertrain.rated_power
    area = results.override("swept_area", np.pi / 4 * rotor.diameter**2)
    tip_speed = scaling.USUAL_TIP_SPEED if rotor.max_tip_speed is None else rotor.max_tip_speed
    parts = {
        "rotor": scaling.rotor(rotor.diameter),
        "nacelle": scaling.nacelle(rotor.diameter, rating, tip_speed),
        "tower": scaling.tower(rotor.hub_height),
    }
    results.update(rated_power=rating, power_density=rating / area)
    return Hardware(area, rating, parts)


def perform(hardware: Hardware, inputs: Inputs, results: Results) -> Design:
    site, rotor, operation, rating = inputs.site, inputs.rotor, inputs.operation, hardware.rated_power
    density, shear = atmosphere.density(site, rotor.hub_height), atmosphere.shear(site, rotor.hub_height)
    curve: Disk | Table
    if table := rotor.power_curve:
        curve, thinning, top = table, np.cbrt(density / STANDARD_AIR), _NEARLY * np.minimum(table.power.max(), rating)
    else:
        per_cube = inputs.powertrain.efficiency * rotor.power_coefficient * density / 2 * hardware.swept_area
        tip_wind = _NO_LIMIT if rotor.max_tip_speed is None else rotor.max_tip_speed / rotor.tip_speed_ratio
        curve, thinning, top = Disk(per_cube, tip_wind, inputs.powertrain.no_load_loss * rating, rating), 1.0, rating
    cut_in, rated = (
        np.maximum(operation.cut_in_wind_speed, curve.reaches(0.0) / thinning),
        curve.reaches(top) / thinning,
    )
    results.update(rated_hub_wind_speed=rated, cut_in_wind_speed=cut_in / shear, rated_wind_speed=rated / shear)
    results.override("turbine_mass", sum(map(scaling.mass, hardware.parts.values())))
    results.margins.update(
        atmosphere.height_margins(site, rotor.hub_height),
        tip_above_ground=1 - rotor.diameter / 2 / rotor.hub_height,
        cut_in_before_rated=1 - operation.cut_in_wind_speed / rated,
        rated_before_cut_out=1 - rated / operation.cut_out_wind_speed,
    )
    design = Design(inputs, results, curve, shear * thinning, operation.cut_out_wind_speed / shear)
    results["annual_energy"] = annual_energy(design.mean_power(results.curve_shape), inputs)
    return design
