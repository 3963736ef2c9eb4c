"""A pumping plant, drawn to scale."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.core.outlines import LEFT, pointing, through
from dragkite.core.presentation import Numbers, Stroke

_EIGHTS = 3


def strokes(found: Numbers, tables: Mapping[str, Any]) -> list[Stroke]:
    """The cycle in light wind. The figures of eight are a sketch, whose mean azimuth is the model's."""
    if "cycle" not in tables:
        return []
    table = tables["cycle"]
    x, z = (table[name][table["wind_speed"] == table["wind_speed"][0]] for name in ("downwind", "altitude"))
    elevation, width = np.degrees(np.arctan2(z[0], x[0])), np.pi / 2 * found["operation.azimuth"]
    turn = np.linspace(0, 2 * np.pi * _EIGHTS, 60 * _EIGHTS + 1)
    lengths = np.linspace(np.hypot(x[0], z[0]), np.hypot(x[1], z[1]), len(turn))[:, None]
    pattern = lengths * pointing(elevation + min(width, elevation) / 5 * np.sin(2 * turn), width * np.sin(turn))
    back = np.column_stack([[*x[1:], x[0]], 0 * x, [*z[1:], z[0]]])
    span, across = 2 * np.sqrt(found["wing.area"]), np.linspace(-1, 1, 9)[:, None]  # of an aspect ratio of 4
    wing = pattern[-1] + span / 2 * across * LEFT + span / 3 * (1 - across**2) * pointing(elevation)
    return [
        through("path", pattern, "reeling out"),
        through("return", back, "reeling in"),
        through("tether", [(0, 0, 0), pattern[-1]], "tether"),
        through("solid", wing, "kite"),
    ]
