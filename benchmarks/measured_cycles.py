"""The pumping model beside the cycles of Kitepower's flight of 8 October 2019. From the project's root:

    python -m benchmarks.measured_cycles FOLDER

FOLDER holds cycles.csv, with a row of time means for each cycle of the logs at github.com/awegroup/Flightdata08102019.
Columns that start with out_ are of the log's phase 2, in_ of phase 4, and transition_ of all others. Powers are tether
force times reel speed, distances are kite_distance, and each angle of the traction is the arccosine of its mean cosine,
with the course counted from straight down. This writes the figures and the picture that the validation page shows.
"""

import csv
import sys
from pathlib import Path

import numpy as np
import yaml

from docs.generate import measured
from dragkite.report.figures import style

PICTURE = Path(__file__).parents[1] / "results" / "gallery" / "measured_cycles.png"
HEADING = """\
# Written by benchmarks/measured_cycles.py. Errors are the model's, in %, as mean and standard deviation.
# Derived from: M. Schelbergen, R. Schmehl, B. Buchholz, J. Breuer and J. Peschel, Kite power flight data acquired on
# 8 October 2019, github.com/awegroup/Flightdata08102019 (commit 813f8cb). Measured by Kitepower B.V. CC BY 4.0,
# https://creativecommons.org/licenses/by/4.0/. Changed: every other cycle is averaged by phase, then over all.
# The flight does not represent Kitepower's state of the art.
"""
TITLES = {"out_power": "Reeling out", "in_power": "Reeling in", "cycle_power": "Whole cycle"}


def spread(values) -> list[float]:
    return [round(float(figure), 2) for figure in (np.mean(values), np.std(values, ddof=1))]


def draw(real, modelled) -> None:
    figure = style.figure(9.5, 3.9)
    looks = {
        "anemometer": ("wind from the anemometer at 6 m", style.GREY),
        "fitted": ("wind fitted to each cycle's reel-out speed", style.BLUE),
    }
    for at, (axes, title) in enumerate(zip(figure.subplots(1, 3), TITLES.values(), strict=True)):
        for name, (words, colour) in looks.items():
            axes.plot(real[:, at] / 1e3, modelled[name][:, at] / 1e3, "o", ms=3.5, color=colour, label=words)
        middle = real[:, at].mean() / 1e3
        axes.axline((middle, middle), slope=1, color=style.INK, lw=0.8, label="model equals measurement")
        axes.set(title=title, xlabel="Measured power (kW)", ylabel="Modelled power (kW)")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    credit = "Data: Schelbergen et al., measured by Kitepower B.V., CC BY 4.0; averaged by phase. "
    credit += "The flight does not represent Kitepower's state of the art."
    figure.supxlabel(credit, fontsize=7.5)
    figure.savefig(PICTURE)


def main(folder: Path) -> None:
    with (folder / "cycles.csv").open(encoding="utf-8") as file:
        cycles = [{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(file)]
    usual, smooth = measured.flown_design(), measured.flown_design(0.015)
    fitted = [measured.fitted_wind(usual, cycle) for cycle in cycles]
    logged = [cycle["wind_6m"] for cycle in cycles]
    ways = {"anemometer": (usual, logged), "smooth_ground": (smooth, logged), "fitted": (usual, fitted)}
    real = np.array([[cycle[name] for name in TITLES] for cycle in cycles])
    modelled = {
        name: np.array([measured.powers(design, *pair) for pair in zip(cycles, winds, strict=True)])
        for name, (design, winds) in ways.items()
    }
    errors = {
        way: dict(zip(TITLES, map(spread, 100 * (found / real - 1).T), strict=True)) for way, found in modelled.items()
    }
    means = {
        name: round(float(np.mean([cycle[name] for cycle in cycles])), 3)
        for name in (*measured.INPUTS, *TITLES, "cycle_power_winch")
    }
    at_kite = [usual.air(wind, cycle["out_height"])[1] for cycle, wind in zip(cycles, fitted, strict=True)]
    figures = {"cycles": len(cycles), "errors": errors, "fitted_wind_at_kite": spread(at_kite), "mean_cycle": means}
    figures["reel_in_correlation"] = round(float(np.corrcoef(real[:, 1], modelled["fitted"][:, 1])[0, 1]), 2)
    figures["mean_cycle_modelled"] = [round(power, 1) for power in measured.of_mean_cycle(means)]
    text = yaml.safe_dump(figures, sort_keys=False, default_flow_style=None, width=116)
    measured.FIGURES.write_text(HEADING + text, "utf-8")
    with style.applied():
        draw(real, modelled)
    print(text)


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
