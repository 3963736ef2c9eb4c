"""One design, from its study to its record, with what a task adds to it."""

import math
import os
from collections.abc import Callable, Sequence
from typing import Any

from dragkite.api.plant import Plant, loaded
from dragkite.core.errors import InputError
from dragkite.core.quantity import Quantity
from dragkite.parallel.progress import Listener
from dragkite.plant import caveats, loading, shared_settings
from dragkite.plant.functions import Function
from dragkite.plant.keys import CONFIDENCE
from dragkite.plant.spec import Spec
from dragkite.saved import documents
from dragkite.saved.record import Record
from dragkite.study import optimization, sensitivity
from dragkite.study.evaluation import Evaluation, evaluate
from dragkite.study.uncertain import analysis, band
from dragkite.study.uncertain.inputs import Uncertain, shapes_design
from dragkite.text import values

Found = tuple[Record, Spec, Evaluation]
Task = Callable[[Spec, str, Listener, bool], Found]
"""It takes the study, the kind of result, a listener, and whether a band is wanted."""

_SHORT = 0.02  # of a chance on fresh samples, below the confidence


def design_of(
    study: Spec, listener: Listener, usual_method: str = "cma"
) -> tuple[Spec, Evaluation, optimization.Answer | None, dict[str, Any]]:
    """The plant itself or its optimum, and what the saved results say of how it was found."""
    if study.shape:
        raise InputError("a plant that holds arrays can only be evaluated; put the values into a sweep section")
    warnings = []
    if (alone := _alone(study)) is not study:
        warnings.append("this is the study's reference design: its sweep and its cases are left out")
        study = alone
    if not study.has("optimize"):
        return study, evaluate(study), None, {"warnings": warnings}
    best = optimization.solve(study, listener=listener, usual_method=usual_method)
    more = {"warnings": warnings + best.warnings, "optimization": documents.optimization(study, best)}
    more["caveats"] = caveats.of(study)
    return best.plant, best.result, best, more


def _alone(study: Spec) -> Spec:
    many = study.has("sweep") or study.settings.cases
    return loading.build(study.without("sweep", "cases").settings) if many else study


def one_design(study: Spec, kind: str, listener: Listener, banded: bool) -> Found:
    """Of the kinds design or explain, or as a plant of compare or verdict, which say less of it."""
    plant, result, more = _explained(study, kind, listener, banded)
    return documents.design_record("explain" if kind == "explain" else "design", plant, result, more), plant, result


def _explained(study: Spec, kind: str, listener: Listener, banded: bool) -> tuple[Spec, Evaluation, dict[str, Any]]:
    plant, result, best, more = design_of(study, listener)
    found = sensitivity.of_optimum(best) if best and result.feasible and kind != "verdict" else None
    if found is None and kind == "explain":
        found = sensitivity.of_fixed_design(plant)
        if best:
            why = "is infeasible" if not result.feasible else "is a flown one" if study.flown else "lies on a kink"
            more["warnings"].append(f"the optimum {why}, so it has no shadow prices and the design is held fixed")
    if found:
        more |= found | {"warnings": more["warnings"] + found["warnings"]}
    if study.has("uncertainty") and (kind == "explain" or (kind == "design" and not shapes_design(study))):
        more["warnings"] += ["the uncertainty analysis covers the steady results alone"] if study.flown else []
        its_band, more["uncertainty"] = analysis.analyse(study, plant, listener)
        more |= {"band": its_band} if banded else {}
    elif banded:
        more |= with_band(study, plant, more["warnings"])
    chance = more.get("band", {}).get("chance", 1)
    if result.feasible and chance < study.values.get(CONFIDENCE, 0) - _SHORT:
        more["warnings"].append(
            f"on fresh samples the design works in only {100 * chance:.0f} %; give more uncertainty.samples"
        )
    return plant, result, more


def with_band(study: Spec, plant: Spec, warnings: list[str]) -> dict[str, Any]:
    """The entry `band`, unless nothing is uncertain, or else a warning that says why it is left out."""
    try:
        return {"band": band.band(study, plant)} if Uncertain(study).keys else {}
    except (TypeError, ValueError) as error:
        if isinstance(error, InputError) or not any(isinstance(one, Function) for one in plant.values.values()):
            raise
    warnings.append("the cost of energy has no band, as the function of an override does not take arrays")
    return {}


def learning(study: Spec, jobs: int | None) -> Task:
    """`explain` with the worth of learning. The study is checked now."""
    from dragkite.parallel import workers
    from dragkite.study.uncertain import learning

    confident = learning.confident(_alone(study))

    def task(study: Spec, kind: str, listener: Listener, banded: bool) -> Found:
        plant, result, more = _explained(study, kind, listener, banded)
        design, found = (plant, result) if CONFIDENCE in study.values else design_of(confident, listener)[:2]
        if found.feasible:
            with workers.runner(jobs, None, listener.tell) as run:
                more["worth_of_learning"] = learning.worth(confident, design, run, listener)
            more["learning_confidence"] = confident.values[CONFIDENCE]
        else:
            more["warnings"].append("no design reaches the confidence, so the worth of learning has no start")
        return documents.design_record(kind, plant, result, more), plant, result

    return task


def breaking_even(study: Spec, target: Any, vary: str | Sequence[str] | None, jobs: int | None) -> Task:
    """The study, the target and the keys are checked now."""
    from dragkite.parallel import workers
    from dragkite.study.uncertain import break_even

    if study.flown:
        raise InputError(f"{study.name}: is flown in the simulator, so a break-even would take hours")
    alone = _alone(study)
    keys = break_even.varied(alone, listed(vary))
    formula = break_even.objective_of(alone)[0]
    value, rival = _target(alone, target, formula.text)
    if rival and (lacking := [name for name in formula.names if name not in rival.keys.quantities]):
        raise InputError(f"target: {rival.name} has no {lacking[0]}, so it cannot be compared by {formula.text}")

    def task(study: Spec, kind: str, listener: Listener, banded: bool) -> Found:
        plant, result, _, more = design_of(study, listener)
        more |= with_band(study, plant, more["warnings"]) if banded else {}
        level = break_even.reached(rival, formula, own=False) if rival else value
        if rival and math.isnan(level):
            raise InputError(f"target: {rival.name} is infeasible on this site, so it sets no target")
        with workers.runner(jobs, None, listener.tell) as run:
            rows = break_even.search(alone, plant, keys, level, rival, run, listener)
        more |= {"target": level, "target_plant": rival and rival.name, "target_is_for": formula.text}
        more |= {"break_even": {key: row["value"] for key, row in rows.items()}, "searches": rows}
        return documents.design_record(kind, plant, result, more), plant, result

    return task


def listed(names: str | Sequence[str] | None) -> list[str]:
    """Names in a list, or with commas between them."""
    texts = [names] if isinstance(names, str) else names or []
    return [name.strip() for text in texts for name in str(text).split(",") if name.strip()]


def _target(study: Spec, target: Any, objective: str) -> tuple[float, Spec | None]:
    """A value in the objective's unit, or else a plant on the study's site."""
    is_file = isinstance(target, str | os.PathLike) and os.path.isfile(target)  # noqa: PTH113 (Path raises on a long name)
    is_name = isinstance(target, str) and target.strip()[:1].isalpha()
    try:
        if is_file or is_name or isinstance(target, Plant | os.PathLike | dict):
            return math.nan, shared_settings.moved(_alone(loaded(target, None)), study)
        known = study.keys.results.get(objective, Quantity("", "", ""))
        # A bare 50 for a cost of energy is hardly meant as 50 EUR/kWh.
        price = study.keys.parameters["economics.energy_price"]
        return float(values.amount(target, price if known.unit == price.unit else known)), None
    except InputError as error:
        raise InputError(*(f"target: {problem}" for problem in error.problems)) from None
