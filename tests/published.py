"""The published figures, and our own values for them. The validation page is made from this too."""

from decimal import Decimal
from functools import cache
from pathlib import Path

import yaml

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.study.grid import Grid

FIGURES = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text("utf-8"))

_LAST_DIGIT = {"capacity_factor": 1e-4, "rated_efficiency": 1e-4, "voltage_drop": 1e-4, "tether_diameter": 1e-5}


def tolerance(group, name, printed):
    if group == "rounded_plants":
        return 0.01 * printed
    return max(1e-4 * printed, _LAST_DIGIT.get(name, 0.01) / 2)


def last_digit(text):
    return 10.0 ** Decimal(text).as_tuple().exponent


@cache
def _point(study, case, at):
    """The optimum at one point of a shipped sweep, which must hold that point."""
    grid = Grid(spec_of(dk.load(study)))
    labels = [grid.label(index) for index in range(grid.size)]
    wanted = {"case": case, "swept": dict.fromkeys(grid.axes, at)}
    best = dk.optimize(dk.Plant(grid.plant(labels.index(wanted))))
    assert best.result.feasible
    return {**best.plant.parameters, **best.result}


def sensitivity(row):
    quantity, study = row.get("quantity", "budget_per_area"), f"sweep_{row['study']}"
    value = _point(study, row.get("case"), row.get("at"))[quantity]
    if "beyond" in row:
        value -= _point(study, row.get("case"), row["beyond"])[quantity]
    return value / _point("optimize_utility_biplane", None, None)[quantity] if row.get("relative") else value


def flight(row, integrator):
    plant = dk.load(row["plant"]).replace({"simulation.integrator": integrator, "simulation.loops": 3})
    if row["figure"].startswith("flown_"):
        return dk.evaluate(plant.replace({"simulation.evaluate": True}))[row["figure"]]
    return dk.fly(plant, wind=10).points[0][row["figure"]]
