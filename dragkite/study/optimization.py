"""The optimizer: restarts of a global search and a local polish, until two of them agree."""

from collections.abc import Callable
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from dragkite.model.concept import FLY
from dragkite.plant.keys import LIMITS, VARIABLES
from dragkite.plant.spec import Spec
from dragkite.study import flying, polish, search
from dragkite.study.evaluation import Evaluation, evaluate
from dragkite.study.goal import Function
from dragkite.study.problem import Problem
from dragkite.study.search import Candidate
from dragkite.study.threads import one_thread

_ROUNDS = (10, 10, 30, 60, 120, 240)  # generations of each restart's search
_MORE_ROUNDS = 4  # for other objectives than the default, as some have several optima far apart
_POPULATION = 20


class Answer(NamedTuple):
    """The best design that was found, and how it was found."""

    plant: Spec
    result: Evaluation
    objective: float
    active: tuple[str, ...]
    problem: Problem
    found: Candidate
    notes: list[str]


@one_thread()
def solve(study: Spec, function: Function | None = None, step: Callable[[], None] | None = None) -> Answer:
    """Solve the `optimize` section. `step` is called now and then, for a progress display."""
    problem = _without_forced(Problem(study, function, step))
    random = np.random.default_rng(problem.seed)
    found, confirmed = _search(problem, random)
    problem.on_step = None
    notes = [f"{key} changes nothing in the objective or the limits" for key in _idle(problem, found, random)]
    notes += _caveats(problem)
    if not confirmed and found.violation == 0:
        notes.append("no two restarts reached the same optimum, so a better design may exist; try other seeds")
    return _answer(problem, found, notes)


def _search(problem: Problem, random: np.random.Generator) -> tuple[Candidate, bool]:
    """The best candidate, and whether a second run confirmed it."""
    x = problem.box.position(flying.starting_values(problem.study))[None]
    hint = Candidate.best(x, problem.measure(x))
    if not problem.box:
        return hint, True
    if problem.flown:
        return _search_flown(problem, hint, random), True
    found, confirmed = _search_and_polish(problem, random) if problem.polish else _search_alone(problem, random)
    if found.violation > 0 and hint.violation == 0:  # a feasible region so thin that only the user knew it
        found = _refine(problem, hint, random)
    return found, confirmed


def _caveats(problem: Problem) -> list[str]:
    values = problem.study.values
    notes = flying.simulator_of(problem.concept).caveats(values) if problem.flown else []
    if "built_for.air_density" in values:
        resized = [key for key in problem.box.keys if key.startswith(problem.concept.hardware)]
        notes += [f"{key} is a variable, so the hardware is not the one that was built" for key in resized]
    return notes


def _without_forced(problem: Problem) -> Problem:
    """Fix each variable that a condition allows only at one of its bounds, which no search would hit exactly."""
    size = len(problem.box)
    if not size or problem.flown:
        return problem
    margins = problem.measure(0.5 + np.vstack([np.zeros(size), -np.eye(size), np.eye(size)]) / 2).constraints
    forced = ((margins[:, :1] < 0) & (margins[:, 1:] == 0)).any(axis=0).reshape(2, size)
    pinned = {
        f"{VARIABLES}{key}.{other}": problem.bounds[key][end]
        for (end, other), row in zip((("min", "max"), ("max", "min")), forced, strict=True)
        for key in compress(problem.box.keys, row)
    }
    return Problem(problem.study.fixed(pinned), problem.objective.function, problem.on_step) if pinned else problem


def _search_and_polish(problem: Problem, random: np.random.Generator) -> tuple[Candidate, bool]:
    """Restarts begin at random, never at the plant's own values, so that the answer does not depend on those."""
    smooth: list[Candidate] = []
    searched: list[Candidate] = []
    confirmed = False
    more = 0 if problem.objective.is_usual else _MORE_ROUNDS
    for generations in _ROUNDS[:1] * more + _ROUNDS:
        start = search.random_start(problem, random)
        searched.append(search.evolve(problem, start, random, population=_POPULATION, generations=generations))
        smooth.append(polish.relaxed(problem, searched[-1]))
        smooth.sort(key=Candidate.rank)
        if confirmed := len(smooth) > 1 + more and smooth[0].violation == 0 and smooth[0].agrees_with(smooth[1], 1e-7):
            break
    if "site.climate" in problem.plant.values and smooth[0].violation == 0:
        smooth[0] = _hop(problem, smooth[0])
    polished = polish.whole(problem, smooth[0])
    best = min([polished, *searched], key=Candidate.rank)
    if confirmed and polished.violation == 0 and best.agrees_with(polished, 1e-7):
        return best, True
    return _refine(problem, best, random), confirmed or smooth[0].agrees_with(smooth[1], 1e-3)


def _hop(problem: Problem, start: Candidate) -> Candidate:
    """Polish from higher up and lower down too, as the corners of a measured profile make local optima."""
    key = next((key for key in problem.concept.raising if key in problem.box.keys), "")
    best = start
    for factor in (0.78, 1.28) if key else ():
        for _ in range(5):
            design = problem.box.design(best.x)
            found = polish.relaxed(problem, best._replace(x=problem.box.position(design | {key: factor * design[key]})))
            if not found.beats(best) or found.agrees_with(best, 1e-7):
                break
            best = found
    return best


def _refine(problem: Problem, start: Candidate, random: np.random.Generator) -> Candidate:
    """Where gradients fail, as on a kink or with nothing feasible, CMA-ES goes on to the end."""
    best = search.evolve(problem, start, random, population=_POPULATION, generations=600, spread=0.02)
    polished = polish.whole(problem, polish.relaxed(problem, best))
    return polished if polished.beats(best) else best


def _search_alone(problem: Problem, random: np.random.Generator) -> tuple[Candidate, bool]:
    found: list[Candidate] = []
    for population in (_POPULATION, _POPULATION, 2 * _POPULATION, 4 * _POPULATION):
        start = search.random_start(problem, random)
        found.append(search.evolve(problem, start, random, population=population, generations=600))
        found.sort(key=Candidate.rank)
        if len(found) > 1 and found[0].agrees_with(found[1], 1e-4):
            return found[0], True
    return found[0], False


def _search_flown(problem: Problem, start: Candidate, random: np.random.Generator) -> Candidate:
    """Flight is too rough for gradients, and most random designs crash, so the plant's own values are one start."""
    size = len(problem.box)
    run = partial(search.evolve, problem, random=random, population=8 + size // 2 * 2, tolerance=2e-4)
    starts = (start, search.random_start(problem, random, 16 * size))
    scouts = [run(one, spread=0.08, generations=4 + 2 * size) for one in starts]
    return run(min(scouts, key=Candidate.rank), spread=0.04, generations=12 + 12 * size)


def _idle(problem: Problem, found: Candidate, random: np.random.Generator) -> list[str]:
    """Variables that move neither the cost nor a limit, at the optimum or at a few random designs."""
    size = len(problem.box)
    if not size:
        return []
    bases = np.vstack([found.x, random.random((0 if problem.flown else 3, size))])
    x = np.repeat(bases[:, None, None], 3, axis=2).repeat(size, axis=1)  # base, variable, trial value, coordinate
    for index in range(size):
        x[:, index, :, index] = (
            np.clip(found.x[index] + np.array([-0.02, 0, 0.02]), 0, 1) if problem.flown else (0.1, 0.5, 0.9)
        )
    measured = problem.measure(x.reshape(-1, size))
    if (measured.constraints[0] < 0).all():  # the objective has no value, which its own margin says
        return []
    rows = [measured.constraints[row] for row, name in enumerate(measured.names) if name.startswith(LIMITS)]
    table = np.array([measured.cost, *rows]).reshape(-1, len(bases), size, 3)
    moved = (np.ptp(table, axis=3) > 1e-12 * np.abs(table).max(axis=3)).any(axis=(0, 1))
    return [key for key, moves in zip(problem.box.keys, moved, strict=True) if not moves]


def _answer(problem: Problem, found: Candidate, notes: list[str]) -> Answer:
    """The design as a plain plant, evaluated the way that a user would."""
    study = problem.plant.fixed(problem.box.design(found.x))
    plain = evaluate(study)
    margins = plain.margins | problem.limits.margins(study.values, plain.results)
    objective = float(np.ravel(problem.objective(study.values, plain.results, plain.margins, 1))[0])
    if not np.isfinite(objective):
        margins["objective_defined"] = -1.0
    holding, near = (0.01, 0.005) if problem.flown else (1e-4, 1e-6)  # a margin, and a share of a range
    active = [
        f"{VARIABLES}{key}.{end}"
        for key, position in zip(problem.box.keys, found.x, strict=True)
        for end, edge in (("min", 0), ("max", 1))
        if abs(position - edge) < near
    ]
    active += [name for name, margin in margins.items() if 0 <= margin < holding]
    plant = study.without("optimize", "sweep", "cases")
    plant = plant.fixed({FLY: True}) if problem.flown else plant
    return Answer(plant, plain._replace(margins=margins), objective, tuple(active), problem, found, notes)
