"""A run's results as they are saved. Summaries, figures and reports are drawn from this alone."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np

from dragkite import concepts
from dragkite.core.errors import InputError
from dragkite.core.presentation import Presentation
from dragkite.core.quantity import Quantity
from dragkite.core.version import RESULT_FORMAT, __version__
from dragkite.plant import keys
from dragkite.saved import tables
from dragkite.saved.folder import newest
from dragkite.saved.tables import CHUNK, Table, as_text
from dragkite.study.points import GROUPS, Points, band_columns, plain
from dragkite.text.encoding import decode
from dragkite.wind.formats import power_curves

_POINTS = '  "points": ['  # in a sweep's result.json, each line after this one is a point
_SITE_COLUMNS = {"height": Quantity("z", "m", "Height"), "mean_wind_speed": Quantity("", "m/s", "Mean wind")}
_PLACE = {"plant": Quantity("", "", "Place of the plant in the comparison, from 1", kind="integer")}

TABLES: dict[str, tuple[str, ...]] = {
    "design": ("power_curve",),
    "explain": ("power_curve",),
    "break-even": ("power_curve",),
    "identify": ("power_curve",),
    "fly": ("power_curve",),
    "site": ("profile",),
    "compare": ("power_curves",),
}
"""The tables that each kind of result keeps beside its result.json. A concept and its simulator name their own."""


@dataclass
class Record:
    document: dict[str, Any]  # result.json, but for a sweep's points
    tables: dict[str, Table] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)  # other files by name, such as design.yaml
    points: Points | None = None

    @cached_property
    def keys(self) -> keys.Keys:
        """A comparison has no concept of its own, and takes from the default one what all concepts share."""
        definitions = tuple(keys.Definition(**one) for one in self.document.get("definitions", ()))
        return keys.of(self.document["concept"] or concepts.DEFAULT, definitions)

    @cached_property
    def presentation(self) -> Presentation:
        saved = self.document
        varying = (*saved.get("optimization", {}).get("variables", ()), *saved.get("swept", ()))
        return self.keys.concept.presentation.of({*saved.get("parameters", ()), *varying})

    @cached_property
    def members(self) -> list["Record"]:
        """The plants of a comparison."""
        return [Record(plant) for plant in self.document.get("plants", ())]

    @cached_property
    def columns(self) -> dict[str, Quantity]:
        """What is known of the tables' columns, beside parameters and results."""
        return self.keys.concept.columns | _SITE_COLUMNS

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """What is known of any column, parameter or result."""
        known = _PLACE | self.columns | self.keys.quantities | self.keys.with_caveats(self.document.get("caveats", {}))
        if objective := known.get(self.document.get("optimization", {}).get("objective")):
            known["objective"] = objective
        return known

    @property
    def reusable(self) -> list[str]:
        """The texts that a study may read, and that must therefore outlast a later run."""
        return [name for name in self.texts if not name.endswith(power_curves.NAME)]

    def json_text(self) -> Iterator[str]:
        head = json.dumps(self.document, indent=2, allow_nan=False)
        if self.points is None:
            yield head + "\n"
            return
        yield head.removesuffix("\n}") + ",\n" + _POINTS
        for index, lines in enumerate(_json_lines(self.points)):
            yield ("," if index else "") + "\n    " + ",\n    ".join(lines)
        yield "\n  ]\n}\n"

    def all_tables(self) -> dict[str, Table]:
        if self.members:
            return {"comparison": _side_by_side(self.members)} | self.tables
        return self.tables | ({"sweep": self.points.table()} if self.points else {})

    def files(self) -> Iterator[tuple[str, Iterator[str]]]:
        """The name and the text of each data file."""
        for name, table in self.all_tables().items():
            yield f"{name}.csv", tables.csv_text(table, self.quantities)
        for name, text in self.texts.items():
            yield name, iter([text])
        yield "result.json", self.json_text()


def _side_by_side(members: list[Record]) -> Table:
    """A row to a plant. The caveats follow the numbers."""
    plants = [member.document for member in members]
    table = {name: np.array([plant[name] for plant in plants], object) for name in ("name", "concept")}
    table["feasible"] = np.array([plant["feasible"] for plant in plants])
    caveats = {}
    for column in members[0].presentation.compared:
        names = [(member.document, member.presentation.compared[column]) for member in members]
        table[column] = np.array([(plant["parameters"] | plant["results"]).get(name) for plant, name in names], float)
        caveats[f"{column}_caveat"] = np.array([plant["caveats"].get(name, "") for plant, name in names], object)
    if any("band" in plant for plant in plants):
        rows = [band_columns(plant["band"]) if "band" in plant else {} for plant in plants]
        table |= {name: np.array([row.get(name) for row in rows], float) for name in keys.BAND}
    held = [", ".join(plant.get("optimization", {}).get("active", ())) for plant in plants]
    return table | {"held_by": np.array(held, object)} | {name: words for name, words in caveats.items() if any(words)}


def document(kind: str, name: str, concept: str | None, content: Mapping[str, Any]) -> dict[str, Any]:
    head = {"format": RESULT_FORMAT, "generator": "dragkite", "version": __version__, "kind": kind, "name": name}
    return head | {"concept": concept} | dict(plain(content))


def _json_lines(points: Points) -> Iterator[list[str]]:
    """The points as JSON objects, a chunk at a time."""
    fields: dict[str, Any] = {
        name: points.fields[name] for name in ("case", "feasible", "objective", "error") if name in points.fields
    }
    groups = {group: points.in_order(group) for group in GROUPS if group != "band" or points.groups[group]}

    def slots(names: Mapping[str, Any]) -> str:
        return ", ".join(f'"{name}": %s' for name in names)

    template = "{" + slots(fields) + "".join(f', "{g}": {{{slots(named)}}}' for g, named in groups.items()) + "}"
    columns = [(points.quantities.get(name), named[name]) for named in (fields, *groups.values()) for name in named]
    for start in range(0, points.size, CHUNK):
        cells = [as_text(quantity, column[start : start + CHUNK], json.dumps, "null") for quantity, column in columns]
        yield [template % row for row in zip(*cells, strict=True)]


def read(folder: Path, file: str = "result.json") -> Record:
    """The saved results in a folder."""
    path = folder / file
    if record := _read_line_by_line(path):
        return record
    try:
        saved = json.loads(decode(path.read_bytes()))
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}; name a folder that a run wrote") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: is not valid JSON: {error}") from None
    record = _checked(path, saved)
    if saved.get("kind") == "sweep":
        points = saved.pop("points")
        _fill(record, len(points), points)
    names, details = TABLES.get(saved["kind"], ()), record.keys.concept.presentation.details
    if details and "power_curve" in names:
        names += details.names
    if saved["kind"] == "fly" and (simulator := record.keys.concept.simulator):
        names += simulator.tables
    if saved["kind"] == "identify" and (identifier := record.keys.concept.identifier):
        names += identifier.tables
    for name in names:
        if (table := newest(folder / f"{name}.csv")).is_file():
            record.tables[name] = tables.read_csv(table)
    return record


def _read_line_by_line(path: Path) -> Record | None:
    """A sweep, whose points would take ten times the memory as one document. None unless it is laid out as we do."""
    try:
        with path.open(encoding="utf-8-sig") as file:
            head = "".join(takewhile(lambda line: line.rstrip() != _POINTS, file))
            record = _checked(path, json.loads(head + '"points": []}'))
            del record.document["points"]
            lines = takewhile(lambda line: line.strip() != "]", file)
            points = (json.loads(line.rstrip().removesuffix(",")) for line in lines)
            _fill(record, math.prod(record.document["shape"]), points)
            return record if file.read().strip() == "}" else None
    except (OSError, ValueError, KeyError, RecursionError):
        return None


def _fill(record: Record, size: int, points: Iterable[Mapping[str, Any]]) -> None:
    record.points = Points(size, record.keys.quantities)
    record.points.variables = list(record.document.get("optimization", {}).get("variables", ()))
    for index, point in zip(range(size), points, strict=True):
        record.points.put(index, point)


def _checked(path: Path, saved: Any) -> Record:
    if not isinstance(saved, dict) or saved.get("generator") != "dragkite" or type(saved.get("format")) is not int:
        raise InputError(f"{path}: was not written by dragkite")
    if saved["format"] > RESULT_FORMAT:
        raise InputError(f"{path}: has format {saved['format']}, but this version reads up to {RESULT_FORMAT}; upgrade")
    saved.setdefault("concept", concepts.DEFAULT)  # the first release had only that one
    for name in [plant["concept"] for plant in saved.get("plants", [saved])]:
        if name not in concepts.NAMES:
            raise InputError(f"{path}: is of the concept {name}, which this version does not know; upgrade")
    return Record(saved)
