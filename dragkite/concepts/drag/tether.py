"""The tether, sized for its force and its voltage (Bauer 2021, Sect. 2.3; Sect. 2.9.2, steps 5 and 6).

A core carries the load. One ring of cables lies around it, and a jacket around those.
"""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag.parameters import MAX_CABLES, Tether
from dragkite.core.quantity import Array

_STEEPEST = 30.0  # insulation e³⁰ times as thick as its wire is hopeless anyway; past it Eq. 2.305 would overflow


class Section(NamedTuple):
    """Outer diameters in m, from the inside out."""

    cable_count: Array
    core: Array
    wire: Array
    insulated: Array
    cable: Array
    diameter: Array


class Masses(NamedTuple):
    """In kg."""

    core: Array
    wires: Array
    insulation: Array
    cables: Array
    whole: Array


def size(tether: Tether, force: Array) -> Section:
    """The cross-section for a nominal force (Eqs. 2.79 and 2.80)."""
    core = core_diameter(tether, force)
    count = most_cables(tether, core) if tether.cable_count is None else tether.cable_count
    wire, insulated, cable = cable_diameters(tether, count)
    return Section(count, core, wire, insulated, cable, core + 2 * cable + 2 * tether.jacket_width)


def masses(tether: Tether, section: Section) -> Masses:
    """Eqs. 2.81 to 2.84."""
    count, core, wire, insulated, cable, diameter = section
    shielded = insulated + 2 * tether.shield_width

    def mass(density: Array, inner: Array, outer: Array) -> Array:
        return np.pi / 4 * density * tether.length * (outer**2 - inner**2)

    cables = count * tether.cable_mass_factor
    core_mass = tether.core_mass_factor * mass(tether.core_material.density, 0, core)
    wire_mass = cables * mass(tether.wire_material.density, 0, wire)
    insulation_mass = cables * mass(tether.insulation_material.density, wire, insulated)
    shield_mass = cables * mass(tether.shield_material.density, insulated, shielded)
    cable_jacket_mass = cables * mass(tether.jacket_material.density, shielded, cable)
    cable_mass = wire_mass + insulation_mass + shield_mass + cable_jacket_mass
    jacket_mass = tether.cable_mass_factor * mass(tether.jacket_material.density, core + 2 * cable, diameter)
    return Masses(core_mass, wire_mass, insulation_mass, cable_mass, core_mass + cable_mass + jacket_mass)


def core_diameter(tether: Tether, force: Array) -> Array:
    """Diameter of the core that bears a nominal force (Eqs. 2.55 to 2.59)."""
    return np.sqrt(4 / np.pi * tether.strength_safety_factor / tether.core_material.strength * force)


def cable_diameters(tether: Tether, count: Array) -> tuple[Array, Array, Array]:
    """Diameters of a cable's wire, its insulation and its jacket (Eqs. 2.303 to 2.305 and 2.80)."""
    all_wires = 4 * tether.resistance_factor / tether.wire_material.conductivity * tether.length / tether.resistance
    wire = np.sqrt(4 / np.pi * all_wires / count)
    design_voltage = tether.insulation_safety_factor * tether.voltage_peak_factor / 2 * tether.voltage  # Eq. 2.78
    exponent = 2 / tether.insulation_material.dielectric_strength * design_voltage / wire
    # Past the cap it goes on growing, but only linearly, so that an optimizer still sees the way back.
    insulated = wire * np.exp(np.minimum(exponent, _STEEPEST)) * np.maximum(exponent / _STEEPEST, 1)
    return wire, insulated, insulated + 2 * (tether.shield_width + tether.cable_jacket_width)


def spacing_margin(core: Array, cable: Array, count: Array) -> Array:
    """The gap between neighbouring cables over their diameter (Eqs. 2.87 and 2.306, free of 0/0 at two cables)."""
    return (core / cable + 1) * np.sin(np.pi / count) - 1


def margin_with(tether: Tether, core: Array, count: Array) -> Array:
    """The spacing margin that this tether would have with some number of cables."""
    return spacing_margin(core, cable_diameters(tether, count)[2], count)


def most_cables(tether: Tether, core: Array) -> Array:
    """The largest even number of cables that fit around the core (step 6.2.9).

    A cable shrinks at most as 1/√n while its room shrinks faster than 1/n, so cables that once overlap do so at
    every higher count, and the count can be searched by sections. Two always fit.
    """
    count = np.full(np.shape(margin_with(tether, core, 2.0)), 2.0)
    sections = 8 if count.size < 200 else 2  # few designs are cheaper in few steps, many in few trials
    trials = np.arange(1.0, sections).reshape((-1,) + (1,) * count.ndim)
    step = MAX_CABLES // sections
    while step >= 2:
        count = count + step * (margin_with(tether, core, count + step * trials) >= 0).sum(axis=0)
        step //= sections
    return count
