"""Lift and drag of the wings, by lifting-line theory (Bauer 2021, Sect. 2.2)."""

import numpy as np

from dragkite.core.quantity import Array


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
