"""Every input of a pumping plant. Defaults follow Schelbergen 2024, Sect. 8.2, and its code, unless they say so."""

from dataclasses import dataclass
from typing import Any

from dragkite.concepts.pumping.costs import Costs
from dragkite.core.quantity import Array, declare
from dragkite.costs.economics import Economics
from dragkite.costs.farm import Farm
from dragkite.physics.site import Site


def _coefficient(symbol: str, meaning: str) -> Any:
    return declare(symbol, "", meaning, 0.001, 10)


def _efficiency(symbol: str, meaning: str) -> Any:
    return declare(symbol, "", meaning, 0.01, 1, shown="%")


@dataclass(slots=True)
class Wing:
    area: Array = declare("S", "m²", "Projected area", 0.01, 1e5)
    mass: Array = declare("m", "kg", "Mass of the kite, with its control unit", 0, 1e6)
    lift_out: Array = _coefficient("C_L,out", "Lift coefficient while reeling out")
    drag_out: Array = _coefficient("C_D,out", "Drag coefficient while reeling out, without the control unit")
    lift_in: Array = _coefficient("C_L,in", "Lift coefficient while reeling in")
    drag_in: Array = _coefficient("C_D,in", "Drag coefficient while reeling in, without the control unit")
    control_unit_drag_area: Array = declare("", "m²", "The control unit's area times its drag coefficient", 0, 1000)
    flat_area_ratio: Array = declare("", "", "Flat area over the projected one; the V3's", 1, 5, default=25 / 19.75)


@dataclass(slots=True)
class Tether:
    length: Array = declare("L", "m", "Length that the drum can pay out", 1, 20_000)
    diameter: Array = declare("d", "m", "Diameter", 1e-5, 0.5, shown="mm")
    max_force: Array = declare("F_max", "N", "Highest force, at the ground", 1, 1e9)
    min_force: Array = declare("F_min", "N", "Lowest force that keeps the kite under control", 0.01, 1e9)
    density: Array = declare("ρ_t", "kg/m³", "Mass over the volume of a solid rod", 0, 30_000, default=724)
    drag_coefficient: Array = declare("C_D,t", "", "Drag coefficient of its section", 0, 10, default=1.1)
    fill_factor: Array = declare(
        "", "", "Share of the section that is fibre; Joshi and Trevisi 2024", 0.01, 1, default=0.85, shown="%"
    )
    max_stress: Array = declare(
        "σ_max", "Pa", "Highest stress in the fibres; Joshi and Trevisi 2024", 1e6, 1e11, default=1.5e9, shown="GPa"
    )


@dataclass(slots=True)
class Winch:
    max_speed: Array = declare("v_max", "m/s", "Highest reel speed, out or in", 0.2, 1000)
    max_power: Array = declare("P_max", "W", "Highest mechanical power, out or in", 1, 1e11)
    efficiency_generating: Array = _efficiency("η_+", "From the tether to the grid")
    efficiency_motoring: Array = _efficiency("η_-", "From the grid to the tether")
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
    cut_out_wind_speed: Array = declare(
        "v_w,cut-out", "m/s", "Wind at the reference height that grounds the kite", 0.1, 200
    )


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
