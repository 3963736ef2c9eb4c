"""An airfoil's drag against its lift, from the table that XFOIL, XFLR5 or a wind tunnel gives."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.text import columns
from dragkite.text.encoding import shorten

_HEADERS = {  # in lower case, and without spaces or signs
    "lift": r"(cl|clift|(cl)?lift(coef+(icient)?)?(cl)?|coefficientoflift)1?",
    "drag": r"(t?cd|cdrag|cdtotal|(cd)?drag(coef+(icient)?)?(cd)?|coefficientofdrag)(1|counts?)?",
    "angle of attack": r"(a|α|alpha|alfa|aoa|angle(ofattack)?(alpha|α|aoa)?)(in)?(deg(rees?)?|rad)?",
    "Reynolds number": r"re|reynolds(number)?",
    "induced drag": r"cdi|icd|cdinduced",
}
_FEWEST = 4  # points
_LEAST_DRAG = (0.001, 0.3)  # below a laminar flat plate's, and far above a soft kite's
_MOST_LIFT = 4 * np.pi  # the limit of potential flow
_FORWARD = 45  # degrees within which the flow meets the nose; drag is low again when the tail comes first
_WHOLE_WING = re.compile(r"(?i)\b(plane|wing) (name|polar|span|area)\b|\b(vlm\d?|llt|3d.?panels?)\b")
_BUBBLE_DRAG = 0.05  # more than a laminar bubble causes
_ONE_POLAR = "keep the rows of one airfoil at one Reynolds number"


@dataclass(frozen=True)
class Polar:
    """The points between the two stalls, by rising lift coefficient."""

    lifts: tuple[float, ...]
    drags: tuple[float, ...]
    account: Mapping[str, Any] = field(default_factory=dict, compare=False)  # of its file

    @property
    def lowest(self) -> float:
        return self.lifts[0]

    @property
    def highest(self) -> float:
        return self.lifts[-1]

    def drag(self, lift: Array) -> Array:
        """Drag coefficient of the airfoil. Beyond an end it follows the tangent there, but never falls."""
        spline, slopes, floor = self._curve
        within = np.clip(lift, self.lowest, self.highest)
        beyond = lift - within
        rise = np.maximum(beyond * np.where(beyond < 0, slopes[0], slopes[-1]), 0)
        return np.maximum(spline(within), floor) + rise

    @cached_property
    def _curve(self) -> tuple[Any, Array, float]:
        from scipy.interpolate import CubicHermiteSpline

        slopes = _slopes(np.array(self.lifts), np.array(self.drags))
        floor = min(self.drags) / 10  # a parabola through few points may dip below zero
        return CubicHermiteSpline(self.lifts, self.drags, slopes), slopes, floor


def read(text: str) -> Polar:
    """The polar in a table with columns of lift and drag coefficients, and perhaps of the angle of attack."""
    table = columns.read(text, _meaning, ["lift", "drag"], "alpha,CL,CD")
    _check_kind(table)
    names = [name for name in ("lift", "drag", "angle of attack") if table.having(name)]
    used = {table.only(table.having(name)): "its name" for name in names}
    rows = np.column_stack([table.lines, *map(table.numbers, used)])
    lines, lift, drag, *angle = rows[np.isfinite(rows).all(axis=1)].T
    _check_count(len(lines), "with all their numbers")
    angle = [_degrees(one, lift) for one in angle]
    forward = abs(angle[0]) <= _FORWARD if angle and (abs(angle[0]) <= _FORWARD).any() else slice(None)
    _check_values(lines[forward], lift[forward], drag[forward])
    drag = np.maximum(drag, _LEAST_DRAG[0])
    branch = _branch_by_angle(lift, drag, angle[0]) if angle else _branch_by_drag(lift, drag)
    _check_single(lines, lift, drag, angle[0] if angle else lift, branch)
    _check_count(len(branch), "on which lift rises before the stall")
    return Polar(tuple(lift[branch].tolist()), tuple(drag[branch].tolist()), table.account(used))


def _degrees(angle: Array, lift: Array) -> Array:
    """From -180 to 180. No lift grows by as much as one for a degree, so angles that show that are radians."""
    rows = np.unique(angle, return_index=True)[1]
    is_radians = len(rows) > 2 and np.percentile(abs(np.diff(lift[rows]) / np.diff(angle[rows])), 75) > 1
    degrees = np.degrees(angle) if is_radians and abs(angle).max() < 6.3 else angle
    return np.where(degrees > 180.01, degrees - 360, degrees)


def _meaning(header: str) -> str | None:
    letters = re.sub(r"[\W_]", "", header.lower())
    return next((name for name, pattern in _HEADERS.items() if re.fullmatch(pattern, letters)), None)


def _check_kind(table: columns.Table) -> None:
    if induced := table.having("induced drag"):
        raise InputError(
            f"line {table.line}: the column {induced[0].header} shows a whole wing's polar, whose induced drag would "
            "count twice; export the airfoil's polar"
        )
    if title := next(filter(_WHOLE_WING.search, table.notes), None):
        raise InputError(
            f"the line {shorten(title)} shows a whole plane's polar, whose induced drag would count twice; "
            "export the airfoil's polar"
        )
    for column in table.having("Reynolds number"):
        if 1 < len(set(column.cells)) <= len(column.cells) / 2:  # at a fixed weight, each row has its own
            raise InputError(f"line {table.line}: the column {column.header} shows several polars; {_ONE_POLAR}")


def _check_count(count: int, which: str) -> None:
    if count < _FEWEST:
        raise InputError(f"has too few points {which}: {count}, where a polar needs {_FEWEST}")


def _check_values(lines: Array, lift: Array, drag: Array) -> None:
    least, most = drag.argmin(), abs(lift).argmax()
    found = f"line {lines[least]:.0f}: the least drag coefficient is {drag[least]:g}"
    if drag[least] <= 0:
        raise InputError(f"{found}, but drag must be positive; if the polar is inviscid, compute a viscous one")
    if drag[least] > _LEAST_DRAG[1]:
        raise InputError(f"{found}, which is implausibly high; if it is in counts, divide the column by 10000")
    if drag[least] < _LEAST_DRAG[0]:
        raise InputError(f"{found}, which is implausibly low; give the whole drag, with friction")
    if abs(lift[most]) > _MOST_LIFT:
        raise InputError(f"line {lines[most]:.0f}: a lift coefficient of {lift[most]:g} is implausible")


def _check_single(lines: Array, lift: Array, drag: Array, key: Array, branch: Array) -> None:
    """Refuse mixed polars. Two answers at a few angles are only the hysteresis of one."""
    rivals = [(key == key[row]) & ((drag > 1.03 * drag[row]) | (abs(lift - lift[row]) > 0.02)) for row in branch]
    clashes = [(row, others.argmax()) for row, others in zip(branch, rivals, strict=True) if others.any()]
    if len(clashes) > len(branch) / 3:
        one, other = sorted(lines[list(clashes[0])])
        raise InputError(f"lines {one:.0f} and {other:.0f} disagree, as in several polars; {_ONE_POLAR}")
    steps = np.diff(np.log(drag[branch]))
    turns = (steps[:-1] * steps[1:] < 0) & (np.minimum(abs(steps[:-1]), abs(steps[1:])) > 0.08)
    if turns.sum() > max(3, len(branch) / 3):
        line = lines[branch[turns.argmax() + 1]]
        raise InputError(f"line {line:.0f}: the drag zigzags from here on, as in several polars; {_ONE_POLAR}")


def _branch_by_angle(lift: Array, drag: Array, angle: Array) -> Array:
    """The rows from stall to stall, found by walking both ways from the least drag."""
    rows = _distinct(np.arange(len(lift)), angle, drag)
    start = np.lexsort((drag[rows], abs(angle[rows]) > _FORWARD))[0]
    down, up = _climb(rows[start::-1], -lift, drag), _climb(rows[start:], lift, drag)
    return np.array(down[:0:-1] + up)


def _branch_by_drag(lift: Array, drag: Array) -> Array:
    """The rows from stall to stall, where rising drag stands in for the angle."""
    rows = np.lexsort((lift, drag))
    middle = lift[rows[0]]
    down, up = _climb(rows[lift[rows] <= middle], -lift, drag), _climb(rows[lift[rows] >= middle], lift, drag)
    # A hump in the drag is out of that order. Unlike what follows a stall, it has less drag than the stall itself.
    stall_drag = np.where(lift >= middle, drag[up[-1]], min(drag[down[-1]], drag[up[-1]]))
    humps = np.flatnonzero((lift > lift[down[-1]]) & (lift < lift[up[-1]]) & (drag <= stall_drag))
    return _distinct(np.concatenate([down, humps, up]), lift, drag)


def _distinct(rows: Array, key: Array, drag: Array) -> Array:
    """The rows by rising key. Of those with the same key, the one of least drag has its flow attached."""
    rows = rows[np.argsort(drag[rows], kind="stable")]
    return rows[np.unique(key[rows], return_index=True)[1]]


def _climb(rows: Array, lift: Array, drag: Array) -> list[int]:
    """Those of the rows that each reach a new height of lift, until one does so only at the drag of a stall."""
    kept, dipped = [rows[0]], False
    for row in rows[1:]:
        peak = kept[-1]
        gain, growth = lift[row] - lift[peak], drag[row] / drag[peak]
        if gain <= 0:
            dipped |= gain < 0
            continue
        recovered = dipped and growth > 1.5
        leapt = growth > 2.5 and drag[row] - drag[peak] > gain / 2  # the dip lies between two rows
        if drag[row] > _BUBBLE_DRAG and (recovered or leapt):
            break
        kept.append(row)
        dipped = False
    return kept


def _slopes(lift: Array, drag: Array) -> Array:
    """Three-point slopes, limited so that the curve does not overshoot where the points turn sharply.

    The limit of three secants keeps a cubic monotone. It is eased where the parabolas to both sides agree on the
    slope, so that a smooth minimum keeps its shape.
    """
    slopes = np.gradient(drag, lift, edge_order=2)
    steps = np.diff(lift)
    secants = np.diff(drag) / steps
    bends = np.pad(np.diff(secants) / (steps[:-1] + steps[1:]), 1, mode="reflect")
    from_left = np.append(secants[0] - steps[0] * bends[0], secants + steps * bends[:-1])
    from_right = np.append(secants - steps * bends[1:], secants[-1] + steps[-1] * bends[-1])
    sign = np.sign(slopes)
    sides = np.pad(secants, 1, mode="edge")
    monotone = 3 * np.minimum(sign * sides[:-1], sign * sides[1:])
    smooth = 1.5 * np.minimum(sign * from_left, sign * from_right)
    return sign * np.clip(np.maximum(monotone, smooth), 0, abs(slopes))
