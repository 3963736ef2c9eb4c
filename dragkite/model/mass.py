"""How heavy the kite may be (Bauer 2021, Sect. 2.9.2, step 15)."""

import numpy as np

from dragkite.model import dynamics, rotors
from dragkite.model.parameters import Inputs
from dragkite.model.quantity import TINY, Array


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
