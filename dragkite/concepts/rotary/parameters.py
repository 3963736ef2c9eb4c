"""Every input of a rotary plant. Defaults are those of the paper's Table I and text, unless they say so."""

from dataclasses import dataclass
from typing import Any

from dragkite.concepts.rotary.costs import Costs
from dragkite.core.quantity import Array, declare, same_as
from dragkite.costs.economics import Economics
from dragkite.costs.farm import Farm
from dragkite.physics.site import CUT_OUT, Site


def _diameter(symbol: str, meaning: str) -> Any:
    return declare(symbol, "m", meaning, 1e-5, 0.5, shown="mm")


def _efficiency(symbol: str, meaning: str) -> Any:
    return declare(symbol, "", meaning, 0.01, 1, shown="%")


@dataclass(slots=True)
class Wing:
    span: Array = declare("L_w", "m", "Span of each of the three wings", 0.05, 100)
    aspect_ratio: Array = declare("AR", "", "Aspect ratio", 1, 100)
    mass_per_area: Array = declare("m'_S", "kg/m²", "Mass of a wing over its area; the paper gives none", 0.01, 1000)
    span_efficiency: Array = declare("O_e", "", "Oswald efficiency", 0.05, 1, default=0.8)
    parasitic_drag: Array = declare("C_D,0", "", "Drag coefficient without lift", 0, 1, default=0.01)
    max_angle_of_attack: Array = declare("α_max", "deg", "Largest angle of attack, either way", 1, 30, default=15)
    max_sideslip: Array = declare("β_max", "deg", "Largest sideslip, either way", 1, 60, default=15)
    pitch_time: Array = declare("T_ψ", "s", "Time constant of the pitch actuator", 0.01, 100, default=0.5)
    pitch_damping: Array = declare("c_ψ", "", "Its damping ratio", 0.01, 10, default=0.7)
    wake: str = declare(
        "",
        "",
        "Whether the momentum balance takes the wind as it is, or as the moving rotor meets it",
        kind="word",
        choices=("fixed", "moving"),
        default="fixed",
    )


@dataclass(slots=True)
class Structure:
    beam_length: Array = declare("L_b", "m", "Length of the beam from the hub to each wing", 0.01, 200)
    beam_diameter: Array = _diameter("d_b", "Diameter of the beams, and of the rod along the axis")
    cable_diameter: Array = _diameter("d_ck", "Diameter of the cable from the rod to each wing")
    beam_density: Array = declare("ρ_b", "kg/m³", "Density of the beams and the rod", 25, 30_000, default=1750)
    beam_modulus: Array = declare("E_b", "Pa", "Their Young's modulus", 1e8, 2e12, default=250e9, shown="GPa")
    beam_drag: Array = declare("C_D,b", "", "Drag coefficient of a faired beam", 0, 10, default=0.08)
    cable_drag: Array = declare("C_D,ck", "", "Drag coefficient of a cable", 0, 10, default=1.0)
    max_deflection: Array = declare(
        "", "", "Largest bending of a beam in the rotor's plane, over its length", 1e-5, 0.2, default=0.01, shown="%"
    )


@dataclass(slots=True)
class Tether:
    length: Array = declare("l_max", "m", "Length at the end of reeling out", 1, 20_000)
    diameter: Array = _diameter("d_t", "Diameter")
    drag_coefficient: Array = declare(
        "C_D,t", "", "Drag coefficient of its section; about 1 for a rope, and 0 in the paper", 0, 10, default=1.0
    )
    density: Array = declare("ρ_T", "kg/m³", "Density", 0, 30_000, default=1450)
    strength: Array = declare(
        "τ_max", "Pa", "Tensile strength, also of the rotor's cables", 1e6, 1e12, default=3.6e9, shown="GPa"
    )
    safety_factor: Array = declare("f_s", "", "Safety factor on that strength", 1, 100, default=10)


@dataclass(slots=True)
class Winch:
    max_speed: Array = declare("v_max", "m/s", "Highest reel speed, out or in", 0.2, 1000)
    max_acceleration: Array = declare("", "m/s²", "Highest acceleration of the reel, either way", 0.01, 10_000)
    max_power: Array = declare("P_max", "W", "Highest mechanical power, out or in", 1, 1e11)
    efficiency_generating: Array = _efficiency("η_+", "From the tether to the grid")
    efficiency_motoring: Array = _efficiency("η_-", "From the grid to the tether")


@dataclass(slots=True)
class Powertrain:
    rated_power: Array = declare("", "W", "Highest mean power of a cycle at the grid", 1, 1e11)


@dataclass(slots=True)
class Operation:
    cycle_time: Array = declare("T_p", "s", "Duration of a cycle; a longer one needs more solver.intervals", 0.2, 600)
    min_altitude: Array = declare("z_min", "m", "Lowest altitude of the rotor's centre", 1, 10_000, default=10)
    cut_out_wind_speed: Array = same_as(CUT_OUT)
    whole_turns: bool = declare("", "", "Whether a cycle has a whole number of turns", kind="switch", default=False)


@dataclass(slots=True)
class Solver:
    wind_step: Array = declare(
        "", "m/s", "Between solved wind speeds; four times this at rated power", 0.1, 20, default=0.5, numerical=True
    )
    intervals: Array = declare(
        "", "", "Collocation intervals of each phase", 2, 100, kind="integer", default=8, numerical=True
    )
    max_iterations: Array = declare(
        "", "", "Most iterations of IPOPT in one attempt", 1, 5000, kind="integer", default=250, numerical=True
    )


@dataclass(slots=True)
class Inputs:
    site: Site
    economics: Economics
    wing: Wing
    structure: Structure
    tether: Tether
    winch: Winch
    powertrain: Powertrain
    operation: Operation
    solver: Solver
    costs: Costs
    farm: Farm
