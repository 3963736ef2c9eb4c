"""What goes into the saved results of one design."""

from typing import Any

import numpy as np

from dragkite.plant import keys, wind_source
from dragkite.plant.plant import Plant
from dragkite.plant.settings import Settings
from dragkite.plant.writing import plant_text
from dragkite.saved import record
from dragkite.saved.record import Record
from dragkite.study.evaluation import Result, power_curve
from dragkite.study.optimization import Optimum
from dragkite.study.problem import Problem


def design(plant: Plant, result: Result) -> dict[str, Any]:
    return {
        "feasible": result.feasible,
        "parameters": dict(plant.parameters),
        "results": dict(result),
        "margins": dict(result.margins),
    }


def study_settings(study: Plant) -> dict[str, Any]:
    """The `optimize` section. A limit that is a formula stays text."""
    problem = Problem(study)
    return {
        "sense": "minimize" if problem.sign > 0 else "maximize",
        "objective": problem.formula.text,
        "seed": problem.seed,
        "polish": problem.polish,
        "variables": problem.bounds,
        "limits": {
            name: {end: str(limit) if callable(limit) else limit for end, limit in ends.items()}
            for name, ends in study._settings.grouped(keys.LIMITS).items()
        },
    }


def optimization(study: Plant, best: Optimum) -> dict[str, Any]:
    found = {"value": best.objective, "active": best.active, "evaluations": best._problem.evaluations}
    return (
        study_settings(study)
        | found
        | {"history": {stage: list(steps) for stage, steps in best._problem.history.items()}}
    )


def design_record(kind: str, plant: Plant, result: Result, more: dict[str, Any]) -> Record:
    """One design with its power curve, and the plant file that gives it again."""
    content = {"description": plant._values.get("description", ""), **design(plant, result), "warnings": []} | more
    wind, notes = wind_source.facts(plant._settings, plant._values, result.altitude)
    content |= wind | {"warnings": content["warnings"] + notes}
    cut_out = plant["flight.cut_out_wind_speed"]
    edges = (result.cut_in_wind_speed, result.force_limit_wind_speed, result.rated_wind_speed)
    speeds = np.round(np.arange(0, 1.08 * cut_out, 0.1), 1)
    curve = power_curve(plant, np.unique([*speeds, *(edge for edge in edges if edge < cut_out), cut_out]))
    resolved = wind_source.written(plant._settings) | {key: plant._values[key] for key in plant._formulas}
    plain = {key: value for key, value in resolved.items() if key in keys.PARAMETERS}
    plain |= {"simulation.evaluate": True} if plant._flown else {}
    alone = Plant(Settings(plant._settings.keys, plain, climates=plant._settings.climates), checked=False)
    text = plant_text(
        alone, "The design, complete. Running it gives the same results. A study's limits are not part of it."
    )
    return Record(record.document(kind, plant.name, content), {"power_curve": vars(curve)}, {"design.yaml": text})
