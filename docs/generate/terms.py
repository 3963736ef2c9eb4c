"""The sketch that defines the angles."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Ellipse

from dragkite.report.figures.style import BLUE, GREY, INK, ORANGE


def _ray(degrees: float, length: float = 1) -> np.ndarray:
    return length * np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


def _line(axes, start, end, colour=INK, **marks) -> None:
    axes.plot(*np.transpose([start, end]), color=colour, **{"lw": 1} | marks)


def _arrow(axes, start, end, words, at, colour=GREY, style="-|>") -> None:
    axes.annotate("", end, start, arrowprops={"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0})
    axes.text(*at, words, color=colour, va="center")


def _angle(axes, corner, start, end, radius, words, **place) -> None:
    axes.add_patch(Arc(corner, 2 * radius, 2 * radius, theta1=start, theta2=end, color=ORANGE, lw=2))
    axes.text(
        *(corner + _ray((start + end) / 2, radius + 0.2)), words, color=INK, weight="bold", **{"va": "center"} | place
    )


def _side(axes) -> None:
    anchor = np.array([0, 0.7])
    centre = anchor + _ray(30, 8)
    kite = centre + _ray(120, 2)
    _line(axes, (-1, 0), (10.5, 0), lw=1.5)
    _line(axes, (0, 0), anchor, lw=4)
    _line(axes, anchor, anchor + _ray(0, 4), GREY, ls=":")
    _line(axes, anchor, centre, GREY, ls="--")
    _line(axes, anchor, kite)
    _line(axes, kite - _ray(134, 0.5), kite + _ray(134, 0.5), lw=4)
    axes.add_patch(Ellipse(centre, 0.9, 4, angle=30, fill=False, color=BLUE, lw=1.6))
    _angle(axes, anchor, 0, 30, 2.4, "elevation")
    _arrow(axes, centre, centre + _ray(-60, 2), "loop\nradius", (8.3, 3.6), BLUE)
    _line(axes, centre, (10, centre[1]), GREY, ls=":")
    _arrow(axes, (9.8, 0), (9.8, centre[1]), "altitude", (7.9, 1.3), INK, "<|-|>")
    _arrow(axes, (-0.8, 5.5), (1.4, 5.5), "wind", (-0.3, 5.9))
    axes.text(2.2, 3.7, "tether", rotation=44)
    axes.text(0.2, 0.25, "tower")
    axes.text(6.2, 6.9, "kite")


def _above(axes) -> None:
    anchor = np.array([0, 2.0])
    kite = anchor + _ray(28, 5.5)
    axes.plot(*anchor, "o", color=INK)
    _line(axes, anchor, anchor + _ray(0, 5.6), GREY, ls=":")
    _line(axes, anchor, kite)
    _line(axes, kite - _ray(118, 0.5), kite + _ray(118, 0.5), lw=4)
    _angle(axes, anchor, 0, 28, 2.4, "azimuth")
    _arrow(axes, (0, 5.5), (2.2, 5.5), "wind", (0.5, 5.9))


def _behind(axes) -> None:
    kite = np.array([2.5, 2.8])
    _line(axes, (2.5, 0), kite)
    _line(axes, kite, (2.5, 6.4), GREY, ls=":")
    _line(axes, kite - _ray(25, 2), kite + _ray(25, 2), lw=4)
    _arrow(axes, kite, kite + _ray(115, 3.4), "lift", (0.2, 5.9), BLUE)
    _angle(axes, kite, 90, 115, 2.2, "roll", ha="center", va="bottom")
    axes.text(2.7, 0.8, "tether")


def draw(path: Path) -> None:
    figure = Figure((10, 3.6), layout="constrained")
    views = {"From the side": (_side, 11.5), "From above": (_above, 7), "From behind the kite": (_behind, 6)}
    panels = figure.subplots(1, 3, width_ratios=[width for _, width in views.values()])
    for axes, (title, (view, width)) in zip(panels, views.items(), strict=True):
        view(axes)
        axes.set(xlim=(-1, width - 1), ylim=(-0.2, 7.4), aspect="equal")
        axes.set_title(title, loc="left", color=GREY)
        axes.axis("off")
    figure.savefig(path, dpi=130)
