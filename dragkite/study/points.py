"""The points of a sweep, held in columns so that a million of them fit."""

import json
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from dragkite.model.quantity import Array
from dragkite.plant import keys

GROUPS = ("swept", "parameters", "results", "margins")
_FIELDS = ["case", "feasible", "objective", "error"]
CHUNK = 5000  # rows that are turned into text at a time


class Points:
    """`fields` are a point's case, feasibility, objective and error; `groups` its mappings. NaN or None is a gap."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.fields: dict[str, Array] = {"case": np.full(size, None), "feasible": np.zeros(size, bool)}
        self.groups: dict[str, dict[str, Array]] = {group: {} for group in GROUPS}

    def put(self, index: Any, point: Mapping[str, Any]) -> None:
        """Store one point, or a batch of them at an array of indices."""
        for name, value in point.items():
            if name in GROUPS:
                for key, inner in value.items():
                    self._put(self.groups[name], key, index, inner)
            else:
                self._put(self.fields, name, index, value)

    def _put(self, columns: dict[str, Array], name: str, index: Any, value: Any) -> None:
        value = [point.entry() for point in value] if isinstance(value, tuple) else value
        if name not in columns:
            columns[name] = np.full(self.size, np.nan)
        if isinstance(value, str | bool | list | dict) and columns[name].dtype == float:
            columns[name] = np.where(np.isnan(columns[name]), None, columns[name])
        if isinstance(value, list | dict):
            for one in np.ravel(index):
                columns[name][one] = value
        elif value is not None:
            columns[name][index] = value

    def in_order(self, group: str) -> dict[str, Array]:
        """A group's columns, in an order that does not depend on which point finished first."""
        columns = self.groups[group]
        if group == "swept":
            return columns
        return {name: columns[name] for name in [*filter(columns.__contains__, keys.QUANTITIES), *sorted(columns)]}

    def column(self, name: str) -> Array:
        """A result, a parameter or the objective as numbers, NaN where it has none."""
        places = (self.fields, self.groups["results"], self.groups["parameters"], self.groups["swept"])
        found = next((columns[name] for columns in places if name in columns), np.full(self.size, np.nan))
        if found.dtype == object:
            return np.array([value if isinstance(value, int | float) else np.nan for value in found], float)
        return found

    def failing(self) -> Array:
        """For each point, the conditions that it violates or the error that stopped it."""
        reasons = np.full(self.size, "", object)
        for name, margin in self.in_order("margins").items():
            reasons[margin < 0] += f" {name}"
        errors = self.fields.get("error", np.full(self.size, None))
        return np.array([error or reason[1:] for error, reason in zip(errors, reasons, strict=True)], object)

    def table(self) -> dict[str, Array]:
        """One tidy row to a point. Parameters that never change are left to the study file."""
        table = {"case": self.fields["case"]} if any(self.fields["case"][[0, -1]]) else {}
        table |= self.groups["swept"] | {"feasible": self.fields["feasible"]}
        table |= {name: self.fields[name] for name in ("objective",) if name in self.fields}
        for key, column in self.in_order("parameters").items():
            if key not in table and np.any((column != column[0]) & ((column == column) | (column[0] == column[0]))):
                table[key] = column
        table |= self.in_order("results")
        return table | {"reason": self.failing()}

    def json_lines(self) -> Iterator[list[str]]:
        """The points as JSON objects, a chunk at a time."""
        fields = {name: self.fields[name] for name in _FIELDS if name in self.fields}
        groups = {group: self.in_order(group) for group in GROUPS}

        def slots(names: Mapping[str, Any]) -> str:
            return ", ".join(f'"{name}": %s' for name in names)

        template = "{" + slots(fields) + "".join(f', "{g}": {{{slots(named)}}}' for g, named in groups.items()) + "}"
        columns = [item for named in (fields, *groups.values()) for item in named.items()]
        for start in range(0, self.size, CHUNK):
            cells = [as_text(name, column[start : start + CHUNK], json.dumps, "null") for name, column in columns]
            yield [template % row for row in zip(*cells, strict=True)]


def as_text(name: str, column: Array, other: Callable[[Any], str], gap: str) -> list[str]:
    """A column's cells. Numbers keep every digit, and `other` writes whatever is not a number."""
    whole = name in keys.QUANTITIES and keys.QUANTITIES[name].whole
    if column.dtype.kind == "f":
        distinct, where = np.unique(column, return_inverse=True)
        texts = np.array([text.removesuffix(".0") if whole else text for text in map(repr, distinct.tolist())], object)
        texts[~np.isfinite(distinct)] = gap
        return list(texts[where])
    known: dict[tuple[type, Any], str] = {}

    def cell(value: Any) -> str:
        if value is None or isinstance(value, float):
            return gap if value is None else as_text(name, np.array([value]), other, gap)[0]
        if isinstance(value, list | dict):
            return other(value)
        if (type(value), value) not in known:
            known[type(value), value] = other(value)
        return known[type(value), value]

    return [cell(value) for value in column.tolist()]
