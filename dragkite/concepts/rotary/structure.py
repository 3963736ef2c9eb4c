"""The rotor's geometry, mass and strength. Three beams carry the wings, and cables brace them to a rod on the axis."""

import numpy as np

from dragkite.concepts.rotary.parameters import Inputs
from dragkite.concepts.rotary.system import WINGS, Blade, Body, Limits, Line
from dragkite.core.overrides import Results
from dragkite.core.quantity import Array

_PRESSURE_CENTRE = 2 / 3  # of the span, from the root
_BRACE = np.cos(np.radians(45))


def _section(diameter: Array) -> Array:
    return np.pi / 4 * diameter**2


def body(inputs: Inputs, results: Results) -> Body:
    """Eqs. 4 and 18. The paper gives no inertia: we take even wings and beams, and a rod that hangs from the hub."""
    wing, structure = inputs.wing, inputs.structure
    root, tip = structure.beam_length, structure.beam_length + wing.span
    pressure_radius = root + _PRESSURE_CENTRE * wing.span
    rod_length = pressure_radius / _BRACE
    area = wing.span**2 / wing.aspect_ratio
    per_length = structure.beam_density * _section(structure.beam_diameter)
    wing_mass, beam_mass, rod_mass = wing.mass_per_area * area, per_length * root, per_length * rod_length
    results.update(wing_area=WINGS * area, rod_length=rod_length, swept_area=np.pi * (tip**2 - root**2))
    results.update(spanwise_speed_variation=wing.span / root, frame_mass=WINGS * beam_mass + rod_mass)
    mass = results["kite_mass"] = WINGS * wing_mass + results["frame_mass"]
    hub_offset = rod_mass * rod_length / 2 / mass
    spin_inertia = WINGS * (beam_mass * root**2 + wing_mass * (root**2 + root * tip + tip**2)) / 3
    return Body(
        mass=mass,
        wing_mass=wing_mass,
        spin_inertia=spin_inertia,
        tilt_inertia=spin_inertia / 2 + rod_mass * rod_length**2 / 3 - mass * hub_offset**2,
        hub_offset=hub_offset,
        tether_offset=rod_length - hub_offset,
        pressure_radius=pressure_radius,
        wing_radius=(root + tip) / 2,
        annulus_area=results["swept_area"],
    )


def blade(inputs: Inputs, results: Results) -> Blade:
    """The coefficients of Eqs. 25 and 29. The paper gives no length of a cable: we take that of the rod."""
    wing, structure, area = inputs.wing, inputs.structure, results["wing_area"] / WINGS
    beam = structure.beam_drag * structure.beam_diameter * structure.beam_length
    cable = structure.cable_drag * structure.cable_diameter * results["rod_length"]
    return Blade(
        area=area,
        lift_slope=2 * np.pi / (1 + 2 / wing.aspect_ratio),
        parasitic_drag=wing.parasitic_drag + results.override("bracing_drag", (beam + cable) / (4 * area)),
        induced_drag=1 / (np.pi * wing.aspect_ratio * wing.span_efficiency),
        max_attack=np.radians(wing.max_angle_of_attack),
        max_sideslip=np.radians(wing.max_sideslip),
        pitch_time=wing.pitch_time,
        pitch_damping=wing.pitch_damping,
    )


def line(inputs: Inputs, results: Results) -> Line:
    tether = inputs.tether
    mass = results.override("tether_mass", tether.density * _section(tether.diameter) * tether.length)
    results["airborne_mass"] = results["kite_mass"] + mass
    return Line(tether.length, mass / tether.length, tether.drag_coefficient * tether.diameter)


def limits(inputs: Inputs, results: Results) -> Limits:
    """Eqs. 33 to 35, as the largest loads that they allow."""
    tether, structure, winch = inputs.tether, inputs.structure, inputs.winch
    stress = tether.strength / tether.safety_factor
    stiffness = 3 * structure.beam_modulus * np.pi / 64 * structure.beam_diameter**4 / structure.beam_length**3
    return Limits(
        tether_force=results.override("allowed_tether_force", stress * _section(tether.diameter)),
        cable_load=results.override("allowed_cable_load", stress * _section(structure.cable_diameter) * _BRACE),
        bending_load=results.override(
            "allowed_bending_load", stiffness * structure.max_deflection * structure.beam_length
        ),
        reel_speed=winch.max_speed,
        reel_acceleration=winch.max_acceleration,
        winch_power=winch.max_power,
        rated_power=inputs.powertrain.rated_power,
    )
