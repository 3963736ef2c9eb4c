"""Flight paths as lists of target points (Bauer 2021, Sect. C.2.5.2). Angles are in degrees."""

from typing import Any, NamedTuple

THRESHOLDS = ("elevation_below", "elevation_above", "azimuth_below", "azimuth_above", "course_below", "course_above")
TURNS = {"shortest": 0, "positive": 1, "negative": -1}

SHAPES = {
    "circle": (10.0, 10.0, 0.0, 0.0),
    "inside_down_eight": (20.0, 10.0, 0.0, 10.0),
    "inside_up_eight": (30.0, 25.0, -5.0, 10.0),
}
"""The width, height, offset and switch that `auto` stands for. They follow Tables C.3 and 5.5."""

ROUND = "round"
NAMES = (*SHAPES, ROUND)


class Target(NamedTuple):
    """The kite steers for this point until the threshold is passed."""

    azimuth: float
    elevation: float
    until: str
    threshold: float
    turn: str = "shortest"

    def entry(self) -> dict[str, Any]:
        """As a file gives it."""
        return {"azimuth": self.azimuth, "elevation": self.elevation, self.until: self.threshold, "turn": self.turn}


def targets(settings: Any, elevation: float) -> tuple[Target, ...]:
    """The path's target points. A named shape is placed relative to the plant's elevation."""
    if not isinstance(settings.path, str):
        return tuple(settings.path)
    given = (settings.path_width, settings.path_height, settings.path_offset, settings.path_switch)
    width, height, offset, switch = (
        usual if value is None else float(value) for value, usual in zip(given, SHAPES[settings.path], strict=True)
    )
    centre = elevation + offset
    top, bottom = centre + height, centre - height
    if settings.path == "circle":
        return (
            Target(-width, top, "azimuth_below", -switch),
            Target(-width, bottom, "elevation_below", centre),
            Target(width, bottom, "azimuth_above", switch),
            Target(width, top, "elevation_above", centre),
        )
    if settings.path == "inside_down_eight":
        return (
            Target(-width, bottom, "azimuth_below", -switch),
            Target(-width, top, "course_below", 0, "negative"),
            Target(width, bottom, "azimuth_above", switch),
            Target(width, top, "course_above", 0, "positive"),
        )
    return (
        Target(-width, top, "azimuth_below", -switch),
        Target(-width / 3, bottom, "course_above", 160, "positive"),
        Target(width, top, "azimuth_above", switch),
        Target(width / 3, bottom, "course_below", -160, "negative"),
    )
