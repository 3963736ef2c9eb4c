"""NREL's cost and scaling model of 2015, as in WISDEM 4.2. Each part is a mass in kg and a price in USD/kg.

It is a fit to turbines of 1 to 5 MW or so, and knows no loads. A drag kite's tower is priced by it too.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dragkite.core.quantity import Array, declare

Parts = Sequence[tuple[Array, float]]

ELECTRICAL = 0.063  # USD/W, for what has no mass
USUAL_TIP_SPEED = 80.0  # m/s


def price_level() -> Any:
    return declare(
        "", "", "EUR for each USD of NREL's cost and scaling model; not priced by default", 0, 100, default=0
    )


def rotor(diameter: Array) -> Parts:
    """Blades, hub, pitch system and spinner."""
    blade = _blade(diameter)
    spinner = np.maximum(15.5 * diameter - 980, 0)
    return [(3 * blade, 14.6), (2.3 * blade + 1320, 3.9), (0.5159 * blade + 1207.5, 22.1), (spinner, 11.1)]


def nacelle(diameter: Array, rated_power: Array, tip_speed: Array) -> Parts:
    kilowatts, torque = rated_power / 1000, rated_power * diameter / (1.804 * tip_speed)
    return [
        (13 * (_blade(diameter) * kilowatts / 1000) ** 0.65 + 775, 11.9),  # main shaft
        (0.0002 * diameter**3.5, 4.5),  # main bearings
        (torque / 200, 10),  # gearbox
        (0.00122 * torque, 3.6254),  # brake
        (0.19894 * kilowatts, 6.8),  # fast shaft
        (2.3 * kilowatts + 3400, 12.4),  # generator
        (diameter**2.2, 2.9),  # bedplate
        (0.125 * diameter**2.2, 17.1),  # platforms
        (0.00135 * diameter**3.314, 8.3),  # yaw system
        (0.08 * kilowatts, 124),  # cooling
        (1.2817 * kilowatts + 428.19, 5.7),  # cover
        (1.915 * kilowatts + 1910, 18.8),  # transformer
    ]


def tower(height: Array) -> Parts:
    return [(19.828 * height**2.0282, 2.9)]


def mass(parts: Parts) -> Array:
    return sum(kilograms for kilograms, _ in parts)


def dollars(parts: Parts) -> Array:
    return sum(kilograms * price for kilograms, price in parts)


def _blade(diameter: Array) -> Array:
    return 0.5 * (diameter / 2) ** 2.5
