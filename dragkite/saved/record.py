"""A run's results as they are saved. Summaries, figures and reports are drawn from this alone."""

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from dragkite.concepts.drag.flight import settings as flight
from dragkite.concepts.drag.power_curve import PowerCurve
from dragkite.errors import InputError
from dragkite.model.quantity import Compound, Quantity, declared
from dragkite.plant import keys
from dragkite.saved import tables
from dragkite.saved.tables import Table
from dragkite.study.points import Points
from dragkite.text.encoding import decode
from dragkite.version import RESULT_FORMAT, __version__

COLUMNS: dict[str, Quantity] = declared(PowerCurve)
COLUMNS |= flight.COLUMNS | {
    "height": Quantity("z", "m", "Height"),
    "mean_wind_speed": Quantity("", "m/s", "Mean wind"),
}
"""What is known of the tables' columns, beside parameters and results."""

TABLES = ("power_curve", "flown_power_curve", "loop")
"""The tables that figures are drawn from."""


@dataclass
class Record:
    document: dict[str, Any]  # result.json, but for a sweep's points
    tables: dict[str, Table] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)  # other files by name, such as design.yaml
    points: Points | None = None

    def json_text(self) -> Iterator[str]:
        head = json.dumps(self.document, indent=2, allow_nan=False)
        if self.points is None:
            yield head + "\n"
            return
        yield head.removesuffix("\n}") + ',\n  "points": ['
        for index, lines in enumerate(self.points.json_lines()):
            yield ("," if index else "") + "\n    " + ",\n    ".join(lines)
        yield "\n  ]\n}\n"

    def all_tables(self) -> dict[str, Table]:
        return self.tables | ({"sweep": self.points.table()} if self.points else {})

    def files(self) -> Iterator[tuple[str, Iterator[str]]]:
        """The name and the text of each data file."""
        known = COLUMNS | keys.QUANTITIES | {"objective": objective_quantity(self.document)}
        units = {name: quantity.unit for name, quantity in known.items()}
        for name, table in self.all_tables().items():
            yield f"{name}.csv", tables.csv_text(table, units)
        for name, text in self.texts.items():
            yield name, iter([text])
        yield "result.json", self.json_text()


def document(kind: str, name: str, content: Mapping[str, Any]) -> dict[str, Any]:
    head = {"format": RESULT_FORMAT, "generator": "dragkite", "version": __version__, "kind": kind, "name": name}
    return head | dict(plain(content))


def objective_quantity(saved: Mapping[str, Any]) -> Quantity:
    return keys.QUANTITIES.get(saved.get("optimization", {}).get("objective"), Quantity("", "", "Objective"))


def plain(value: Any) -> Any:
    """Nested values as strict JSON holds them: None where a number is not finite."""
    if isinstance(value, Mapping):
        return {key: plain(inner) for key, inner in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, tuple) and isinstance(value, Compound):
        return value.entry()
    if isinstance(value, list | tuple):
        return [plain(inner) for inner in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def read(folder: Path) -> Record:
    """The saved results in a folder."""
    path = folder / "result.json"
    try:
        saved = json.loads(decode(path.read_bytes()))
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}; name a folder that a run wrote") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: is not valid JSON: {error}") from None
    if not isinstance(saved, dict) or saved.get("generator") != "dragkite" or type(saved.get("format")) is not int:
        raise InputError(f"{path}: was not written by dragkite")
    if saved["format"] > RESULT_FORMAT:
        raise InputError(f"{path}: has format {saved['format']}, but this version reads up to {RESULT_FORMAT}; upgrade")
    record = Record(saved)
    if saved.get("kind") == "sweep":
        points = saved.pop("points")
        record.points = Points(len(points))
        for index, point in enumerate(points):
            record.points.put(index, point)
    for name in TABLES:
        if (folder / f"{name}.csv").is_file():
            record.tables[name] = tables.read_csv(folder / f"{name}.csv")
    return record
