"""The tether's shape along a flight."""

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, GREY, INK, Drawing

_PANELS = {
    "Sag": {"tether_sag": ""},
    "Least clearance": {"tether_clearance": ""},
    "Drag at the kite": {"tether_drag_force": "as it hangs", "straight_drag_force": "straight"},
    "Force at the kite": {"force_at_kite": "as it hangs", "straight_force": "straight"},
}


def drawing(saved: Document) -> Drawing:
    table, shapes = saved.tables["tether"], saved.tables["tether_shapes"]
    figure = style.figure(10.5, 4.6)
    grid = figure.add_gridspec(2, 3, width_ratios=(2.2, 1, 1))
    side = figure.add_subplot(grid[:, 0], xlabel="Horizontal distance from the anchor (m)", ylabel="Altitude (m)")
    for instant in np.unique(shapes["instant"]):
        x, y, z = (shapes[name][shapes["instant"] == instant] for name in ("downwind", "sideways", "altitude"))
        out = np.hypot(x, y) * (1 if x[-1] >= 0 else -1)
        side.plot(out[[0, -1]], z[[0, -1]], "--", color=GREY, lw=0.6)
        side.plot(out, z, "-o", color=BLUE, lw=1.1, ms=3, markevery=[-1])
    side.axhline(0, color=INK, lw=1)
    side.set_aspect("equal", adjustable="datalim")
    wind = saved.show("wind_speed", saved["flight"]["loop"]["wind_speed"])
    side.set_title(f"The tether in {wind} of wind; dashed, a straight one")
    for at, (words, lines) in enumerate(_PANELS.items()):
        axes = figure.add_subplot(grid[at // 2, 1 + at % 2], xlabel=("Time (s)" if at > 1 else ""))
        divisor, title = style.scaled(saved, next(iter(lines)), table[next(iter(lines))], words)
        for (name, label), dashes in zip(lines.items(), ("-", "--"), strict=False):
            axes.plot(table["time"], table[name] / divisor, dashes, lw=1.3, label=label)
        axes.set_title(title)
        style.steady_range(axes)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower right", ncols=2)
    return Drawing("tether_shape", "The tether's shape along the flight, which was flown with a straight one.", figure)
