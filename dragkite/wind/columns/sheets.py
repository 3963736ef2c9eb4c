"""A table of measurements, from whatever kind of file."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.text.encoding import shorten
from dragkite.wind.columns import headers, layout, naming
from dragkite.wind.columns.headers import Column
from dragkite.wind.columns.layout import Layout, Rows
from dragkite.wind.columns.naming import Named

_DASHES = str.maketrans(dict.fromkeys("–—−‐‑", "-") | {"º": "°"})
_SUFFIXES = {"direction": r"°|deg", "pressure": r"[hk]?pa|mb(ar)?", "density": r"kg/m3"}
MOST_BINS = 10_000  # rows of a table of frequencies
COMPASS = dict(zip("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split(), 22.5 * np.arange(16), strict=True))  # noqa: SIM905


class Sheet(NamedTuple):
    layout: Layout
    cells: pd.DataFrame  # columns by position; those of no use may be absent
    named: Named
    dropped: dict[str, int]  # lines below the header that are not among the cells, by the reason
    unreadable: dict[str, str]  # a warning for each column in which `numbers` met cells that are no number and no gap
    beside: Mapping[str, int] = {}  # how much the file holds outside the table, by what that is

    def of_kind(self, kind: str) -> list[Column]:
        return [column for column in self.layout.columns if column.kind == kind]

    def nearest(self, kind: str, height: float) -> list[Column]:
        """The columns of a kind, the nearest to a height first."""
        return sorted(self.of_kind(kind), key=lambda column: abs((column.height or 0) - height))

    def refusal(self, problem: str, chosen: Sequence[Column] = (), asks_unit: bool = False) -> InputError:
        return naming.refusal(problem, self.layout.names, self.named, chosen, asks_unit)

    def numbers(self, column: Column) -> Array:
        """A column's values, NaN at each gap. They are not to be changed in place."""
        values = self._as_written(column)
        counts = column.scale != 1 and not np.any(values % 1 > 0)  # a unit such as 0.1 m/s counts whole steps
        return np.where(np.isin(abs(values), (999, 9999, 99_999)), np.nan, values * column.scale) if counts else values

    def _as_written(self, column: Column) -> Array:
        cells = self.cells[column.at]
        if pd.api.types.is_numeric_dtype(cells):
            return cells.to_numpy(float)
        codes, distinct = pd.factorize(cells)
        texts = pd.Series(distinct, dtype=object).astype(str).str.translate(_DASHES).str.normalize("NFKC")
        texts = texts.str.strip().str.lstrip("'").str.replace(rf"(?i)(?<=\d) ?({_suffix(column)})$", "", regex=True)
        ungrouped = texts.str.replace(r"[.,' ](?=\d{3}[.,]\d)|[' ](?=\d{3}$)", "", regex=True)
        marks = [mark for mark in ".," if ungrouped.str.fullmatch(rf"-?\d+[{mark}](?:\d\d?|\d{{4,}})").any()]
        if len(marks) == 1:  # then the other one parts the thousands, as in 9,999 beside 7.25
            grouping = "," if marks == ["."] else "."
            ungrouped = ungrouped.str.replace(rf"[{grouping}](?=\d{{3}}\b)", "", regex=True)
        values = pd.to_numeric(ungrouped.str.replace(",", ".", regex=False), errors="coerce").to_numpy(float)
        if column.kind == "direction":
            values = np.where(np.isnan(values), [COMPASS.get(text.upper(), np.nan) for text in texts], values)
        if odd := [at for at in np.flatnonzero(np.isnan(values)) if not layout.GAP.fullmatch(texts[at])]:
            problem = (
                f"the column {shorten(column.name)} holds {shorten(texts[odd[0]])}, which is not a number or a gap"
            )
            if column.kind == "speed":
                raise InputError(problem)
            self.unreadable[column.name] = f"{problem}; {np.isin(codes, odd).sum():,} such cells count as gaps"
        return np.append(values, np.nan)[codes]


def is_fahrenheit(column: Column) -> bool:
    return bool(re.search(r"\b(deg ?)?f\b|fahrenheit|\btf\b", column.text))


def _suffix(column: Column) -> str:
    """The unit that a cell may repeat."""
    if column.kind == "temperature":
        return "°? ?f" if is_fahrenheit(column) else "°? ?c"
    return _SUFFIXES.get(column.kind) or re.escape(column.unit or "%")


Check = Callable[[Layout | None, Rows, Named], Layout]


def check_names(found: Layout | None, rows: Rows, named: Named) -> Layout:
    """The layout, if it has speeds and all that the user named. `rows` are the file's first."""
    if found is None:
        raise InputError(
            "no column of wind speeds was found, nor any header above rows of numbers; "
            "give the table one such as 'time, wind speed at 80 m (m/s)'"
        )
    if absent := [name for name in named if naming.place(name, found.names) is None]:
        raise naming.refusal(f"has no column {shorten(absent[0])}, which site.wind_columns names", found.names, {})
    if found.speeds:
        return found
    problem = "no column of wind speeds was found"
    if likely := _like_wind(found, rows[found.start : found.start + 200]):
        problem += f". If {shorten(likely.name)} is one, name it in site.wind_columns, with its true height and unit"
        raise naming.refusal(problem, found.names, named, [likely], not likely.unit)
    example = "name those of mean speeds by their heights, as in site.wind_columns: {Anemometer A: 80 m}"
    raise naming.refusal(f"{problem}; {example}", found.names, named)


def _like_wind(found: Layout, rows: Rows) -> Column | None:
    """The first column with no known meaning whose numbers go up and down as a wind's do."""
    understood = {column.at for column in found.columns}
    for at, name in enumerate(found.names):
        cells = [row[at] for row in rows if at < len(row) and layout.NUMBER.fullmatch(row[at])]
        values = np.array([float(cell.replace(",", ".")) for cell in cells])
        if not name or at in understood or len(values) < 3 or re.search(r"(?i)max|min|gust|std|hour|day|month", name):
            continue
        if values.min() >= 0 and 1 < values.mean() < 40 and values.std() > 0.1 * values.mean():
            return Column(at, name, "speed", None, headers.speed_unit(name[:200]), "")
    return None
