"""What the airframe weighs: a carbon spar under elliptic lift, and parts that are fitted to five kites.

It is an estimate, to ±50 %. Buckling and flutter are left out, and braces count as faired.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from dragkite.core.quantity import Array, Quantity, Spread, Values, declare

MASS_ERROR = 0.5  # left out of the fit, each of five kites is missed by less
PARTS = {
    "cap": "spar caps",
    "web": "webs",
    "torsion": "torsion box",
    "brace": "bracing",
    "shell": "shell",
    "body": "body",
}


def estimated_mass(symbol: str, what: str, overridable: bool = False) -> Quantity:
    caveat = f"±{100 * MASS_ERROR:.0f} %"
    return Quantity(symbol, "kg", f"Mass of {what}", 0, 1e7, caveat=caveat, overridable=overridable)


def _assumed(symbol: str, unit: str, meaning: str, low: float, high: float, default: float, shown: str = "") -> Any:
    return declare(symbol, unit, f"{meaning}; assumed", low, high, default=default, shown=shown)


def _derived(meaning: str, default: float) -> Any:
    return declare("", "", meaning, 0, 100, default=default)


@dataclass(slots=True)
class Structure:
    brace_position: Array = declare(
        "η", "", "Share of the half span at which a bridle or a truss holds the wing", 0, 1, default=0
    )
    mass_factor: Array = declare(
        "",
        "",
        "Factor on the airframe's estimated mass",
        0,
        100,
        default=1,
        spread=Spread(low=0.5, high=1.5, assumed=False),
    )
    max_brace_position: Array = _assumed("", "", "Brace position past which the spar gains nothing", 0, 0.5, 0.42)
    density: Array = _assumed("ρ_c", "kg/m³", "Density of the carbon composite", 25, 30_000, 1600)
    cap_stress: Array = _assumed("σ", "Pa", "Stress in spar caps and braces at nominal force", 1e6, 1e11, 200e6, "MPa")
    web_stress: Array = _assumed("σ_w", "Pa", "Shear stress in the webs at nominal force", 1e5, 1e11, 67e6, "MPa")
    spar_depth: Array = _assumed("τ", "", "Depth of the spar over the chord", 0.01, 1, 0.18, "%")
    lift_offset: Array = _assumed("e", "", "Distance of the lift from the twist axis over the chord", 0, 1, 0.1, "%")
    shear_modulus: Array = _assumed("G", "Pa", "Shear modulus of the torsion box", 1e7, 1e12, 25e9, "GPa")
    tip_twist: Array = _assumed("θ", "deg", "Twist of the tip at nominal force", 0.01, 45, 2)
    web_factor: Array = _derived("Mean shear force over the whole force; 2/(3π) for elliptic lift", 0.212)
    torsion_factor: Array = _derived("For a box with an area of 0.44 τc² and a perimeter of 1.35 c", 0.29)
    brace_factor: Array = _derived("For braces that slope at 40°", 1.6)
    shell_specific_mass: Array = declare(
        "k_A", "kg/m²", "Skin, ribs and flaps per wing area; fitted to five kites", 0, 1000, default=11.7
    )
    body_specific_mass: Array = declare(
        "k_F", "kg/N", "Fuselage and tail per force; fitted to five kites", 0, 0.1, default=1.46e-3, shown="kg/kN"
    )


def parts(given: Structure, span: Array, aspect_ratio: Array, area: Array, force: Array, **more: Array) -> Values:
    """Masses in kg. The aspect ratio is that of one wing; the area and force are those of all. `more` adds parts."""
    brace = np.minimum(given.brace_position, given.max_brace_position)
    load = given.density * force * span
    stiffness = given.spar_depth**2 * given.shear_modulus * np.radians(given.tip_twist)
    masses = {
        "cap": load * aspect_ratio * (1 - 4 * brace**2) / (16 * given.spar_depth * given.cap_stress),
        "web": given.web_factor / given.web_stress * load,
        "torsion": given.torsion_factor * given.lift_offset / stiffness * load * aspect_ratio,
        "brace": given.brace_factor * brace / given.cap_stress * load,
        "shell": given.shell_specific_mass * area,
        "body": given.body_specific_mass * force,
        **more,
    }
    return {f"airframe_{part}_mass": given.mass_factor * mass for part, mass in masses.items()}
