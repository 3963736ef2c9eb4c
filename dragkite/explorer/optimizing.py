"""From what the page asks for to a study, and from its optimum back to the page."""

from typing import Any, NamedTuple

import numpy as np

from dragkite.api.compared import POWER, RATING, with_rating
from dragkite.core.errors import InputError
from dragkite.explorer import controls
from dragkite.explorer.controls import Span
from dragkite.explorer.workbench import Workbench
from dragkite.parallel.progress import Listener
from dragkite.plant import loading
from dragkite.plant.keys import CONFIDENCE, VARIABLES
from dragkite.plant.spec import Spec
from dragkite.report.document import Document
from dragkite.saved import documents
from dragkite.study import optimization
from dragkite.study.evaluation import evaluate
from dragkite.text import values
from dragkite.text.formulas import Formula

_SENSES = {"minimize": "lowest", "maximize": "highest"}
_RUNNING = ("flight.", "operation.")
_TRIALS = 9  # along a slider


class Wishes(NamedTuple):
    """As the page sends them. The rating is in kW and the confidence in percent, and either may be empty."""

    ticked: Any
    goal: Any
    rating: Any = ""
    confidence: Any = ""


class Goal(NamedTuple):
    sense: str
    formula: Formula
    words: str


def goals(bench: Workbench) -> list[Goal]:
    """The study's own, and then the usual ones that are among the plant's headlines."""
    study, shown = bench.study, bench.start
    usual = {"lcoe": "minimize", study.keys.concept.objective: "maximize"}
    given = [(sense, study.values[f"optimize.{sense}"]) for sense in _SENSES if f"optimize.{sense}" in study.values]
    if study.has("optimize") and not given:
        given = [("maximize", Formula(study.keys.concept.objective))]
    given += [(usual[name], Formula(name)) for name in shown.presentation.headlines if name in usual]
    found = [Goal(sense, formula, f"{_SENSES[sense]} {shown.label(formula.text)}") for sense, formula in given]
    return [*{goal.words: goal for goal in found}.values()]


def study_at(bench: Workbench, state: Any, wishes: Wishes) -> tuple[Spec, str]:
    """The design on the page, with the study's limits and the ticked parameters free, and a remark on those held."""
    plant = bench.plant_at(state)
    ticked = wishes.ticked if isinstance(wishes.ticked, list) else []
    free = [key for key in controls.usable(plant, bench.controls) if key in ticked]
    spans = {key: span for key in free if (span := bench.controls[key].span)}
    chosen = next((one for one in goals(bench) if one.words == wishes.goal), None)
    if not spans or not chosen:
        raise InputError("Tick the parameters that the optimizer may change.")
    added = [key for key in spans if key not in bench.bounds and chosen.formula.text == "lcoe"]
    held = [key for key in added if _costs_nothing(plant, key, spans[key])]
    labels = ", ".join(bench.start.label(key) for key in held)
    remark = f"Held, since the model puts no price on a better value: {labels}." if held else ""
    if len(held) == len(spans):
        raise InputError(f"{remark} Tick another parameter.")
    replaced = (VARIABLES, CONFIDENCE, "optimize.minimize", "optimize.maximize")
    section = {
        key: value
        for key, value in bench.study.values.items()
        if key.startswith("optimize.") and not key.startswith(replaced)
    }
    section[f"optimize.{chosen.sense}"] = chosen.formula
    for key, span in spans.items():
        if key not in held:
            section |= {f"{VARIABLES}{key}.min": np.float64(span.low), f"{VARIABLES}{key}.max": np.float64(span.high)}
    study = loading.build(plant.fixed(section).settings)
    if confidence := _typed(wishes.confidence, "%"):
        study = loading.replaced(study, {CONFIDENCE: confidence})
    return rated(study, wishes.rating), remark


def rated(study: Spec, rating: Any) -> Spec:
    try:
        return with_rating(study, values.amount(text, POWER)) if (text := _typed(rating, "kW")) else study
    except InputError as error:
        raise InputError(f"Rating: {error}") from None


def _typed(text: Any, unit: str) -> str:
    """A number with its unit. Other text could be a formula."""
    if not (text := str(text or "").strip().removesuffix(unit)):
        return ""
    try:
        return f"{float(text)!r} {unit}"
    except ValueError:
        raise InputError(f"Give a plain number of {unit}, such as 90, or leave the box empty.") from None


def _costs_nothing(plant: Spec, key: str, span: Span) -> bool:
    """Whether one end of a slider gives the most energy and the cheapest, for no more investment.

    How a plant is flown or run has no price either, but is a true choice if a condition fails at that end.
    """
    trials = np.linspace(span.low, span.high, _TRIALS)
    try:
        found = evaluate(loading.replaced(plant, {key: trials}))
    except InputError:  # a count, or a value that another rules out
        return False
    lcoe, energy, investment = (
        np.broadcast_to(found.results[name], trials.shape) for name in ("lcoe", "annual_energy", "investment")
    )
    end = 0 if lcoe[0] < lcoe[-1] else -1
    best = lcoe[end] <= lcoe.min() and energy[end] >= energy.max() and investment[end] <= investment.min()
    margins = [np.broadcast_to(one, trials.shape) for one in found.margins.values()]
    return bool(best) and not (key.startswith(_RUNNING) and any(one[end] < 0 <= one.max() for one in margins))


def solve(study: Spec, listener: Listener) -> optimization.Answer:
    return optimization.solve(study, listener=listener, usual_method="quick")


def optimum(start: Spec, best: optimization.Answer) -> dict[str, float]:
    """What the optimizer chose, which may include a count that was `auto`, and the rating that was asked for."""
    keys = [*best.problem.bounds, *best.problem.box.keys]
    keys += [RATING] if best.plant.settings.values.get(RATING) != start.settings.values.get(RATING) else []
    return {key: float(value) for key in keys if isinstance(value := best.plant.values[key], float)}


def document(study: Spec, best: optimization.Answer) -> Document:
    more = {"search_warnings": best.warnings, "optimization": documents.optimization(study, best)}
    return Document(documents.quick_record(best.plant, more, best.result))
