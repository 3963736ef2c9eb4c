"""The cross-section of a drag plant's tether."""

import numpy as np
from matplotlib.patches import Circle, Patch

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import GREY, INK, ORANGE, SKY, Drawing
from dragkite.report.numbers import digits


def drawing(saved: Document) -> Drawing:
    results, given = saved["results"], saved["parameters"]
    outer, core, cable, wire = (500 * results[f"tether_{part}diameter"] for part in ("", "core_", "cable_", "wire_"))
    shielded = cable - 1000 * given["tether.cable_jacket_width"]
    layers = [(cable, INK), (shielded, GREY), (shielded - 1000 * given["tether.shield_width"], SKY), (wire, style.RED)]
    figure = style.figure(7.4, 3.9)
    axes = figure.add_subplot(aspect="equal", xlabel="mm", ylabel="mm", title="Cross-section of the tether")
    circles = [((0.0, 0.0), outer, INK), ((0.0, 0.0), core + 2 * cable, "white"), ((0.0, 0.0), core, ORANGE)]
    for angle in np.linspace(0, 2 * np.pi, int(results["cable_count"]), endpoint=False):
        circles += [(((core + cable) * np.sin(angle), (core + cable) * np.cos(angle)), *layer) for layer in layers]
    for centre, radius, colour in circles:
        axes.add_artist(Circle(centre, radius, facecolor=colour, lw=0))
    axes.set(xlim=(-1.08 * outer, 1.08 * outer), ylim=(-1.08 * outer, 1.08 * outer))
    parts = {
        ORANGE: ("core", f", {digits(2 * core, 3)} mm"),
        style.RED: ("wire", f", {results['cable_count']} × {digits(2 * wire, 3)} mm"),
        SKY: ("insulation", ""),
        GREY: ("shield", ""),
        INK: ("jacket", f", {digits(2 * outer, 3)} mm outside"),
    }
    handles = [
        Patch(color=colour, label=f"{part}: {given[f'tether.{part}_material'].replace('_', ' ')}{size}")
        for colour, (part, size) in parts.items()
    ]
    figure.legend(handles=handles, loc="outside right center")
    return Drawing("tether", "The tether's cross-section, to scale.", figure)
