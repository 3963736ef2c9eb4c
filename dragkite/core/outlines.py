"""The lines from which plants are drawn. Points are rows of three: downwind, to the left and up, in m."""

from typing import Any

import numpy as np

from dragkite.core.presentation import Outline
from dragkite.core.quantity import Array

TURN = np.linspace(0, 2 * np.pi, 73)
LEFT = np.array([0, 1.0, 0])


def through(role: Any, points: Any, label: str = "") -> Outline:
    x, y, z = np.array(points, float).T
    return Outline(role, x, y, z, label)


def pointing(elevation: Array, azimuth: Array = 0.0) -> Array:
    """A unit vector, from angles in degrees."""
    up, left = np.radians(np.broadcast_arrays(elevation, azimuth))
    return np.stack([np.cos(up) * np.cos(left), np.cos(up) * np.sin(left), np.sin(up)], axis=-1)


def circle(centre: Array, radius: float, elevation: float = 0) -> Array:
    """About an axis that points downwind, at an elevation in degrees."""
    return centre + radius * (np.outer(np.cos(TURN), pointing(elevation + 90)) + np.outer(np.sin(TURN), LEFT))


def turbine(role: Any, diameter: float, hub_height: float, label: str = "") -> list[Outline]:
    hub = np.array([-0.05 * diameter, 0, hub_height])
    tips = circle(hub, diameter / 2)[:-1:24]
    return [
        through(role, [(0, 0, 0), (0, 0, hub_height), hub], label),
        through(role, [tips[0], hub, tips[1], hub, tips[2]]),
        through("path" if role == "solid" else "turbine", circle(hub, diameter / 2)),
    ]
