"""The plant, drawn to scale."""

from typing import Any

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, GREY, INK, ORANGE, SKY, Drawing
from dragkite.report.scene import Scene

_LOOKS: dict[str, dict[str, Any]] = {
    "solid": {"color": INK, "lw": 1.6, "zorder": 3},
    "tether": {"color": INK, "lw": 0.6},
    "path": {"color": BLUE, "lw": 1.2},
    "return": {"color": ORANGE, "lw": 1.2, "ls": "--"},
    "turbine": {"color": GREY, "lw": 1.2},
}
_WIDTH, _TALLEST = 8.4, 3.6  # inches that the views may take


def drawing(saved: Document, scene: Scene) -> Drawing:
    views = {"From the side": scene.side, "Looking downwind": scene.front}
    top = 1.08 * max(stroke.z.max() for stroke in scene.strokes)
    bottom = min(0, *(stroke.z.min() for stroke in scene.strokes))
    ends = [_ends(np.concatenate([view(stroke)[0] for stroke in scene.strokes]), top) for view in views.values()]
    widths = [high - low for low, high in ends]
    widths = [0.2 * sum(widths)] * bool(len(scene.heights)) + widths
    scale = min(_WIDTH / sum(widths), _TALLEST / (top - bottom))
    figure = style.figure(max(scale * sum(widths) + 1.1, 6), scale * (top - bottom) + 1.2)
    panels = figure.subplots(1, len(widths), width_ratios=widths)
    for axes, width in zip(panels, widths, strict=True):
        axes.set(ylim=(bottom, top), box_aspect=(top - bottom) / width)
        axes.tick_params(labelleft=axes is panels[0])
    for axes, (title, view), limits in zip(panels[-2:], views.items(), ends, strict=True):
        for stroke in scene.strokes:
            axes.plot(*view(stroke), label=stroke.label, **_LOOKS[stroke.role])
        axes.set(title=title, xlim=limits, xlabel="m")
    if len(scene.heights):
        panels[0].fill_betweenx(scene.heights, scene.wind, color=SKY, alpha=0.4, lw=0)
        panels[0].set(title="Mean wind", xlabel="m/s", xlim=(0, 1.1 * np.interp(top, scene.heights, scene.wind)))
    panels[0].set_ylabel("Altitude (m)")
    if any(stroke.label for stroke in scene.strokes):
        figure.legend(*panels[-1].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return Drawing("plant", "The plant, to scale.", figure)


def _ends(values: Any, height: float) -> tuple[float, float]:
    margin = max(0.06 * np.ptp(values), (0.7 * height - np.ptp(values)) / 2)
    return values.min() - margin, values.max() + margin
