"""The tables of a plant with a loop radius: its power curve, and the kite around its circle."""

from dataclasses import dataclass

import numpy as np

from dragkite.concepts.drag import power_curve as massless
from dragkite.concepts.drag.loop.circle import ANGLES
from dragkite.concepts.drag.performance import Design
from dragkite.core.presentation import Details
from dragkite.core.quantity import Array, Quantity, Values, declare, declared, same_as
from dragkite.physics.curve import Curve, columns, region_at

_STEADY = declared(massless.PowerCurve)


@dataclass(frozen=True)
class LoopCurve(Curve):
    """Means over a lap, unless they say otherwise. Below cut-in the power is what staying aloft would cost."""

    massless_power: Array = declare("", "W", "Power at the grid if the kite had no mass")
    lap_min_power: Array = declare("", "W", "Lowest power at the grid around the circle")
    lap_max_power: Array = declare("", "W", "Highest power at the grid around the circle")
    aerodynamic_power: Array = same_as(_STEADY["aerodynamic_power"])
    airspeed: Array = same_as(_STEADY["airspeed"])


def power_curve(design: Design, wind_speed: Array) -> massless.PowerCurve | LoopCurve:
    steady = massless.power_curve(design, wind_speed)
    if not design.loop:
        return steady
    circle = design.loop.circle
    lap = circle.lap(wind_speed)
    power = circle.grid_power(lap)
    states = {
        "power": lap.mean(power),
        "lap_min_power": power.min(axis=0),
        "lap_max_power": power.max(axis=0),
        "aerodynamic_power": lap.mean(circle.aerodynamic_power(lap)),
        "airspeed": lap.mean(lap.airspeed),
    }
    states = {name: np.where(wind_speed <= design.breakpoints[-1], state, 0.0) for name, state in states.items()}
    region = region_at(design, wind_speed)
    return LoopCurve(**columns(design, wind_speed, region=region, massless_power=steady.power, **states))


def _around(design: Design) -> dict[str, Values]:
    """At the cut-in wind, halfway to the rated one, and at that. The roll is that at nominal lift."""
    if not design.loop:
        return {}
    circle, winds = design.loop.circle, np.linspace(design.loop.cut_in, design.loop.rated_wind, 3)
    lap = circle.lap(winds)
    table = {
        "wind_speed": winds,
        "station": np.degrees(ANGLES)[:, None],
        "altitude": circle.stations.altitude[:, None],
        "power": circle.grid_power(lap),
        "airspeed": lap.airspeed,
        "roll_angle": np.degrees(np.arcsin(np.clip(circle.roll_sine(lap), -1, 1))),
    }
    return {"circle": {name: np.broadcast_to(column, lap.airspeed.shape).T.ravel() for name, column in table.items()}}


_STATION = Quantity("s", "deg", "Angle around the circle, from its top")
DETAILS = Details(("circle",), declared(LoopCurve) | {"station": _STATION}, _around)
