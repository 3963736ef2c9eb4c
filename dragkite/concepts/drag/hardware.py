"""The sizing: from a nominal airspeed and a power ratio to a tether and a powertrain (Bauer 2021, Sect. 2.9.2)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag import dynamics, powertrain, rotors, tether
from dragkite.concepts.drag.aerodynamics import Aerodynamics, at_nominal_lift
from dragkite.concepts.drag.operation import Operation
from dragkite.concepts.drag.parameters import Inputs
from dragkite.core.overrides import Results
from dragkite.core.quantity import Array
from dragkite.physics import atmosphere, wing


class Aloft(NamedTuple):
    """The kite and its tether in one air."""

    inputs: Inputs  # with the air at the kite, both ratios and the nominal airspeed, whichever the plant gave
    aerodynamics: Aerodynamics
    operation: Operation
    tether_mass: Array  # as its make-up gives it, whatever overrides it
    rated_on_kite: Array  # W at the kite's end of the tether


class Hardware(NamedTuple):
    """What the sizing chooses. Dimensions that the plant gives itself, such as its span, stay inputs."""

    tether_force: Array
    section: tether.Section
    installed_power: Array
    sized_for: Inputs
    nominal: Aloft  # as it flies with those inputs, which sets its highest airspeed and power

    def aloft(self, inputs: Inputs, results: Results) -> Aloft:
        """With other inputs it keeps within the force, the airspeed and the power that it was sized for."""
        if inputs is self.sized_for:
            return self.nominal
        built = self.nominal.operation
        inputs, aerodynamics = _kite(inputs, results)
        inputs = _with_airspeed(inputs, built.nominal_airspeed)
        _enter_force(inputs, self.tether_force, results)
        tether_mass = _enter_tether(inputs, self.section, results)
        airspeed = np.minimum(built.nominal_airspeed, _airspeed_at(self.tether_force, inputs, results))
        operation = _operation(inputs, airspeed, results).rated_like(built, self.nominal.rated_on_kite)
        on_kite = np.minimum(operation.rated_on_kite(), operation.drive.transmission_limit)
        return Aloft(inputs, aerodynamics, operation, tether_mass, on_kite)


def size(given: Inputs, results: Results) -> Hardware:
    inputs, aerodynamics = _kite(given, results)
    if inputs.tether.max_force is not None:
        inputs = _with_airspeed(inputs, _airspeed_at(inputs.tether.max_force, inputs, results))
    airspeed = inputs.flight.nominal_airspeed
    force = dynamics.force(inputs.site.air_density, results["wing_area"], airspeed, results["wing_lift"])
    _enter_force(inputs, force, results)
    section = tether.size(inputs.tether, force)
    tether_mass = _enter_tether(inputs, section, results)
    operation, on_kite, installed = _rate(inputs, _operation(inputs, airspeed, results), results)
    return Hardware(force, section, installed, given, Aloft(inputs, aerodynamics, operation, tether_mass, on_kite))


def _kite(inputs: Inputs, results: Results) -> tuple[Inputs, Aerodynamics]:
    """Steps 3, 4 and 7.1 to 7.3."""
    inputs = _with_ratios(_in_its_air(inputs))
    wings, flight = inputs.wing, inputs.flight
    area = wing.area(wings.span, wings.aspect_ratio, wings.count)
    altitude = atmosphere.altitude(flight.tower_height, inputs.tether.length, flight.elevation)
    radius = np.sqrt(inputs.rotors.area_ratio * area / (np.pi * inputs.rotors.count))
    results.update(wing_area=area, aspect_ratio=wings.aspect_ratio, rotor_radius=radius, altitude=altitude)
    results.margins["lift_range"] = 1 - wings.min_lift_coefficient / wings.lift_coefficient
    return inputs, at_nominal_lift(wings, inputs.rotors.idle_drag * inputs.rotors.area_ratio, results)


def _in_its_air(inputs: Inputs) -> Inputs:
    """With the density at the kite's altitude, which then holds for the whole flight."""
    if inputs.site.scale_height is None:
        return inputs
    altitude = atmosphere.altitude(inputs.flight.tower_height, inputs.tether.length, inputs.flight.elevation)
    site = replace(inputs.site, air_density=atmosphere.density(inputs.site, altitude), scale_height=None)
    return replace(inputs, site=site)


def _with_ratios(inputs: Inputs) -> Inputs:
    """The aspect ratio and the rotors' area ratio, where a data sheet gives the area and the radius."""
    wings, rotor = inputs.wing, inputs.rotors
    if wings.area is None and rotor.radius is None:
        return inputs
    if wings.area is not None:
        wings = replace(wings, aspect_ratio=wing.aspect_ratio(wings.span, wings.area, wings.count))
    if rotor.radius is not None:
        disks = rotor.count * np.pi * rotor.radius**2
        rotor = replace(rotor, area_ratio=disks / wing.area(wings.span, wings.aspect_ratio, wings.count))
    return replace(inputs, wing=wings, rotors=rotor)


def _with_airspeed(inputs: Inputs, airspeed: Array) -> Inputs:
    return replace(inputs, flight=replace(inputs.flight, nominal_airspeed=airspeed))


def _airspeed_at(force: Array, inputs: Inputs, results: Results) -> Array:
    return np.sqrt(force / dynamics.force(inputs.site.air_density, results["wing_area"], 1.0, results["wing_lift"]))


def _enter_force(inputs: Inputs, force: Array, results: Results) -> None:
    """Steps 5.1 and 5.2."""
    loading = force / (results["wing_area"] * inputs.site.gravity)
    results.update(nominal_airspeed=inputs.flight.nominal_airspeed, tether_force=force, wing_loading=loading)


def _enter_tether(inputs: Inputs, section: tether.Section, results: Results) -> Array:
    """Steps 5.3, 6, 7.4 and 7.5. Returns the mass of its make-up."""
    given = inputs.tether
    masses = tether.masses(given, section)
    results.update(
        cable_count=section.cable_count,
        tether_core_diameter=section.core,
        tether_cable_diameter=section.cable,
        tether_wire_diameter=section.wire,
        tether_core_mass=masses.core,
        tether_cable_mass=masses.cables,
        tether_wire_mass=masses.wires,
        tether_insulation_mass=masses.insulation,
    )
    diameter = results.override("tether_diameter", section.diameter)
    results["tether_diameter_ratio"] = diameter / section.core  # Eq. 2.307
    results.override("tether_mass", masses.whole)
    drag = wing.tether_drag(diameter, given.length, results["wing_area"], given.drag_coefficient)
    drag = results.override("tether_drag", drag)
    results["equivalent_drag"] = (
        results["parasitic_drag"] + results["idle_drag"] + results["induced_drag"] + drag
    )  # Eq. 2.12
    results.margins["cables_fit"] = tether.spacing_margin(section.core, section.cable, section.cable_count)
    return masses.whole


def _operation(inputs: Inputs, airspeed: Array, results: Results) -> Operation:
    """Up to some highest airspeed, and not yet rated (steps 7.6 to 9)."""
    flight = inputs.flight
    aligned = dynamics.alignment(flight.azimuth, flight.elevation)
    return Operation(
        inputs.site.air_density,
        results["wing_area"],
        results["wing_lift"],
        results["equivalent_drag"],
        aligned * atmosphere.shear(inputs.site, results["altitude"]),
        np.minimum(flight.min_airspeed, airspeed),
        airspeed,
        powertrain.Drive.of(inputs),
    )


def _rate(inputs: Inputs, operation: Operation, results: Results) -> tuple[Operation, Array, Array]:
    """Steps 12.1 to 13: the operation with its rating, the rated power on the kite, and the installed power."""
    drive, ratio, margins = operation.drive, inputs.flight.power_ratio, results.margins
    if ratio is None:
        on_kite = powertrain.needed_on_kite(drive, inputs.powertrain.rated_power)
        operation = operation.rated_at(on_kite)
    else:
        margins["power_ratio"] = ratio - 1
        operation = operation.rated_by(ratio)
        on_kite = operation.rated_on_kite()
    margins["rotor_drag"] = 1 - operation.rated_rotor_drag / rotors.max_drag(drive.area_ratio)
    margins["tether_transmission"] = 1 - on_kite / drive.transmission_limit
    on_kite = np.minimum(on_kite, drive.transmission_limit)
    rated = installed = powertrain.delivered(drive, on_kite)
    if inputs.powertrain.installed_power is not None:
        installed = inputs.powertrain.installed_power
        margins["installed_power"] = 1 - rated / installed
    return operation, on_kite, installed
