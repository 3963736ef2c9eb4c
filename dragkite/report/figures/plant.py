"""The plant, drawn to scale."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, GREY, INK, ORANGE, SKY, Drawing
from dragkite.report.scale_drawing import ScaleDrawing

_LINES: dict[str, dict[str, Any]] = {
    "solid": {"color": INK, "lw": 1.6, "zorder": 3},
    "tether": {"color": INK, "lw": 0.6},
    "path": {"color": BLUE, "lw": 1.2},
    "return": {"color": ORANGE, "lw": 1.2, "ls": "--"},
    "turbine": {"color": GREY, "lw": 1.2},
}
_WIDTH, _TALLEST = 8.4, 3.6  # inches that the views may take


def drawing(saved: Document, plant: ScaleDrawing) -> Drawing:
    views = {"From the side": plant.side, "Looking downwind": plant.front}
    top = 1.08 * max(outline.z.max() for outline in plant.outlines)
    bottom = min(0, *(outline.z.min() for outline in plant.outlines))
    ends = [_ends(np.concatenate([view(outline)[0] for outline in plant.outlines]), top) for view in views.values()]
    widths = [high - low for low, high in ends]
    widths = ([0.2 * sum(widths)] if len(plant.heights) else []) + widths
    scale = min(_WIDTH / sum(widths), _TALLEST / (top - bottom))
    figure = style.figure(max(scale * sum(widths) + 1.1, 6), scale * (top - bottom) + 1.2)
    panels = figure.subplots(1, len(widths), width_ratios=widths)
    for axes, width in zip(panels, widths, strict=True):
        axes.set(ylim=(bottom, top), box_aspect=(top - bottom) / width)
        axes.tick_params(labelleft=axes is panels[0])
    for axes, (title, view), limits in zip(panels[-2:], views.items(), ends, strict=True):
        for outline in plant.outlines:
            axes.plot(*view(outline), label=outline.label, **_LINES[outline.role])
        axes.set(title=title, xlim=limits, xlabel="m")
    if len(plant.heights):
        panels[0].fill_betweenx(plant.heights, plant.wind, color=SKY, alpha=0.4, lw=0)
        panels[0].set(title="Mean wind", xlabel="m/s", xlim=(0, 1.1 * np.interp(top, plant.heights, plant.wind)))
    panels[0].set_ylabel("Altitude (m)")
    if any(outline.label for outline in plant.outlines):
        figure.legend(*panels[-1].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return Drawing("plant", "The plant, to scale.", figure)


def side_by_side(plants: Sequence[Document]) -> Drawing:
    """Of a comparison. Kites are seen from the side, and what stands on a tower from upwind."""
    figure = style.figure(9.5, 3.4)
    axes, start, middles = figure.add_subplot(aspect="equal", ylabel="Altitude (m)"), 0.0, []
    views = ["x" if any(line["role"] == "tether" for line in one["outlines"]) else "y" for one in plants]
    spans = [np.hstack([line[view] for line in one["outlines"]]) for one, view in zip(plants, views, strict=True)]
    least = 0.6 * sum(map(np.ptp, spans)) / len(plants)  # of a place, so that its name fits
    for one, view, span in zip(plants, views, spans, strict=True):
        width = max(1.15 * np.ptp(span), least)
        middles.append(start + width / 2)
        for line in one["outlines"]:
            shifted = np.array(line[view]) + middles[-1] - (span.min() + span.max()) / 2
            axes.plot(shifted, line["z"], **_LINES[line["role"]])
        start += width
    names = [
        f"{style.wrapped(one['name'], 24)}\n{one.show('rated_power', one['results']['rated_power'], 3)}"
        for one in plants
    ]
    axes.set_xticks(middles, names)
    axes.set(xlim=(0, start), ylim=(0, None))
    axes.grid(axis="x", visible=False)
    figure.set_figheight(min(8.6 * axes.get_ylim()[1] / start, 5) + 0.9)
    return Drawing(
        "plants",
        "The plants to one scale, in light wind. A kite generates on blue paths, and returns on dashed ones.",
        figure,
    )


def _ends(values: Any, height: float) -> tuple[float, float]:
    margin = max(0.06 * np.ptp(values), (0.7 * height - np.ptp(values)) / 2)
    return values.min() - margin, values.max() + margin
