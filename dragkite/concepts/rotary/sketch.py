"""A rotary plant, drawn to scale."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.core.outlines import circle, through
from dragkite.core.presentation import Numbers, Stroke


def strokes(found: Numbers, tables: Mapping[str, Any]) -> list[Stroke]:
    """The rotor at the start of one of its optimal cycles, facing along its tether."""
    if "optimal_cycles" not in tables:
        return []
    table = tables["optimal_cycles"]
    first = table["wind_speed"] == table["wind_speed"][0]
    path = np.column_stack([table[name][first] for name in ("downwind", "sideways", "altitude")])
    hub = path[0]
    tips = circle(hub, found["structure.beam_length"] + found["wing.span"], np.degrees(np.arctan2(hub[2], hub[0])))[
        :-1:24
    ]
    return [
        through("path", path, "cycle"),
        through("tether", [(0, 0, 0), hub], "tether"),
        through("solid", [tips[0], hub, tips[1], hub, tips[2]], "rotor"),
    ]
