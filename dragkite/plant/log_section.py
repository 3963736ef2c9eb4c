"""The `log` section, which names a logger's columns. Only `identify` uses it."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from dragkite.core.errors import InputError
from dragkite.core.flight_log import QUANTITIES
from dragkite.core.quantity import Quantity
from dragkite.text import units, values
from dragkite.text.encoding import shorten
from dragkite.text.values import Reader

_LEVEL = "{height: 80 m, speed: {name: U80, unit: m/s}, direction: {name: D80, unit: deg}}"


def readers() -> dict[str, Reader]:
    found: dict[str, Reader] = {"log.lidar": _lidar}
    for key, unit in QUANTITIES.items():
        found |= {f"log.columns.{key}.{name}": read for name, read in _of_column(unit).items()}
    return found


def _of_column(unit: str) -> dict[str, Reader]:
    return {"name": values.text, "unit": partial(_unit, like=unit), "sign": _sign}


def _unit(raw: Any, like: str) -> str:
    units.factor(written := values.text(raw).strip(), like)
    return written


def _sign(raw: Any) -> float:
    if abs(sign := values.amount(raw, Quantity("", "", ""))) != 1:
        raise InputError(f"takes 1 or -1, not {shorten(raw)}")
    return float(sign)


def _lidar(raw: Any) -> tuple[dict[str, Any], ...]:
    levels: list[dict[str, Any]] = []
    for level in raw if isinstance(raw, list | tuple) else [raw]:
        is_whole = isinstance(level, Mapping) and level.keys() == {"height", "speed", "direction"}
        parts = {part: level[part] for part in ("speed", "direction")} if is_whole else {}
        if not parts or any(
            not isinstance(one, Mapping) or one.keys() - {"sign"} != {"name", "unit"} for one in parts.values()
        ):
            raise InputError(f"takes a list of levels such as {_LEVEL}")
        levels.append({"height": float(values.amount(level["height"], Quantity("", "m", "", 0.5, 20_000)))})
        for part, unit in (("speed", "m/s"), ("direction", "deg")):
            levels[-1][part] = {name: _of_column(unit)[name](one) for name, one in parts[part].items()}
    return tuple(levels)
