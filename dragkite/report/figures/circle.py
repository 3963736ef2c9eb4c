"""A drag kite around its circle."""

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import Drawing

_PANELS = {"power": "Power at the grid", "roll_angle": "Roll angle at nominal lift", "airspeed": "Airspeed"}


def drawing(saved: Document) -> Drawing:
    table = saved.tables["circle"]
    figure = style.figure(9.5, 3.3)
    for axes, (name, words) in zip(figure.subplots(1, len(_PANELS)), _PANELS.items(), strict=True):
        divisor, title = style.scaled(saved, name, table[name], words)
        for wind in np.unique(table["wind_speed"]):
            angle, values = (table[column][table["wind_speed"] == wind] for column in ("station", name))
            angle, values = np.r_[angle[-1] - 360, angle, angle[0] + 360], np.r_[values[-1], values, values[0]]
            axes.plot(angle, values / divisor, ".-", label=saved.show("wind_speed", wind, 3))
        axes.set_xticks(range(0, 361, 90), ["top", "diving", "bottom", "climbing", "top"])
        axes.set(title=title, xlim=(0, 360))
        style.steady_range(axes)
    height = saved.show("site.reference_height", saved["parameters"]["site.reference_height"])
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3, title=f"Wind at {height}")
    return Drawing("circle", "The kite around its circle, from the cut-in wind to the rated one.", figure)
