"""Lift and drag of the wings, by lifting-line theory (Bauer 2021, Sect. 2.2)."""

import numpy as np

from dragkite.core.quantity import Array, Quantity, Spread

AREA = Quantity("A", "m²", "Area of all main wings", 1e-4, 1e6)
ASPECT_RATIO = Quantity("AR", "", "Aspect ratio of each wing", 0.1, 1000)
LIFT_COEFFICIENT = Quantity("c_L,n", "", "Nominal lift coefficient of the airfoil", 0.01, 20)
AIRFOIL_DRAG = Quantity("c_D,0", "", "Drag coefficient of the airfoil at zero lift", 0, 1)
AIRFOIL_DRAG_SLOPE = Quantity(
    "c_D,2", "", "Growth of the airfoil's drag with its lift squared", 0, 1, spread=Spread(1.25)
)
SPAN_EFFICIENCY = Quantity("e", "", "Span efficiency of each wing", 0.01, 3, spread=Spread(low=0.8, high=1.15))
OTHER_DRAG = Quantity("C_D,k,o", "", "Drag coefficient of fuselage, tail and other parts", 0, 10, spread=Spread(2))


def area(span: Array, aspect_ratio: Array, count: Array) -> Array:
    """Area of all main wings in m² (Eq. 2.302)."""
    return span**2 / aspect_ratio * count


def aspect_ratio(span: Array, area_of_all: Array, count: Array) -> Array:
    return area(span, 1.0, count) / area_of_all


def lift_coefficient(airfoil_lift: Array, aspect_ratio: Array) -> Array:
    """Lift coefficient of a finite wing (Eq. 2.39)."""
    return airfoil_lift / (1 + 2 / aspect_ratio)


def induced_drag(wing_lift: Array, aspect_ratio: Array, span_efficiency: Array) -> Array:
    """Induced drag coefficient (Eq. 2.42)."""
    return wing_lift**2 / (np.pi * span_efficiency * aspect_ratio)


def airfoil_drag(airfoil_lift: Array, zero_lift_drag: Array, slope: Array) -> Array:
    """Drag coefficient of the airfoil, short of stall (Eq. 2.46)."""
    return zero_lift_drag + slope * airfoil_lift**2


def tether_drag(diameter: Array, length: Array, wing_area: Array, section_drag: Array) -> Array:
    """The tether's drag as the kite feels it, relative to the wing area (Eq. 2.47).

    The quarter comes from the moment balance of a tether whose airspeed grows linearly from the ground.
    """
    return section_drag * diameter * length / (4 * wing_area)
