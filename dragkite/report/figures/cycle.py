"""A pumping cycle, seen from the side."""

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import GREY, INK, Drawing


def drawing(saved: Document) -> Drawing:
    table = saved.tables["cycle"]
    figure = style.figure(8, 4.6)
    axes = figure.add_subplot(aspect="equal", xlabel="Distance downwind (m)", ylabel="Altitude (m)")
    for wind, colour in zip(np.unique(table["wind_speed"]), style.COLOURS, strict=False):
        x, z = (table[name][table["wind_speed"] == wind] for name in ("downwind", "altitude"))
        axes.plot([0, x[0]], [0, z[0]], color=GREY, lw=0.6)
        axes.plot(x[:2], z[:2], color=colour, lw=2.6, label=f"{saved.show('wind_speed', wind, 3)} of wind")
        axes.plot(x[1:], z[1:], "--", color=colour)
        turn = np.linspace(np.arctan2(z[-1], x[-1]), np.arctan2(z[0], x[0]), 30)
        axes.plot(*(np.hypot(x[0], z[0]) * np.array([np.cos(turn), np.sin(turn)])), ":", color=colour, lw=1.2)
    for dashes, width, words in (("-", 2.6, "reeling out"), ("--", 1.6, "reeling in"), (":", 1.2, "dead time")):
        axes.plot([], [], dashes, color=INK, lw=width, label=words)
    height = saved.show("site.reference_height", saved["parameters"]["site.reference_height"])
    axes.set(xlim=(0, None), ylim=(0, None), title=f"The best cycle, for winds at {height}")
    figure.legend(loc="outside lower center", ncols=2)
    return Drawing("cycle", "The cycle from the side. The kite flies its pattern around the solid line.", figure)
