"""What sized hardware weighs and yields, in the order of Bauer 2021, Sect. 2.9.2."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from dragkite.concepts.drag import dynamics, mass, powertrain, rotors
from dragkite.concepts.drag.aerodynamics import Aerodynamics
from dragkite.concepts.drag.hardware import Aloft, Hardware
from dragkite.concepts.drag.loop import closure
from dragkite.concepts.drag.operation import Operation
from dragkite.concepts.drag.parameters import Inputs
from dragkite.concepts.drag.results import MASS_CASES
from dragkite.core import concept
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array
from dragkite.physics import airframe, atmosphere
from dragkite.physics.curve import annual_energy


@dataclass(eq=False)
class Design(concept.Design):
    inputs: Inputs
    aerodynamics: Aerodynamics
    operation: Operation
    tether_mass: Array  # as its make-up gives it, whatever overrides it
    motoring_power: Array  # W that the powertrain can give the rotors' shafts
    loop: closure.Loop | None = None  # with a loop radius; `operation` stays that of a massless kite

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


def perform(hardware: Hardware, inputs: Inputs, results: Results) -> Design:
    aloft = hardware.aloft(inputs, results)
    inputs, operation = aloft.inputs, aloft.operation
    _operate(inputs, operation, results)
    ratings = _load_powertrain(hardware, aloft, results)
    _allow_mass(inputs, ratings.motoring_power, results)
    _weigh(inputs, ratings.shaft_power, results)
    design = Design(inputs, results, aloft.aerodynamics, operation, aloft.tether_mass, ratings.motoring_power)
    energy = annual_energy(_mean_power(design), inputs)
    if inputs.flight.loop_radius is not None:
        design.loop = _close(design)
        results["massless_annual_energy"], energy = energy, annual_energy(design.loop.mean_power, inputs)
    results["annual_energy"] = energy
    if polar := inputs.wing.polar:
        below = design.least_lift(operation.nominal_airspeed) - polar.lowest
        above = polar.highest - inputs.wing.lift_coefficient
        results.margins["within_polar"] = np.minimum(below, above) / (polar.highest - polar.lowest)
    return design


def _operate(inputs: Inputs, operation: Operation, results: Results) -> None:
    """Steps 7.6 to 9, 12.1 and 12.2: the two power points."""
    flight, drag, area_ratio = inputs.flight, operation.equivalent_drag, inputs.rotors.area_ratio
    aligned, best_drag = dynamics.alignment(flight.azimuth, flight.elevation), dynamics.best_rotor_drag(drag)
    airspeed, rated_drag = operation.nominal_airspeed, operation.rated_rotor_drag
    cut_in, _, force_limit, rated = operation.region_edges()
    results.update(
        angular_speed=np.degrees(airspeed / inputs.tether.length),  # Eq. 2.32
        harvesting_factor=dynamics.harvesting_factor(aligned, operation.lift, drag),
        force_limit_rotor_drag=best_drag,
        rated_rotor_drag=rated_drag,
        force_limit_induction=1 - rotors.wake_ratio(best_drag, area_ratio),
        rated_induction=1 - rotors.wake_ratio(rated_drag, area_ratio),
        rated_aerodynamic_power=operation.rated_aerodynamic_power(),
        cut_in_wind_speed=cut_in,
        force_limit_wind_speed=force_limit,
        rated_wind_speed=rated,
    )
    results.margins.update(
        atmosphere.height_margins(inputs.site, results["altitude"]),
        airspeed_range=1 - flight.min_airspeed / airspeed,
        rated_before_cut_out=1 - rated / flight.cut_out_wind_speed,
    )


def _load_powertrain(hardware: Hardware, aloft: Aloft, results: Results) -> powertrain.Ratings:
    """Steps 12.3 to 14.12, 15.1 and 15.2."""
    inputs, operation, margins = aloft.inputs, aloft.operation, results.margins
    drive, rotor = operation.drive, inputs.rotors
    rated = powertrain.delivered(drive, aloft.rated_on_kite)
    ratings = powertrain.ratings(inputs.powertrain, drive, hardware.installed_power, hardware.nominal.rated_on_kite)
    heat_per_length = ratings.tether_loss / inputs.tether.length  # Eq. 2.333
    results.update(
        rated_power=rated,
        installed_power=hardware.installed_power,
        power_density=rated / operation.wing_area,
        rated_efficiency=rated / results["rated_aerodynamic_power"],
        voltage_drop=1 - powertrain.tether_efficiency(drive, aloft.rated_on_kite),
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


def _allow_mass(inputs: Inputs, motoring_power: Array, results: Results) -> None:
    """Steps 14.13, 14.14 and 15.3 to 15.6."""
    allowed = mass.allowed_airborne(inputs, results["wing_area"], results["wing_lift"], motoring_power)
    spent = mass.carried_tether(inputs, results["tether_mass"]) + results["powertrain_mass"]
    results["max_airborne_mass_hover_fault"] = np.nan
    for case, airborne in allowed.items():
        results[f"max_airborne_mass_{case}"] = airborne
        results.margins[f"airframe_mass_{case}"] = 1 - spent / (airborne + TINY**2)
    least = results.override("max_airborne_mass", reduce(np.minimum, allowed.values()))
    results.update(mass.remainders(inputs, results, least))


def _weigh(inputs: Inputs, shaft_power: Array, results: Results) -> None:
    """What the kite will weigh. Of a kite whose mass is given, the airframe is all but the powertrain."""
    wings, powertrain_mass = inputs.wing, results["powertrain_mass"]
    area, force = results["wing_area"], results["tether_force"]
    pylons = inputs.structure.pylon_specific_mass * shaft_power
    parts = airframe.parts(inputs.structure, wings.span, wings.aspect_ratio, area, force, pylon=pylons)
    results.update(parts)
    kite = results.override("kite_mass", results.override("airframe_mass", sum(parts.values())) + powertrain_mass)
    if results.is_overridden("kite_mass") and not results.is_overridden("airframe_mass"):
        results["airframe_mass"] = np.maximum(kite - powertrain_mass, 0)
        results.margins["kite_mass_covers_powertrain"] = 1 - powertrain_mass / (kite + TINY)
    results["airborne_mass"] = kite + mass.carried_tether(inputs, results["tether_mass"])


def _close(design: Design) -> closure.Loop:
    """Fly the circle with the kite's mass."""
    inputs, operation, results, margins = design.inputs, design.operation, design.results, design.margins
    loop = closure.fly(inputs, operation, results)
    results.update(cut_in_wind_speed=loop.cut_in, rated_wind_speed=loop.rated_wind)
    for case in MASS_CASES:
        if f"airframe_mass_{case}" in margins:
            margins[f"mass_{case}"] = 1 - results["airborne_mass"] / (results[f"max_airborne_mass_{case}"] + TINY**2)
    margins.update(closure.keep_clear(inputs, results))
    least_lift = design.least_lift(operation.nominal_airspeed)
    margins.update(closure.keep_control(inputs, loop.circle, design.aerodynamics, least_lift, results))
    return loop


def _mean_power(design: Design) -> Array:
    """Step 11. Region III(b) yields rated power whatever its actuations, so they are not needed here."""
    operation, rated = design.operation, design.results["rated_power"]
    *edges, rated_wind = operation.region_edges()
    edges = [*(np.minimum(edge, rated_wind) for edge in edges), np.broadcast_to(rated_wind, design.results.curve_shape)]
    wind = atmosphere.distribution(design.inputs.site, design.height)
    return wind.mean_power(operation.generated_power, edges, rated, design.inputs.flight.cut_out_wind_speed)
