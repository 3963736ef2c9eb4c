"""A flight log as it is read, what a study says of its columns, and what a concept makes of it."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from dragkite.core.quantity import Array, Quantity, Values

QUANTITIES = {
    "time": "s",
    **dict.fromkeys(("east", "north", "height"), "m"),
    **dict.fromkeys(("velocity_east", "velocity_north", "velocity_up"), "m/s"),
    "force": "N",
    "reel_speed": "m/s",
    "airspeed": "m/s",
}
"""That a log must hold, with their units."""


class Log(NamedTuple):
    """Samples are on the first axis. Vectors point east, north and up, from the ground station."""

    time: Array  # on the log's clock
    after_gap: Array  # whether samples are missing before each
    position: Array
    velocity: Array
    force: Array  # at the ground
    reel_speed: Array  # positive outwards
    airspeed: Array  # as it is read, with any offset
    lidar_heights: Array  # rising; none without a lidar
    lidar: Array  # the wind's two parts at each of them; NaN at a gap


class Identified(NamedTuple):
    changes: dict[str, Any]  # to the plant, as a file gives them
    entries: dict[str, Any]  # of the saved results
    tables: dict[str, Values]
    warnings: list[str]


class Identifier(NamedTuple):
    """How a concept's coefficients follow from a flight."""

    identify: Callable[[Log, Any, Mapping[str, Any], bool], Identified]  # with its inputs and values, and `--swing`
    settings: Mapping[str, Quantity]  # of the `log` section, beside its columns
    columns: Mapping[str, Quantity]  # of its tables
    tables: tuple[str, ...]
