"""A study's optimum as a plant, and what must be said of it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dragkite.core.concept import BUILT_AIR, FLY
from dragkite.core.quantity import Quantity
from dragkite.optimize.problem import Candidate, Trace
from dragkite.optimize.search import Found
from dragkite.parallel.progress import Listener
from dragkite.parallel.threads import one_thread
from dragkite.plant.keys import CONFIDENCE, LIMITS, VARIABLES
from dragkite.plant.spec import Spec
from dragkite.study import flying, work_limits
from dragkite.study.evaluation import Evaluation, evaluate
from dragkite.study.goal import Function
from dragkite.study.problem import PlantProblem
from dragkite.study.uncertain.confidence import problem_of
from dragkite.study.uncertain.inputs import Uncertain, shapes_design

_UNCONFIRMED = (
    "no two independent runs reached the same optimum, so a better design may exist; try other seeds in optimize.seed"
)
_UNFINISHED = "the search was stopped before its end, so this is no optimum"
_NUDGE = 0.01  # of a variable's range


@dataclass
class Answer:
    """The best design that was found, and how it was found."""

    plant: Spec
    result: Evaluation
    objective: float
    problem: PlantProblem
    found: Candidate
    trace: Trace
    confirmed: bool | None
    warnings: list[str]
    finished: bool = True

    @cached_property
    def active(self) -> tuple[str, ...]:
        """What holds the design: a margin that a nudge would use up, and a bound whose variable has some effect."""
        problem, x, box = self.problem, np.clip(self.found.x, 0, 1), self.problem.box
        if not self.finished or not len(box):
            return ()
        small, near = (0.01, 0.005) if problem.flown else (max(1e-4, problem.noise), 1e-6)
        tight = [name for name, margin in self.result.margins.items() if 0 <= margin < small]
        trials = np.vstack([x, np.clip(x + _NUDGE * np.vstack([np.eye(len(x)), -np.eye(len(x))]), 0, 1)])
        measured = problem.smooth(trials, {})
        rows = {name: row for name, row in zip(measured.names, measured.constraints, strict=True) if name in tight}
        table = np.array([measured.cost, *rows.values()])
        moves = (abs(table[:, 1:] - table[:, :1]) > 1e-12 * abs(table[:, :1])).reshape(-1, len(x)).any(axis=0)
        bounds = [
            f"{VARIABLES}{key}.{end}"
            for key, position, matters in zip(box.keys, x, moves, strict=True)
            for end, edge in (("min", 0), ("max", 1))
            if key in problem.bounds and abs(position - edge) < near and matters
        ]
        held = (name for name, row in rows.items() if row[0] < np.ptp(row) and name != CONFIDENCE)
        return (*problem.binding, *bounds, *held)


class Stopped(KeyboardInterrupt):
    """Ctrl-C during a search. `answer` gives the best design so far."""

    def __init__(self, answer: Callable[[], Answer]) -> None:
        super().__init__()
        self.answer = answer


@one_thread()
def solve(
    study: Spec, function: Function | None = None, listener: Listener | None = None, usual_method: str = "cma"
) -> Answer:
    """Solve the `optimize` section, by the method that it names or else the usual one."""
    work_limits.refuse_if_slow(study, "optimizing")
    problem = problem_of(study, function, usual_method)
    random = np.random.default_rng(problem.seed)

    objective = study.keys.results.get("" if function else problem.objective.formula.text, Quantity("", "", ""))

    def tell(trace: Trace) -> None:
        if listener and (best := trace.best):
            listener.searching(trace.stage, objective, problem.sign * best.cost, best.feasible)

    trace = problem.trace = Trace(tell)
    try:
        start = problem.box.position(flying.starting_values(study))
        found = problem.solve(start, random)
    except KeyboardInterrupt:
        if trace.best is None:
            raise
        raise Stopped(lambda: _unfinished(problem, trace)) from None
    finally:
        problem.trace = None
    if problem.objective.error and not problem.objective.has_worked:
        raise problem.objective.error
    warnings = [f"{key} changes nothing in the objective or the limits" for key in _idle(problem, found.best, random)]
    warnings += _caveats(problem)
    if found.confirmed is False and found.best.feasible:
        warnings.append(_UNCONFIRMED)
    return _answer(problem, found, trace, warnings)


def _unfinished(problem: PlantProblem, trace: Trace) -> Answer:
    seen = [trace.best, trace.relaxed and problem.measure(trace.relaxed.x[None]).best()]
    answer = _answer(problem, Found(min(filter(None, seen), key=Candidate.rank), False), trace, [_UNFINISHED])
    answer.finished = False
    return answer


def _caveats(problem: PlantProblem) -> list[str]:
    values = problem.study.values
    warnings = flying.simulator_of(problem.concept).caveats(values) if problem.flown else []
    if BUILT_AIR in values:
        resized = [
            key
            for key in problem.bounds
            if key in problem.box.keys and key.startswith(problem.concept.hints.hardware_keys)
        ]
        warnings += [f"{key} is a variable, so the hardware is not the one that was built" for key in resized]
    return warnings


def _idle(problem: PlantProblem, found: Candidate, random: np.random.Generator) -> list[str]:
    """Variables that move neither the cost nor a limit, at the optimum or at a few random designs."""
    size = len(problem.box)
    if not problem.searched.any():
        return []
    bases = np.vstack([found.x, random.random((0 if problem.flown else 3, size))])
    x = np.repeat(bases[:, None, None], 3, axis=2).repeat(size, axis=1)  # base, variable, trial value, coordinate
    for index in range(size):
        nearby = problem.flown and not problem.box.whole[index]
        x[:, index, :, index] = (
            np.clip(found.x[index] + np.array([-0.02, 0, 0.02]), 0, 1) if nearby else (0.1, 0.5, 0.9)
        )
    measured = problem.measure(x.reshape(-1, size))
    if (measured.constraints[0] < 0).all():  # the objective has no value, which its own margin says
        return []
    rows = [measured.constraints[row] for row, name in enumerate(measured.names) if name.startswith(LIMITS)]
    table = np.array([measured.cost, *rows]).reshape(-1, len(bases), size, 3)
    moved = (np.ptp(table, axis=3) > 1e-12 * np.abs(table).max(axis=3)).any(axis=(0, 1))
    return [key for key, moves in zip(problem.box.keys, moved, strict=True) if key in problem.bounds and not moves]


def _answer(problem: PlantProblem, found: Found, trace: Trace, warnings: list[str]) -> Answer:
    """The design as a plain plant, evaluated the way that a user would."""
    study = problem.design_at(found.best.x)
    plain = evaluate(study)
    margins = plain.margins | problem.limits.margins(study.values, plain.results)
    objective = float(np.ravel(problem.objective(study.values, plain.results, plain.margins, 1))[0])
    objective, more = problem.checked(found.best.x, objective)
    margins |= more
    if not np.isfinite(objective):
        margins["objective_defined"] = -1.0
    plant = study.without("optimize", "sweep", "cases")
    if shapes_design(study) and study.has("uncertainty"):
        plant = plant.fixed({"uncertainty.hardware": Uncertain(study).hardware})
    plant = plant.fixed({FLY: True}) if problem.flown else plant
    result = plain._replace(margins=margins)
    return Answer(plant, result, objective, problem, found.best, trace, found.confirmed, warnings)
