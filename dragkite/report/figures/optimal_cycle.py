"""A rotor's optimal cycles in time, and the wind speeds at which one was sought."""

from typing import Any

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import INK, RED, Drawing
from dragkite.saved.tables import Table

_PANELS = {
    "winch_power": "Power at the winch",
    "tether_force": "Tether force",
    "reel_speed": "Reel speed",
    "tether_length": "Tether length",
    "tilt": "Tilt from the wind",
    "collective_pitch": "Collective pitch",
    "cyclic_pitch": "Cyclic pitch",
    "spin_rate": "Spin",
}


def drawing(saved: Document) -> Drawing:
    cycles = saved.tables.get("optimal_cycles")
    figure = style.figure(9.5, 7) if cycles else style.figure(6, 3.5)
    *panels, last = figure.subplots(3, 3).flat if cycles else [figure.add_subplot()]
    if cycles:
        for axes, name in zip(panels, _PANELS, strict=True):
            _in_time(saved, axes, cycles, name)
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    if tried := saved.tables.get("solved_wind_speeds"):
        _tried(saved, last, tried)
    caption = "Optimal cycles, which reel out and then in. The last panel has every wind speed that was tried."
    return Drawing("optimal_cycle", caption, figure)


def _in_time(saved: Document, axes: Any, cycles: Table, name: str) -> None:
    divisor, title = style.scaled(saved, name, cycles[name], _PANELS[name])
    for wind in np.unique(cycles["wind_speed"]):
        own = cycles["wind_speed"] == wind
        axes.plot(cycles["time"][own], cycles[name][own] / divisor, label=f"{wind:g} m/s of wind")
    axes.set(title=title, xlabel="Time (s)", xlim=(0, cycles["time"].max()))


def _tried(saved: Document, axes: Any, tried: Table) -> None:
    wind, power = tried["wind_speed"], np.asarray(tried["power"], float)
    failed = np.isnan(power)
    divisor, title = style.scaled(saved, "power", power, "Mean power at the grid")
    axes.plot(wind, power / divisor, "o", color=INK, ms=3, label="converged")
    if failed.any():
        axes.plot(wind[failed], np.zeros(failed.sum()), "x", color=RED, label="did not converge")
    axes.set(title=title, xlabel=style.wind_axis(saved))
    axes.legend(fontsize=8)
