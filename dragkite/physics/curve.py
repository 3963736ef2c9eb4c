"""The power curve that any design has, and its annual energy."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from dragkite.core.quantity import TINY, Array, Values, declare, declared
from dragkite.core.quantity import Quantity as Q
from dragkite.physics import atmosphere

KWH_PER_WATT_YEAR = 8.76

POWER = {
    "rated_power": Q("P_el,n", "W", "Highest power at the grid"),
    "cut_in_wind_speed": Q("v_w,cut-in", "m/s", "Wind at the reference height at which generation starts"),
    "rated_wind_speed": Q("v_w,n(2)", "m/s", "Wind at the reference height that brings the rated power"),
}

_REGIONS = np.array(["I", "II", "III", "IV"])


@dataclass(frozen=True)
class Curve:
    """The regions are below cut-in, below rated power, at rated power, and past cut-out."""

    wind_speed: Array = declare("v_w,ref", "m/s", "Wind speed at the reference height")
    region: Array = declare("", "", "Region of the power curve")
    power: Array = declare("P_el", "W", "Power at the grid")
    probability: Array = declare("p", "s/m", "Probability density of the wind speed")
    energy_distribution: Array = declare("dE/dv", "kWh/yr per m/s", "Annual energy per unit of wind speed")


COLUMNS = declared(Curve)


def annual_energy(mean_power: Array, inputs: Any) -> Array:
    """Energy in kWh a year (Bauer 2021, Eqs. 2.281 and 2.282), less the farm's losses."""
    kept = inputs.economics.availability * inputs.farm.electrical_efficiency * (1 - inputs.farm.wake_loss)
    return KWH_PER_WATT_YEAR * kept * mean_power


def region_at(design: Any, wind_speed: Array) -> Array:
    cut_in, *_, rated, cut_out = design.breakpoints
    return _REGIONS[np.where(wind_speed > cut_out, 3, 1 * (wind_speed >= cut_in) + (wind_speed >= rated))]


def plain_curve(design: Any, wind_speed: Array) -> Curve:
    return Curve(**columns(design, wind_speed, design.power(wind_speed), region=region_at(design, wind_speed)))


def columns(design: Any, wind_speed: Array, power: Array, **more: Array) -> Values:
    """These columns and those that follow from the wind's distribution, all in the shape of the batch."""
    probability = atmosphere.distribution(design.inputs.site, design.height).density(np.maximum(wind_speed, TINY))
    energy = annual_energy(probability * np.maximum(power, 0), design.inputs)
    found = {
        "wind_speed": wind_speed,
        "power": power,
        "probability": probability,
        "energy_distribution": energy,
        **more,
    }
    shape = np.broadcast_shapes(*map(np.shape, [*found.values(), *design.results.values()]))
    return {name: np.broadcast_to(column, shape)[()] for name, column in found.items()}
