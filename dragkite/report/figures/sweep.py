"""Sensitivity plots: curves for one swept key, contours for two, and bars for materials and cases."""

import math
from collections import ChainMap
from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from dragkite.core.quantity import Array
from dragkite.report.document import Document
from dragkite.report.figures import style, waterfall
from dragkite.report.figures.style import GREY, INK, Drawing
from dragkite.report.numbers import evenly
from dragkite.report.summary.sweep import named, shown
from dragkite.study.points import GROUPS, Points

_MOST_CURVES, _MOST_BARS = 24, 48  # to a figure; further ones get further figures
_MOST_MARKED = 45  # points along an axis of a map, past which their marks would hide it
_MOST_MAPS = 5
_STAR: dict[str, Any] = {"marker": "*", "ms": 11, "mec": INK, "mew": 0.6, "ls": "", "zorder": 5}
_CROSS: dict[str, Any] = {"marker": "x", "ms": 6, "ls": "", "clip_on": False}


class Layout:
    """A sweep's points as an array by case and swept values."""

    def __init__(self, saved: Document, points: Points) -> None:
        self.saved, self.points, self.shape = saved, points, tuple(saved["shape"])
        self.feasible = points.fields["feasible"].reshape(self.shape)
        self.cases = list(points.fields["case"].reshape(self.shape[0], -1)[:, 0])
        self.axes = {
            key: np.moveaxis(points.groups["swept"][key].reshape(self.shape), at, 0).reshape(self.shape[at], -1)[:, 0]
            for at, key in enumerate(saved["swept"], start=1)
        }
        self.references = {point["case"]: point for point in saved["references"] if point["feasible"]}

    def values(self, column: str) -> Array:
        return np.where(self.feasible, self.points.column(column).reshape(self.shape), np.nan)

    def reference(self, case: str | None, column: str) -> float:
        """A swept key or a quantity at a case's reference design; NaN if it has none."""
        point = self.references.get(case, {})
        value = ChainMap(*(point.get(group, {}) for group in GROUPS), point).get(column)
        return value if isinstance(value, int | float) else math.nan

    @cached_property
    def are_references(self) -> Array:
        """For each point, whether it is its case's reference design, or the case that changes nothing."""
        if not self.axes:
            return np.array([case == self.saved["reference_case"] for case in self.cases])
        own = [self.references.get(case, {}).get("parameters", {}) for case in self.cases]
        same = [
            all(given.get(key) == value for key, value in zip(self.axes, values, strict=True))
            for given, *values in product(own, *self.axes.values())
        ]
        return np.array(same)


class Page(NamedTuple):
    """The curves or the bars of one figure."""

    number: int
    rows: range
    total: int

    def drawing(self, name: str, caption: str, figure: Figure) -> Drawing:
        if len(self.rows) < self.total:
            caption += f" Variants {self.rows[0] + 1} to {self.rows[-1] + 1} of {self.total}."
        return Drawing(name if self.number == 1 else f"{name}_{self.number}", caption, figure)


def _pages(total: int, most: int) -> list[Page]:
    """As few figures as hold all rows, evenly filled."""
    parts = np.array_split(np.arange(total), math.ceil(total / most))
    return [Page(number, range(part[0], part[-1] + 1), total) for number, part in enumerate(parts, start=1)]


def drawings(saved: Document, points: Points) -> Iterator[Drawing]:
    layout = Layout(saved, points)
    columns = shown(saved)
    numeric = [key for key, values in layout.axes.items() if values.dtype == float and len(set(values)) > 1]
    if saved["plot"].get("waterfall") and not layout.axes and layout.feasible.any() and points.size <= _MOST_BARS:
        yield waterfall.drawing(saved, points)
    if len(numeric) == 2:
        yield from (_maps(layout, at, columns) for at in range(len(layout.cases)))
    elif numeric:
        pages = _pages(points.size // len(layout.axes[numeric[0]]), _MOST_CURVES)
        yield from (_curves(layout, page, numeric[0], columns, changes=False) for page in pages)
        if changes := saved["plot"]["changes"]:
            yield from (_curves(layout, page, numeric[0], changes, changes=True) for page in pages)
    else:
        yield from (_bars(layout, page, columns) for page in _pages(points.size, _MOST_BARS))


def _panels(count: int, row_height: float = 1.9) -> tuple[Figure, list[Any]]:
    """A large panel, and small ones beside and below it."""
    if count == 1:
        figure = style.figure(7, 2.3 * row_height)
        return figure, [figure.add_subplot()]
    across = 3 if count <= 3 else 4
    rows = max(math.ceil((count + 3) / across), 2)
    figure = style.figure(2.7 * across, row_height * rows + 0.7)
    grid = figure.add_gridspec(rows, across)
    cells = [grid[row, column] for row in range(rows) for column in range(across) if row > 1 or column > 1]
    panels = [figure.add_subplot(cell) for cell in [grid[:2, :2], *cells][:count]]
    panels[0].title.set(fontweight="bold")
    for axes in panels[1:]:
        axes.tick_params(labelsize=8)
        axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    return figure, panels


def _rows(layout: Layout, values: Array, along: str | None) -> Array:
    """One row of values for each case and each value of any other swept key."""
    if along is None:
        return values.ravel()
    return np.moveaxis(values, 1 + list(layout.axes).index(along), -1).reshape(-1, len(layout.axes[along]))


def _labels(layout: Layout, page: Page, along: str | None) -> list[tuple[str, str | None]]:
    """The label and the case of each of a page's rows."""
    others = {key: values for key, values in layout.axes.items() if key != along}
    labels = []
    for row in page.rows:
        case, *at = np.unravel_index(row, (len(layout.cases), *map(len, others.values())))
        words = [layout.saved.show(key, others[key][one]) for key, one in zip(others, at, strict=True)]
        labels.append((", ".join(filter(None, [layout.cases[case], *words])), layout.cases[case]))
    return labels


def _is_logarithmic(values: Array) -> bool:
    """Whether the values are spread more evenly on a logarithmic scale."""
    ordered = np.unique(values)
    if len(ordered) < 4 or ordered[0] <= 0 or ordered[-1] < 15 * ordered[0]:
        return False
    return bool(np.diff(np.log(ordered)).max() / np.ptp(np.log(ordered)) < np.diff(ordered).max() / np.ptp(ordered))


def _curves(layout: Layout, page: Page, key: str, columns: list[str], changes: bool) -> Drawing:
    saved = layout.saved
    figure, panels = _panels(len(columns))
    order = np.argsort(layout.axes[key])
    x_divisor, x_title = style.scaled(saved, key, layout.axes[key], width=90)
    x = layout.axes[key][order] / x_divisor
    feasible = _rows(layout, layout.feasible, key)[page.rows][:, order]
    labels = _labels(layout, page, key)
    handles: dict[str, Any] = {}
    for axes, column in zip(panels, columns, strict=True):
        name = named(saved, column)
        rows = _rows(layout, layout.values(column), key)
        starts = rows[:, 0] if changes else np.zeros(len(rows))
        heading = f"{saved.label(name)} beyond that at {saved.show(key, layout.axes[key][0])}" if changes else ""
        everything = rows - starts[:, None]
        divisor, title = style.scaled(saved, name, everything, heading, 60 if axes is panels[0] else 32)
        for at, (row, (words, case)) in enumerate(zip(page.rows, labels, strict=True)):
            marks = {
                "color": style.COLOURS[at % 7],
                "ls": ("-", "--", "-.", ":")[at // 7],
                "ms": 3,
                "marker": ("o" if len(x) < 40 else ""),
            }
            (handles[words],) = axes.plot(x, everything[row][order] / divisor, **marks)
            if name == "lcoe" and not changes and layout.points.groups["band"]:
                low, high = (
                    _rows(layout, layout.values(f"lcoe_percentile_{rank}"), key)[row][order] for rank in (10, 90)
                )
                axes.fill_between(x, low / divisor, high / divisor, color=marks["color"], alpha=0.18, lw=0)
                handles["eight in ten of the samples that work "] = Patch(color=style.COLOURS[at % 7], alpha=0.18)
            if len(layout.axes) == 1 and x[0] <= (spot := layout.reference(case, key) / x_divisor) <= x[-1]:
                axes.plot(spot, (layout.reference(case, column) - starts[row]) / divisor, color=marks["color"], **_STAR)
                handles["reference design "] = Line2D([], [], color="white", **_STAR)
            if not feasible[at].all():
                heights = np.full((~feasible[at]).sum(), 0.025 * at)
                axes.plot(
                    x[~feasible[at]], heights, color=marks["color"], transform=axes.get_xaxis_transform(), **_CROSS
                )
                handles["infeasible "] = Line2D([], [], color=INK, **_CROSS)
        axes.set_title(title, fontweight="bold" if axes is panels[0] else None)
        style.steady_range(axes)
        if _is_logarithmic(x):
            axes.set(xscale="log", xlim=(x[0] * (x[0] / x[-1]) ** 0.04, x[-1] * (x[-1] / x[0]) ** 0.04))
            style.plain_log_ticks(axes.xaxis)
        else:
            axes.set_xlim(x[0] - 0.04 * np.ptp(x), x[-1] + 0.04 * np.ptp(x))
    figure.supxlabel(x_title, fontsize=11)
    if entries := sorted(filter(None, handles), key=lambda words: words.endswith(" ")):
        texts = [style.wrapped(words, 40) for words in entries]
        figure.legend(
            [handles[words] for words in entries], texts, loc="outside upper center", ncols=min(len(texts), 4)
        )
    how = "Each point is optimized afresh." if "optimization" in saved else "The design is held fixed."
    return page.drawing("changes" if changes else "sweep", f"The effect of {saved.label(key)}. {how}", figure)


def _bars(layout: Layout, page: Page, columns: list[str]) -> Drawing:
    feasible, own = layout.feasible.ravel()[page.rows], layout.are_references[page.rows]
    places, colours = np.array(page.rows) + 1, [style.ORANGE if same else style.BLUE for same in own]
    saved, labels = layout.saved, _labels(layout, page, None)
    figure, panels = _panels(len(columns), max(1.9, 0.12 * min(len(places), 24) + 0.5, 0.085 * len(places)))
    for axes, column in zip(panels, columns, strict=True):
        everything = _rows(layout, layout.values(column), None)
        values = everything[page.rows]
        divisor, title = style.scaled(saved, named(saved, column), everything, width=45 if axes is panels[0] else 26)
        axes.set_title(title, fontweight="bold" if axes is panels[0] else None)
        if axes is not panels[0]:
            axes.bar(places, np.nan_to_num(values) / divisor, color=colours)
            axes.xaxis.set_major_locator(MaxNLocator(12 if places[-1] <= 12 else 5, integer=True))
            axes.set_xlim(places[0] - 0.6, places[-1] + 0.6)
            axes.grid(axis="x", visible=False)
            continue
        bars = axes.barh(places, np.nan_to_num(values) / divisor, color=colours)
        texts = [
            saved.show("", value / divisor) if good else "infeasible"
            for value, good in zip(values, feasible, strict=True)
        ]
        names = [
            f"{at}: {style.wrapped(words[:38], 38)}" + (" (reference)" if same else "")
            for at, (words, _), same in zip(places, labels, own, strict=True)
        ]
        axes.bar_label(bars, texts, padding=3, fontsize=8)
        axes.set(yticks=places, ylim=(places[-1] + 0.6, places[0] - 0.6))
        axes.set_yticklabels(names, fontsize=8)
        axes.margins(x=0.2)
        axes.grid(axis="y", visible=False)
    return page.drawing("sweep", "The variants side by side. The small panels show them by their numbers.", figure)


def _maps(layout: Layout, case: int, columns: list[str]) -> Drawing:
    saved = layout.saved
    columns, others = columns[:_MOST_MAPS], columns[_MOST_MAPS:]
    figure, panels = _panels(len(columns), 2.3)
    picks = [np.unique(values, return_index=True)[1] for values in layout.axes.values()]
    picks = [pick[evenly(len(pick), 400)] for pick in picks]
    scales = [style.scaled(saved, key, values, width=60) for key, values in layout.axes.items()]
    x, y = (
        values[pick] / divisor for values, pick, (divisor, _) in zip(layout.axes.values(), picks, scales, strict=True)
    )
    name, is_marked = layout.cases[case], max(len(x), len(y)) <= _MOST_MARKED
    spot = [layout.reference(name, key) / divisor for key, (divisor, _) in zip(layout.axes, scales, strict=True)]
    for axes, column in zip(panels, columns, strict=True):
        z = layout.values(column)[case][np.ix_(*picks)].T
        divisor, title = style.scaled(saved, named(saved, column), z, width=60 if axes is panels[0] else 30)
        axes.set(facecolor="#dde1e6", xscale="log" if _is_logarithmic(x) else "linear")
        axes.set(yscale="log" if _is_logarithmic(y) else "linear")
        axes.set_title(title, fontweight="bold" if axes is panels[0] else None)
        axes.grid(False)
        if np.isfinite(z).any():
            _contours(axes, x, y, z / divisor, 14 if axes is panels[0] else 6)
        if is_marked:
            axes.plot(
                *np.meshgrid(x, y), ".", color="white", mec=style.INK, mew=0.3, ms=4 if axes is panels[0] else 2.5
            )
        axes.plot(*spot, color="white", clip_on=not (x[0] <= spot[0] <= x[-1] and y[0] <= spot[1] <= y[-1]), **_STAR)
        axes.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]))
        for axis in (axes.xaxis, axes.yaxis):
            if axis.get_scale() == "log":
                style.plain_log_ticks(axis)
    handles = [Line2D([], [], color="white", label="reference design", **_STAR)] if np.isfinite(spot).all() else []
    handles += [] if layout.feasible[case].all() else [Patch(color="#dde1e6", label="infeasible")]  # type: ignore[list-item]
    handles += [Line2D([], [], ls="", marker=".", mfc="white", mec=style.INK, label="computed")] * is_marked
    figure.legend(handles=handles, loc="outside upper center", ncols=3, title=style.wrapped(name or "", 80))
    figure.supxlabel(scales[0][1], fontsize=11)
    figure.supylabel(scales[1][1], fontsize=11)
    caption = f"The map over {' and '.join(map(saved.label, layout.axes))}" + (
        f", for the case {name}." if name else "."
    )
    caption += "" if is_marked else f" Its {len(x)} × {len(y)} computed points are too many to mark."
    if others:
        caption += f" A figure holds {_MOST_MAPS} maps; sweep.csv has the other {len(others)} quantities too."
    return Drawing("map" if len(layout.cases) == 1 else f"map_{case + 1}", caption, figure)


def _contours(axes: Any, x: Array, y: Array, z: Array, count: int) -> None:
    """Filled contours. The extreme tenth at each end shares one colour, or a steep edge would flatten the rest."""
    finite = z[np.isfinite(z)]
    low, high = np.percentile(finite, [10, 90] if finite.size > 400 else [0, 100])
    middle = np.median(finite)
    low = finite.min() if middle - finite.min() < 3 * (middle - low) else low
    high = finite.max() if finite.max() - middle < 3 * (high - middle) else high
    spare = 0.01 * (abs(high) or 1) if high - low <= 1e-6 * abs(high) else 0
    levels = MaxNLocator(count).tick_values(low - spare, high + spare)
    ends = {(False, False): "neither", (True, False): "min", (False, True): "max", (True, True): "both"}
    extend = ends[bool(finite.min() < levels[0]), bool(finite.max() > levels[-1])]
    filled = axes.contourf(x, y, z, levels, cmap="viridis", extend=extend)
    if finite.size < z.size <= 400:  # on a coarse map, a feasible point among infeasible ones has no contour
        axes.scatter(*np.meshgrid(x, y), c=z, s=14, cmap="viridis", norm=filled.norm, edgecolors=GREY, linewidths=0.4)
    axes.figure.colorbar(filled, ax=axes, pad=0.02).ax.tick_params(labelsize=8)
