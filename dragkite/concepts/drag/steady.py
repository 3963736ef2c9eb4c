"""The disciplines chained in the order of Bauer 2021, Sect. 2.9.2."""

from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag import closure, costs, dynamics, mass, powertrain, rotors, structure, tether, wing
from dragkite.concepts.drag.aerodynamics import Aerodynamics, at_nominal_lift
from dragkite.concepts.drag.operation import Operation
from dragkite.concepts.drag.parameters import Inputs
from dragkite.concepts.drag.results import MASS_CASES
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Values
from dragkite.costs import economics
from dragkite.physics import atmosphere


class Design(NamedTuple):
    """A sized plant. Each value has the shape of the inputs that it depends on."""

    inputs: Inputs
    aerodynamics: Aerodynamics
    operation: Operation
    results: Values
    margins: Values
    motoring_power: Array  # W that the powertrain can give the rotors' shafts
    loop: closure.Loop | None = None  # with a loop radius; `operation` stays that of a massless kite

    @property
    def height(self) -> Array:
        return self.results["altitude"]

    @property
    def breakpoints(self) -> list[Array]:
        if self.loop:
            bends = np.minimum(self.loop.thermal_wind, self.loop.rated_wind), self.loop.rated_wind
            return [self.loop.cut_in, *bends, self.inputs.flight.cut_out_wind_speed]
        cut_in, _, force_limit, rated = self.operation.region_edges()
        return [cut_in, np.minimum(force_limit, rated), rated, self.inputs.flight.cut_out_wind_speed]

    def least_lift(self, airspeed: Array) -> Array:
        """The lowest airfoil lift coefficient: a safe one that still carries the weight (Eqs. 2.232 and 2.233)."""
        wings = self.inputs.wing
        for_force = (self.operation.min_airspeed / airspeed) ** 2 * wings.lift_coefficient
        return np.minimum(np.maximum(for_force, wings.min_lift_coefficient), wings.lift_coefficient)

    def power(self, wind_speed: Array) -> Array:
        cut_in, *_, rated, cut_out = self.breakpoints
        if self.loop:
            return np.where(wind_speed <= cut_out, np.maximum(self.loop.circle.mean_power(wind_speed), 0), 0)
        return np.where(wind_speed <= cut_out, self.operation.generated_power(np.clip(wind_speed, cut_in, rated)), 0)


def solve(inputs: Inputs, results: Results) -> Design:
    """Size the plant and work out what it yields. Every design gets finite numbers, however infeasible it is."""
    margins: Values = {}
    inputs, aerodynamics = _size_kite(_with_ratios(_in_its_air(inputs)), results, margins)
    sized_mass = _size_tether(inputs, results, margins)
    as_built, operation = _operate(inputs, results, margins)
    ratings = _size_powertrain(inputs, as_built, operation, results, margins)
    _allow_mass(inputs, ratings.motoring_power, results, margins)
    _weigh(inputs, ratings.shaft_power, results, margins)
    design = Design(inputs, aerodynamics, operation, results, margins, ratings.motoring_power)
    if inputs.flight.loop_radius is not None:
        design = _close(design)
    _earn(inputs, design.loop.mean_power if design.loop else _mean_power(design), results)
    _cost(inputs, sized_mass, results)
    if polar := inputs.wing.polar:
        below, above = (
            design.least_lift(operation.nominal_airspeed) - polar.lowest,
            polar.highest - inputs.wing.lift_coefficient,
        )
        margins["within_polar"] = np.minimum(below, above) / (polar.highest - polar.lowest)
    return design


def _sizing_density(inputs: Inputs) -> Array:
    return inputs.site.air_density if inputs.built_for.air_density is None else inputs.built_for.air_density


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


def _size_kite(inputs: Inputs, results: Results, margins: Values) -> tuple[Inputs, Aerodynamics]:
    """Steps 3, 4, 5.1, 5.2 and 7.1 to 7.3. The inputs come back with a nominal airspeed, if they gave a force."""
    site, wings, flight = inputs.site, inputs.wing, inputs.flight
    area = wing.area(wings.span, wings.aspect_ratio, wings.count)
    altitude = atmosphere.altitude(flight.tower_height, inputs.tether.length, flight.elevation)
    radius = np.sqrt(inputs.rotors.area_ratio * area / (np.pi * inputs.rotors.count))
    results.update(wing_area=area, aspect_ratio=wings.aspect_ratio, rotor_radius=radius, altitude=altitude)
    aerodynamics = at_nominal_lift(wings, results)
    if inputs.tether.max_force is not None:
        per_square = dynamics.force(_sizing_density(inputs), area, 1.0, results["wing_lift"])
        flight = replace(flight, nominal_airspeed=np.sqrt(inputs.tether.max_force / per_square))
    force = dynamics.force(_sizing_density(inputs), area, flight.nominal_airspeed, results["wing_lift"])
    results.update(
        nominal_airspeed=flight.nominal_airspeed, tether_force=force, wing_loading=force / (area * site.gravity)
    )
    margins["lift_range"] = 1 - wings.min_lift_coefficient / wings.lift_coefficient
    if flight.power_ratio is not None:
        margins["power_ratio"] = flight.power_ratio - 1
    margins.update(atmosphere.height_margins(site, altitude))
    return replace(inputs, flight=flight) if inputs.flight is not flight else inputs, aerodynamics


def _size_tether(inputs: Inputs, results: Results, margins: Values) -> Array:
    """Steps 5.3, 6, 7.4 and 7.5. Returns the mass as it is sized, whatever overrides it."""
    given = inputs.tether
    sized = tether.size(given, results["tether_force"])
    results.update(
        cable_count=sized.cable_count,
        tether_core_diameter=sized.core_diameter,
        tether_cable_diameter=sized.cable_diameter,
        tether_wire_diameter=sized.wire_diameter,
        tether_core_mass=sized.core_mass,
        tether_cable_mass=sized.cable_mass,
        tether_wire_mass=sized.wire_mass,
        tether_insulation_mass=sized.insulation_mass,
    )
    diameter = results.override("tether_diameter", sized.diameter)
    results["tether_diameter_ratio"] = diameter / sized.core_diameter  # Eq. 2.307
    results.override("tether_mass", sized.mass)
    drag = tether.drag_coefficient(diameter, given.length, results["wing_area"], given.drag_coefficient)
    drag = results.override("tether_drag", drag)
    results["equivalent_drag"] = results["parasitic_drag"] + results["induced_drag"] + drag  # Eq. 2.12
    margins["cables_fit"] = tether.spacing_margin(sized.core_diameter, sized.cable_diameter, sized.cable_count)
    return sized.mass


def _operate(inputs: Inputs, results: Results, margins: Values) -> tuple[Operation, Operation]:
    """Steps 7.6 to 9, 12.1 and 12.2: the two power points, at the site that it was built for and at this one."""
    flight, drag, area_ratio = inputs.flight, results["equivalent_drag"], inputs.rotors.area_ratio
    lift, aligned = results["wing_lift"], dynamics.alignment(flight.azimuth, flight.elevation)
    best_drag = dynamics.best_rotor_drag(drag)
    as_built = Operation(
        _sizing_density(inputs),
        results["wing_area"],
        lift,
        drag,
        aligned * atmosphere.shear(inputs.site, results["altitude"]),
        np.minimum(flight.min_airspeed, flight.nominal_airspeed),
        flight.nominal_airspeed,
        None if flight.power_ratio is None else flight.power_ratio * best_drag,  # Eqs. 2.224 and 2.229
        powertrain.Drive.of(inputs),
    )
    if flight.power_ratio is None:
        as_built = as_built.rated_at(powertrain.needed_on_kite(as_built.drive, inputs.powertrain.rated_power))
    operation = as_built if inputs.built_for.air_density is None else as_built.in_air(inputs.site.air_density)
    airspeed, rated_drag = operation.nominal_airspeed, operation.rated_rotor_drag
    margins["airspeed_range"] = 1 - flight.min_airspeed / airspeed
    results.update(
        angular_speed=np.degrees(airspeed / inputs.tether.length),  # Eq. 2.32
        harvesting_factor=dynamics.harvesting_factor(aligned, lift, drag),
        force_limit_rotor_drag=best_drag,
        rated_rotor_drag=rated_drag,
        force_limit_induction=1 - rotors.wake_ratio(best_drag, area_ratio),
        rated_induction=1 - rotors.wake_ratio(rated_drag, area_ratio),
        rated_aerodynamic_power=operation.aerodynamic_power(operation.top_airspeed, rated_drag),
    )
    margins["rotor_drag"] = 1 - as_built.rated_rotor_drag / rotors.max_drag(area_ratio)
    cut_in, _, force_limit, rated = operation.region_edges()
    results.update(cut_in_wind_speed=cut_in, force_limit_wind_speed=force_limit, rated_wind_speed=rated)
    margins["rated_before_cut_out"] = 1 - rated / flight.cut_out_wind_speed
    return as_built, operation


def _size_powertrain(
    inputs: Inputs, as_built: Operation, operation: Operation, results: Results, margins: Values
) -> powertrain.Ratings:
    """Steps 12.3 to 14.12, 15.1 and 15.2."""
    drive, rotor, aerodynamic = operation.drive, inputs.rotors, results["rated_aerodynamic_power"]
    sized_for = as_built.rated_on_kite() if as_built.rating is None else as_built.rating
    margins["tether_transmission"] = 1 - sized_for / drive.transmission_limit
    on_kite = sized_for = np.minimum(sized_for, drive.transmission_limit)
    rated = installed = powertrain.delivered(drive, sized_for)
    if inputs.powertrain.installed_power is not None:
        installed = inputs.powertrain.installed_power
        margins["installed_power"] = 1 - rated / installed
    if operation is not as_built:
        on_kite = np.minimum(operation.rated_on_kite(), drive.transmission_limit)
        rated = powertrain.delivered(drive, on_kite)
    ratings = powertrain.ratings(inputs.powertrain, drive, installed, sized_for)
    heat_per_length = ratings.tether_loss / inputs.tether.length  # Eq. 2.333
    results.update(
        rated_power=rated,
        installed_power=installed,
        power_density=rated / operation.wing_area,
        rated_efficiency=rated / aerodynamic,
        voltage_drop=1 - powertrain.tether_efficiency(drive, on_kite),
        tether_heat_per_length=heat_per_length,
        tether_heat_flux=heat_per_length / (np.pi * results["tether_diameter"]),  # Eq. 2.334
    )
    results.override("powertrain_mass", ratings.mass)

    # Without wind the rotors must make up for all drag at the lowest airspeed (Eqs. 2.261 to 2.271).
    thrust_power = operation.aerodynamic_power(operation.min_airspeed, operation.equivalent_drag)

    def motoring_margin(share: Array) -> Array:
        needed = thrust_power * rotors.wake_ratio(-operation.equivalent_drag, share * rotor.area_ratio)
        return 1 - needed / (share * rotor.efficiency_motoring * ratings.motoring_power)

    margins["motoring"] = motoring_margin(1.0)
    if rotor.fault_tolerant:
        margins["motoring_fault"] = motoring_margin(rotors.working_share(rotor.count, 1))
    return ratings


def _allow_mass(inputs: Inputs, motoring_power: Array, results: Results, margins: Values) -> None:
    """Steps 14.13, 14.14 and 15.3 to 15.6."""
    allowed = mass.allowed_airborne(inputs, results["wing_area"], results["wing_lift"], motoring_power)
    spent = mass.carried_tether(inputs, results["tether_mass"]) + results["powertrain_mass"]
    results["max_airborne_mass_hover_fault"] = np.nan
    for case, airborne in allowed.items():
        results[f"max_airborne_mass_{case}"] = airborne
        margins[f"airframe_mass_{case}"] = 1 - spent / (airborne + TINY**2)
    least = results.override("max_airborne_mass", reduce(np.minimum, allowed.values()))
    results.update(mass.remainders(inputs, results, least))


def _weigh(inputs: Inputs, shaft_power: Array, results: Results, margins: Values) -> None:
    """What the kite will weigh. Of a kite whose mass is given, the airframe is all but the powertrain."""
    wings, powertrain_mass = inputs.wing, results["powertrain_mass"]
    area, force = results["wing_area"], results["tether_force"]
    parts = structure.parts(inputs.structure, wings.span, wings.aspect_ratio, area, force, shaft_power)
    results.update(parts)
    kite = results.override("kite_mass", results.override("airframe_mass", sum(parts.values())) + powertrain_mass)
    if results.is_overridden("kite_mass") and not results.is_overridden("airframe_mass"):
        results["airframe_mass"] = np.maximum(kite - powertrain_mass, 0)
        margins["kite_mass_covers_powertrain"] = 1 - powertrain_mass / (kite + TINY)
    results["airborne_mass"] = kite + mass.carried_tether(inputs, results["tether_mass"])


def _close(design: Design) -> Design:
    """Fly the circle with the kite's mass."""
    inputs, operation, results, margins = design.inputs, design.operation, design.results, design.margins
    loop = closure.fly(inputs, operation, results)
    results.update(cut_in_wind_speed=loop.cut_in, rated_wind_speed=loop.rated_wind)
    results["massless_annual_energy"] = economics.annual_energy(_mean_power(design), inputs.economics.availability)
    for case in MASS_CASES:
        if f"airframe_mass_{case}" in margins:
            margins[f"mass_{case}"] = 1 - results["airborne_mass"] / (results[f"max_airborne_mass_{case}"] + TINY**2)
    margins.update(closure.keep_clear(inputs, results))
    least_lift = design.least_lift(operation.nominal_airspeed)
    margins.update(closure.keep_control(inputs, loop.circle, design.aerodynamics, least_lift, results))
    return design._replace(loop=loop)


def _mean_power(design: Design) -> Array:
    """Step 11. Region III(b) yields rated power whatever its actuations, so they are not needed here."""
    operation, rated = design.operation, design.results["rated_power"]
    *edges, rated_wind = operation.region_edges()
    edges = [*(np.minimum(edge, rated_wind) for edge in edges), rated_wind + 0 * rated]
    wind = atmosphere.distribution(design.inputs.site, design.height)
    return wind.mean_power(operation.generated_power, edges, rated, design.inputs.flight.cut_out_wind_speed)


def _earn(inputs: Inputs, mean_power: Array, results: Results) -> None:
    """Step 16."""
    energy = economics.annual_energy(mean_power, inputs.economics.availability)
    results.update(economics.budget(inputs.economics, energy, results["rated_power"], results["installed_power"]))
    results["budget_per_area"] = results["budget"] / results["wing_area"]  # Eq. 2.301


def _cost(inputs: Inputs, sized_mass: Array, results: Results) -> None:
    disks = inputs.rotors.area_ratio * results["wing_area"]
    parts = costs.parts(inputs.costs, results, inputs.tether.length, inputs.flight.tower_height, disks, sized_mass)
    investment = sum(results.override(f"{part}_investment", cost) for part, cost in parts.items())
    economics.appraise(inputs.economics, investment, results)
