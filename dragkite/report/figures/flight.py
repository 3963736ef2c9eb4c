"""The figures of a flight."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from dragkite.core.quantity import Array
from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.design import draw_references
from dragkite.report.figures.style import BLUE, GREY, INK, ORANGE, RED, SKY, Drawing
from dragkite.report.summary.flight import layout_of
from dragkite.saved.tables import Table

_TUNED: list[tuple[str, dict[str, str]]] = [
    ("Mean power of the traction", {"traction_power": ""}),
    ("", {"traction_force": ""}),
    ("Centre of the figure", {"centre_elevation": "elevation", "centre_azimuth": "azimuth"}),
    ("Mean mechanical power of the cycle", {"mechanical_power": ""}),
    ("", {"retraction_force": ""}),
    ("Waypoint of the retraction", {"retraction_elevation": "elevation", "retraction_azimuth": "azimuth"}),
]


def drawings(saved: Document) -> Iterator[Drawing]:
    yield _curve(saved)
    loop = saved.tables["loop"]
    if len(loop["time"]) > 2 and np.isfinite(loop["power"]).all():
        shown = saved["flight"]["loop"]
        when = f"at {shown['wind_speed']:g} m/s" + (
            "" if shown["status"] == "ok" else f", which ends as {shown['status']}"
        )
        yield _trajectory(saved, loop, when)
        yield _series(saved, loop, when)
    yield from (_FURTHER[name](saved) for name in layout_of(saved).figures if name in _FURTHER)


def _curve(saved: Document) -> Drawing:
    steady, shown = saved.tables["power_curve"], layout_of(saved)
    order = np.argsort(saved.tables["flown_power_curve"]["wind_speed"])
    flown = {name: column[order] for name, column in saved.tables["flown_power_curve"].items()}
    wind, failed = flown["wind_speed"], flown["status"] != "ok"
    marks: dict[str, Any] = {"marker": ("o" if len(wind) < 30 else ""), "ms": 4}
    figure = style.figure(9.5, 6.8)
    grid = figure.add_gridspec(2, 3, height_ratios=(2, 1))
    axes = figure.add_subplot(grid[0, :])
    divisor, title = style.scaled(saved, "power", steady["power"])
    low, high = flown["min_power"] / divisor, flown["max_power"] / divisor
    if len(wind) < 30:
        axes.vlines(wind, low, high, color=SKY, lw=4, alpha=0.5, label=f"range over a {shown.period}")
    else:
        axes.fill_between(wind, low, high, color=SKY, alpha=0.3, lw=0, label=f"range over a {shown.period}")
    flying = steady["region"] != "IV"
    axes.plot(
        steady["wind_speed"][flying],
        steady["power"][flying] / divisor,
        color=INK,
        ls="--",
        lw=1.2,
        label=shown.beside.legend,
    )
    axes.plot(wind, flown["power"] / divisor, color=BLUE, label=f"flown, mean over a {shown.period}", **marks)
    draw_references(saved, axes, divisor)
    for status, marker in zip(np.unique(flown["status"][failed]), "xs^vDP*", strict=False):
        at = wind[flown["status"] == status]
        axes.plot(
            at,
            np.full(len(at), 0.03),
            marker,
            color=RED,
            ms=5,
            transform=axes.get_xaxis_transform(),
            label=status.replace("_", " "),
        )
    axes.set(title=title.replace("Power", "Power at the grid"))
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=4, reverse=True)
    for at, (title, lines, level, words) in enumerate(shown.small):
        panel = figure.add_subplot(grid[1, at], sharex=axes)
        divisor = _lines(saved, panel, wind, flown, title, lines, 34, **marks)
        if level is not None:
            panel.axhline(level / divisor, color=INK, ls="--", lw=1, label=words)
        if level is not None or len(lines) > 1:
            panel.legend(fontsize=8, labelspacing=0.2)
        panel.set_ylim(0, 1.1 * panel.get_ylim()[1])
    figure.supxlabel(style.wind_axis(saved), fontsize=10)
    return Drawing("flown_power_curve", f"The flown power curve beside {shown.beside.curve}.", figure)


def _lines(
    saved: Document, axes: Any, x: Array, table: Table, title: str, lines: dict[str, str], width: int, **marks: Any
) -> float:
    """Draw some columns in the unit of the first, and return what they were divided by."""
    first = next(iter(lines))
    divisor, title = style.scaled(saved, first, table[first], title, width)
    for name, words in lines.items():
        axes.plot(x, table[name] / divisor, label=words, **marks)
    axes.set_title(title)
    return divisor


def _trajectory(saved: Document, loop: Table, when: str) -> Drawing:
    figure = style.figure(10, 4.4)
    space: Any = figure.add_subplot(1, 2, 1, projection="3d")
    x, y, z = loop["downwind"], loop["sideways"], loop["altitude"]
    tower, period = layout_of(saved).anchor_height, layout_of(saved).period
    space.plot(x, y, np.zeros_like(z), color="#c9cfd6")
    space.plot([0, 0], [0, 0], [0, tower], color=INK, lw=3)
    for at in range(0, len(x), max(len(x) // 8, 1)):
        space.plot([0, x[at]], [0, y[at]], [tower, z[at]], color=GREY, lw=0.4)
    space.plot(x, y, z, color=BLUE, lw=2)
    side = max(np.abs(y).max(), 0.3 * np.abs(x).max())
    space.set(
        xlabel="Downwind (m)", ylabel="To the left (m)", zlabel="Altitude (m)", ylim=(-side, side), zlim=(0, z.max())
    )
    space.set_aspect("equal")
    space.set_box_aspect(space.get_box_aspect(), zoom=0.85)
    space.locator_params(nbins=4)
    space.locator_params(axis="y", nbins=2)
    space.view_init(20, -65)

    window = figure.add_subplot(1, 2, 2, xlabel="Azimuth, looking downwind (deg)", ylabel="Elevation (deg)")
    divisor, title = style.scaled(saved, "power", loop["power"], "Power at the grid")
    dots = window.scatter(loop["azimuth"], loop["elevation"], c=loop["power"] / divisor, s=9, cmap="viridis")
    targets = np.array([[point["azimuth"], point["elevation"]] for point in saved["flight"]["targets"]])
    if len(targets):
        size = 10 if len(targets) < 24 else 6
        window.plot(*targets.T, "*", color=ORANGE, mec=INK, mew=0.5, ms=size, label="target points")
        window.legend(loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0)
    for at in np.linspace(0, len(x) - 3, 7).astype(int)[:-1]:
        start, end = ((loop["azimuth"][one], loop["elevation"][one]) for one in (at, at + 2))
        window.annotate("", end, start, arrowprops={"arrowstyle": "-|>", "color": INK, "mutation_scale": 14})
    window.set_aspect("equal", adjustable="datalim")
    window.invert_xaxis()
    figure.colorbar(dots, ax=window, label=title)
    figure.suptitle(f"One {period} {when}", x=0.01, ha="left", size=10)
    return Drawing("trajectory", f"One {period} {when}: in space, and in the wind window.", figure)


def _series(saved: Document, loop: Table, when: str) -> Drawing:
    shown = layout_of(saved)
    rows = len(shown.panels) // 3
    figure = style.figure(9.5, 2.2 * rows)
    for axes, (title, lines) in zip(figure.subplots(rows, 3, sharex=True).ravel(), shown.panels, strict=True):
        _lines(saved, axes, loop["time"], loop, title, lines, 44)
        style.steady_range(axes)
        if len(lines) > 1:
            low, high = axes.get_ylim()
            axes.set_ylim(low, high + 0.18 * (high - low))
            axes.legend(fontsize=8, ncols=2, loc="upper center", borderaxespad=0)
    figure.suptitle(f"One {shown.period} {when}", x=0.01, ha="left", size=10)
    figure.supxlabel("Time (s)", fontsize=10)
    return Drawing("loop", f"The time series of one {shown.period} {when}.", figure)


def _adaptation(saved: Document) -> Drawing:
    table, figure = saved.tables["adaptation"], style.figure(9.5, 5)
    for axes, (title, lines) in zip(figure.subplots(2, 3, sharex=True).ravel(), _TUNED, strict=True):
        _lines(saved, axes, table["cycle"], table, title, lines, 44)
        style.steady_range(axes)
        if len(lines) > 1:
            axes.legend(fontsize=8)
    figure.supxlabel("Cycle", fontsize=10)
    wind = saved["flight"]["loop"]["wind_speed"]
    return Drawing("adaptation", f"How the online optimizer converges at {wind:g} m/s.", figure)


_FURTHER = {"adaptation": _adaptation}
"""The figures that a simulator's `FlightLayout` may name."""
