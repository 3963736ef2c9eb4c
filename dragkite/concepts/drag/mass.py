"""How heavy the kite may be (Bauer 2021, Sect. 2.9.2, step 15)."""

import numpy as np

from dragkite.concepts.drag import dynamics, rotors
from dragkite.concepts.drag.parameters import Inputs
from dragkite.core.quantity import TINY, Array


def allowed_airborne(inputs: Inputs, wing_area: Array, lift: Array, motoring_power: Array) -> dict[str, Array]:
    """The largest airborne mass in kg for each load case that applies (Eqs. 2.319, 2.322 and 2.325)."""
    site, flight, rotor = inputs.site, inputs.flight, inputs.rotors

    def in_hover(share: Array, safety_factor: Array) -> Array:
        power = share * rotor.efficiency_hover * motoring_power  # Eqs. 2.272 and 2.274
        thrust = rotors.hover_thrust(power, site.air_density, share * rotor.area_ratio * wing_area)
        return thrust / (safety_factor * site.gravity)

    least_lift = dynamics.force(site.air_density, wing_area, flight.min_airspeed, lift)
    carried = least_lift * np.sin(np.radians(flight.roll_angle)) / np.cos(np.radians(flight.elevation))
    masses = {"flight": carried / site.gravity, "hover": in_hover(1.0, rotor.hover_safety_factor)}
    if rotor.fault_tolerant:  # the rotor opposite the failed one stops too, to balance the moments
        masses["hover_fault"] = in_hover(
            rotors.working_share(rotor.count, 2), rotor.fault_hover_safety_factor + TINY**2
        )
    return masses


def carried_tether(inputs: Inputs, tether_mass: Array) -> Array:
    """The part of the tether's mass that counts as airborne (Eq. 2.27)."""
    return inputs.tether.airborne_mass_fraction * tether_mass


def remainders(inputs: Inputs, results: dict[str, Array], airborne: Array) -> dict[str, Array]:
    """The results that follow from an allowed airborne mass (Eqs. 2.320 and 2.321)."""
    kite = airborne - carried_tether(inputs, results["tether_mass"])
    airframe = kite - results["powertrain_mass"]
    return {
        "max_kite_mass": kite,
        "max_kite_mass_per_area": kite / results["wing_area"],
        "max_airframe_mass": airframe,
        "max_airframe_mass_per_area": airframe / results["wing_area"],
        "specific_power": results["rated_power"] / (kite + results["tether_mass"] + TINY**2),
    }
