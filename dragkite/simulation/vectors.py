"""Vectors as tuples, which compiled code keeps in registers."""

import math

Vector = tuple[float, float, float]


def plus(a: Vector, b: Vector) -> Vector:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])


def minus(a: Vector, b: Vector) -> Vector:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def times(factor: float, a: Vector) -> Vector:
    return (factor * a[0], factor * a[1], factor * a[2])


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def norm(a: Vector) -> float:
    return math.sqrt(dot(a, a))


def direction(a: Vector) -> Vector:
    """A unit vector, or zero for zero (Eq. C.10)."""
    return times(1 / max(norm(a), 1e-300), a)


def pointing(azimuth: float, elevation: float) -> Vector:
    """The unit vector from the anchor towards a point of the wind window (Eq. C.143)."""
    level = math.cos(elevation)
    return (level * math.cos(azimuth), level * math.sin(azimuth), math.sin(elevation))


def limit(low: float, value: float, high: float) -> float:
    """Eq. C.33."""
    return max(low, min(value, high))
