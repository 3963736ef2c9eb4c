"""The figures of one design."""

import math
from collections.abc import Iterator
from importlib import import_module
from itertools import cycle, pairwise
from typing import Any

import numpy as np

from dragkite.core.presentation import Bar
from dragkite.report import scale_drawing
from dragkite.report.document import Document, Entry
from dragkite.report.figures import parts, plant, style
from dragkite.report.figures.style import BLUE, GREEN, ORANGE, PINK, SKY, Drawing
from dragkite.saved.tables import Table


def drawings(saved: Document) -> Iterator[Drawing]:
    if (view := scale_drawing.of(saved)).outlines:
        yield plant.drawing(saved, view)
    if "power_curve" in saved.tables:
        yield _power_curve(saved, saved.tables["power_curve"])
    for name in saved.presentation.figures(saved.numbers):
        yield import_module(f"{__package__}.{name}").drawing(saved)
    if wholes := saved.presentation.parts(saved.numbers):
        yield parts.drawing(saved, wholes)
    if bars := saved.presentation.bars(saved.numbers):
        yield _shares(saved, bars)
    if saved["feasible"] and saved.get("optimization", {}).get("history"):
        yield _convergence(saved, saved["optimization"])


def _power_curve(saved: Document, curve: Table) -> Drawing:
    panels = saved.presentation.panels
    across = min(len(panels) - 1, 3)
    rows = math.ceil((len(panels) - 1) / across)
    figure = style.figure(9.5, 3.75 + 1.75 * rows)
    grid = figure.add_gridspec(1 + rows, across, height_ratios=(2.1, *[1] * rows))
    wind, region = curve["wind_speed"], curve["region"]
    starts = np.flatnonzero(np.append(True, region[1:] != region[:-1]))
    edges = np.append((wind[starts] + wind[np.maximum(starts - 1, 0)]) / 2, wind[-1])
    for at, (title, lines) in enumerate(panels):
        axes = figure.add_subplot(grid[0, :] if at == 0 else grid[1 + (at - 1) // across, (at - 1) % across])
        first = next(iter(lines))
        divisor, title = style.scaled(saved, first, curve[first], title, 40)
        for (name, words), colour in zip(reversed(lines.items()), style.COLOURS, strict=False):
            landed = (region == region[-1]) & (at > 0) & (name != "probability")
            axes.plot(wind, np.where(landed, np.nan, curve[name]) / divisor, color=colour, label=words)
        references = draw_references(saved, axes, divisor) if at == 0 else 0
        for index, (start, end) in enumerate(pairwise(edges)):
            axes.axvspan(start, end, color="#f0f2f5" if index % 2 else "white", lw=0, zorder=0)
            if at == 0:
                narrow = (end - start) < 0.011 * len(region[starts[index]]) * wind[-1]
                place = {
                    "transform": axes.get_xaxis_transform(),
                    "rotation": 90 * narrow,
                    "ha": "center",
                    "va": "bottom",
                }
                if end - start > 0.008 * wind[-1]:
                    axes.text((start + end) / 2, 1.01, region[starts[index]], fontsize=8, color="#55616e", **place)
        axes.set(xlim=(0, wind[-1]), **({"ylabel": title} if at == 0 else {"title": title}))
        axes.grid(axis="x", visible=False)
        if len(lines) + references > 1:
            axes.legend(fontsize=8 if at else 9, labelspacing=0.2, loc="best" if at else "upper left", reverse=True)
    figure.supxlabel(style.wind_axis(saved), fontsize=10)
    return Drawing("power_curve", saved.presentation.curve_caption, figure)


def draw_references(saved: Document, axes: Any, divisor: float) -> int:
    """Add the study's own power curves, and return how many there are."""
    curves = saved.get("reference_curves", ())
    for curve, colour in zip(curves, cycle(style.COLOURS[2:])):
        words = style.wrapped(f"{curve['name']}: {saved.show('annual_energy', curve['annual_energy'], 3)}", 50)
        marker = "o" if len(curve["power"]) < 60 else ""
        axes.plot(
            curve["wind_speed"], np.divide(curve["power"], divisor), ":", marker=marker, ms=3, color=colour, label=words
        )
    return len(curves)


def _shares(saved: Document, bars: list[Bar]) -> Drawing:
    figure = style.figure(8, 1.04 * len(bars))
    for axes, bar in zip(figure.subplots(len(bars), squeeze=False).flat, bars, strict=True):
        _stacked(saved, axes, f"{bar.title}: {saved.show(bar.like, sum(bar.parts.values()), 3)}", bar.like, bar.parts)
    return Drawing("shares", "The shares of drag, mass and cost.", figure)


def _stacked(saved: Document, axes: Any, title: str, name: str, shares: dict[str, float]) -> None:
    total, left = sum(max(value, 0) for value in shares.values()) or 1, 0.0
    for (part, value), colour in zip(shares.items(), (BLUE, ORANGE, GREEN, PINK), strict=False):
        share = max(value, 0) / total
        words = f"{part} {100 * share:.0f} %" if value >= 0 else f"{part}: short by {saved.show(name, -value, 3)}"
        axes.barh(0, share, left=left, color=colour, edgecolor="white", label=words)
        left += share
    axes.set(xlim=(0, 1), title=title)
    axes.axis("off")
    axes.legend(loc="upper left", bbox_to_anchor=(0, 0), ncols=4, borderaxespad=0, borderpad=0.1, handlelength=1)


def _convergence(saved: Document, study: Entry) -> Drawing:
    """Results of the first releases have no stages, and hold every step of their search."""
    final, end, sign = study["value"], study["evaluations"], 1 if study["sense"] == "minimize" else -1
    steps = [step for name in ("search", "polish") for step in study["history"].get(name, ())]
    evaluations, values = np.array(sorted([*steps, [end, final]]), float).T
    best = sign * np.maximum(np.minimum.accumulate(sign * values), sign * final)
    figure = style.figure(8, 4.6)
    value, gap = figure.subplots(2, sharex=True, height_ratios=(3, 2))
    divisor, title = style.scaled(saved, study["objective"], final, width=90)
    value.step(evaluations, best / divisor, where="post", color=BLUE)
    gap.step(evaluations, np.maximum(100 * abs(best - final) / (abs(final) or 1), 1e-4), where="post", color=BLUE)
    if abs(best[0]) > 3 * abs(final) and final * best[0] > 0:  # the first feasible designs would flatten the rest
        value.set_ylim(sorted([0, 3 * final / divisor]))
    stages = study.get("stages", ())
    for stage, following, colour in zip(stages, [*stages[1:], {"start": end}], cycle((SKY, ORANGE, GREEN, PINK))):
        for axes in (value, gap):
            axes.axvspan(stage["start"], following["start"], color=colour, alpha=0.2, lw=0, label=stage["name"])
    if stages:
        figure.legend(*value.get_legend_handles_labels(), loc="outside upper center", ncols=len(stages))
    value.set(title=f"Best feasible design so far: {title[0].lower()}{title[1:]}", xlim=(0, end))
    gap.set(title="Its distance from the final value (%)", xlabel="Designs evaluated", yscale="log", ylim=(7e-5, 200))
    gap.set_yticks([1e-4, 1e-2, 1, 100], ["0", "0.01", "1", "100"])
    gap.minorticks_off()
    caption = "How the search went. The line starts at the first feasible design, and each colour is a stage."
    return Drawing("convergence", caption, figure)
