"""A drag plant, drawn to scale."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.drag.circle import cone_angle
from dragkite.concepts.drag.parameters import LOOP
from dragkite.core.outlines import LEFT, circle, pointing, through
from dragkite.core.presentation import Numbers, Stroke


def strokes(found: Numbers, _: Mapping[str, Any]) -> list[Stroke]:
    """The kite is at the top of its circle, or else at its effective elevation."""
    anchor, length = np.array([0, 0, found["flight.tower_height"]]), found["tether.length"]
    elevation, path = found["flight.elevation"], []
    if LOOP in found:
        cone = cone_angle(found[LOOP], length)
        centre = anchor + length * np.cos(cone) * pointing(elevation)
        path = [through("path", circle(centre, length * np.sin(cone), elevation), "loop")]
        elevation += np.degrees(cone)
    kite = anchor + length * pointing(elevation)
    tower, tether = through("solid", [0 * anchor, anchor]), through("tether", [anchor, kite], "tether")
    return [*path, tower, tether, *_wings(found, kite, elevation)]


def _wings(found: Numbers, kite: Any, elevation: float) -> list[Stroke]:
    """Their spans lie across the tether and across the flight, which at the top of a loop is sideways."""
    span, count = found["wing.span"], found["wing.count"]
    chord = found["wing_area"] / (count * span)
    half, ahead = span / 2 * pointing(elevation + 90), chord / 2 * LEFT
    outline = np.array([half + ahead, half - ahead, -half - ahead, -half + ahead, half + ahead])
    gap = span / 8 * pointing(elevation)  # the model has none
    return [through("solid", kite + outline + at * gap, "kite" * (at == 0)) for at in range(int(count))]
