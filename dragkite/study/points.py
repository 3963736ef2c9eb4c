"""The points of a sweep, held in columns so that a million of them fit."""

import math
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.core.quantity import Array, Compound, Quantity

GROUPS = ("swept", "parameters", "results", "margins", "band")


class Points:
    """`fields` are a point's case, feasibility, objective and error; `groups` its mappings. NaN or None is a gap."""

    def __init__(self, size: int, quantities: Mapping[str, Quantity]) -> None:
        self.size, self.quantities = size, quantities
        self.fields: dict[str, Array] = {"case": np.full(size, None), "feasible": np.zeros(size, bool)}
        self.groups: dict[str, dict[str, Array]] = {group: {} for group in GROUPS}
        self.variables: list[str] = []  # the keys that any case optimizes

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
            columns[name][index] = sys.intern(value) if type(value) is str else value  # one copy of each label

    def in_order(self, group: str) -> dict[str, Array]:
        """A group's columns, in an order that does not depend on which point finished first."""
        columns = self.groups[group]
        if group == "swept":
            return columns
        return {name: columns[name] for name in [*filter(columns.__contains__, self.quantities), *sorted(columns)]}

    def column(self, name: str) -> Array:
        """A result, a parameter or the objective as numbers, NaN where it has none."""
        places = (
            self.fields,
            self.groups["results"],
            self.groups["parameters"],
            self.groups["swept"],
            self.groups["band"],
        )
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
        """One tidy row to a point. Parameters that are no variables and never change are left to the study file."""
        table = {"case": self.fields["case"]} if any(self.fields["case"][[0, -1]]) else {}
        table |= self.groups["swept"] | {"feasible": self.fields["feasible"]}
        table |= {name: self.fields[name] for name in ("objective",) if name in self.fields}
        for key, column in self.in_order("parameters").items():
            if key not in table and (key in self.variables or _varies(column)):
                table[key] = column
        table |= {key: self.column(key) for key in self.variables if key not in table}  # where every point failed
        table |= self.in_order("band") | self.in_order("results")
        return table | {"reason": self.failing()}


def band_columns(band: Mapping[str, Any]) -> dict[str, Any]:
    """What a table holds of a band."""
    return {"chance": band["chance"]} | {f"lcoe_{name}": value for name, value in band["lcoe"].items()}


def _varies(column: Array) -> bool:
    """Whether any value differs from the first. Two gaps do not differ."""
    return bool(np.any((column != column[0]) & ((column == column) | (column[0] == column[0]))))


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
