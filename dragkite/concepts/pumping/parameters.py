"""Every input of a pumping plant. Defaults follow Schelbergen 2024, Sect. 8.2, and its code, unless they say so."""

from dataclasses import dataclass
from typing import Any

from dragkite.concepts.pumping.costs import Costs
from dragkite.core.quantity import Array, Spread, declare, same_as
from dragkite.costs.economics import Economics
from dragkite.costs.farm import Farm
from dragkite.physics.pumping import station
from dragkite.physics.site import CUT_OUT, Site


def _coefficient(symbol: str, meaning: str, **more: Any) -> Any:
    return declare(symbol, "", meaning, 0.001, 10, **more)


@dataclass(slots=True)
class Wing:
    area: Array = declare("S", "m²", "Projected area", 0.01, 1e5)
    mass: Array = declare(
        "m", "kg", "Mass of the kite, with its control unit", 0, 1e6, spread=Spread(low=0.7, high=1.7)
    )
    lift_out: Array = _coefficient("C_L,out", "Lift coefficient while reeling out", spread=Spread(1.1))
    drag_out: Array = _coefficient(
        "C_D,out", "Drag coefficient while reeling out, without the control unit", spread=Spread(1.15)
    )
    lift_in: Array = _coefficient("C_L,in", "Lift coefficient while reeling in", spread=Spread(low=0.9, high=1.9))
    drag_in: Array = _coefficient("C_D,in", "Drag coefficient while reeling in, without the control unit")
    control_unit_drag_area: Array = declare("", "m²", "The control unit's area times its drag coefficient", 0, 1000)
    flat_area_ratio: Array = declare("", "", "Flat area over the projected one; the V3's", 1, 5, default=25 / 19.75)
    control_unit_mass: Array = declare(
        "", "kg", "The control unit's part of the mass, for a swing; the V3's", 0, 1e5, default=25
    )
    bridle_length: Array = declare(
        "l_b", "m", "From the control unit to the wing, for a swing; the V3's", 0.1, 500, default=11.5
    )


@dataclass(slots=True)
class Tether(station.Tether):
    min_force: Array = declare("F_min", "N", "Lowest force that keeps the kite under control", 0.01, 1e9)


@dataclass(slots=True)
class Winch(station.Winch):
    least_full_speed: Array = declare(
        "", "m/s", "Reel speed that it must reach at the highest force; assumed", 0, 100, default=1.5
    )


@dataclass(slots=True)
class Operation:
    dead_time: Array = declare("", "s", "Time of a cycle that is spent between its phases", 0, 1000, default=17)
    min_altitude: Array = declare("z_min", "m", "Lowest altitude of the pattern's centre", 1, 10_000, default=100)
    max_altitude: Array = declare("z_max", "m", "Highest altitude in a cycle", 1, 20_000, default=500)
    min_elevation: Array = declare("β_min", "deg", "Lowest elevation while reeling out", 1, 85, default=15)
    max_elevation: Array = declare("β_max", "deg", "Highest elevation while reeling out", 1, 85, default=50)
    azimuth: Array = declare("φ", "deg", "Azimuth that stands for the whole pattern", 0, 80, default=11.53)
    course: Array = declare("χ", "deg", "Course that stands for the whole pattern; 0 dives", 0, 180, default=93.11)
    min_crosswind_path: Array = declare(
        "", "m", "Least distance flown while reeling out, for one whole pattern", 0, 1e5, default=300
    )
    cut_out_wind_speed: Array = same_as(CUT_OUT)


@dataclass(slots=True)
class Inputs:
    site: Site
    economics: Economics
    wing: Wing
    tether: Tether
    winch: Winch
    operation: Operation
    costs: Costs
    farm: Farm
