"""The optimizer: restarts of a global search and a local polish, until two of them agree."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from dragkite.errors import InputError
from dragkite.plant import keys
from dragkite.plant.changes import Change, Place
from dragkite.plant.plant import Plant
from dragkite.study import flying, polish, search
from dragkite.study.evaluation import Result, evaluate, need_plant
from dragkite.study.problem import DEFAULT_OBJECTIVE, Objective, Problem
from dragkite.study.search import Candidate
from dragkite.study.threads import one_thread

_ROUNDS = (10, 10, 30, 60, 120, 240)  # generations of each restart's search
_MORE_ROUNDS = 4  # for other objectives than the default, as some have several optima far apart
_POPULATION = 20
_HARDWARE = (
    "wing.",
    "rotors.",
    "tether.",
    "powertrain.",
    "built_for.",
    "flight.nominal_airspeed",
    "flight.power_ratio",
)


@dataclass(frozen=True)
class Optimum:
    """The best design that was found. If `result.feasible` is false, it is the one that violates least."""

    plant: Plant
    result: Result
    objective: float
    active: tuple[str, ...]  # the bounds, limits and conditions that hold it
    _problem: Problem
    _found: Candidate
    _notes: list[str]

    def __repr__(self) -> str:
        return f"<Optimum {self.objective:.7g}, {self.result!r}>"


def optimize(
    plant: Plant,
    *,
    variables: Mapping[str, Any] | None = None,
    limits: Mapping[str, Any] | None = None,
    maximize: str | Objective | None = None,
    minimize: str | Objective | None = None,
    seed: int | None = None,
    polish: bool | None = None,
) -> Optimum:
    """The best design. Each argument that is given replaces that part of the plant's own `optimize` section.

    Variables and limits map names to (min, max), where a limit's end may be None. The objective is a result's name,
    a formula, or a function of (plant, result) that returns a number; by default `budget_per_area` is maximized.
    """
    need_plant(plant)
    if maximize is not None and minimize is not None:
        raise InputError("give maximize or minimize, not both")
    given: dict[str, Any] = {"variables": variables, "limits": limits, "maximize": maximize, "minimize": minimize}
    given |= {"seed": seed, "polish": polish}
    section = {f"optimize.{name}": value for name, value in given.items() if value is not None}
    function = next((value for value in (maximize, minimize) if callable(value)), None)
    named = {key: "budget_per_area" if value is function else value for key, value in section.items()}
    best = solve(plant._without(*section).replace(named), function)
    for note in best._notes:
        warnings.warn(note, stacklevel=2)
    return best


@one_thread()
def solve(plant: Plant, function: Objective | None = None, step: Callable[[], None] | None = None) -> Optimum:
    """Solve the plant's `optimize` section. `step` is called now and then, for a progress display."""
    problem = _without_forced(Problem(plant, function, step))
    random = np.random.default_rng(problem.seed)
    x = problem.position(flying.starting_values(plant))[None]
    found, confirmed = Candidate.best(x, problem.measure(x)), True
    if problem.keys:
        hint = found
        strategy = _search_and_polish if problem.polish else _search_alone
        found, confirmed = (_search_flown(problem, hint, random), True) if problem.flown else strategy(problem, random)
        if (
            found.violation > 0 and hint.violation == 0 and not problem.flown
        ):  # a feasible region so thin that only the user knew it
            found = _refine(problem, hint, random)
    problem.on_step = None
    notes = [f"{key} changes nothing in the objective or the limits" for key in _idle(problem, found, random)]
    if problem.flown and plant._values.get("simulation.integrator") == "euler":
        notes.append("forward Euler adds energy on every turn, and the optimizer gains from that; take rk4")
    if "built_for.air_density" in plant._values:
        resized = [key for key in problem.keys if key.startswith(_HARDWARE)]
        notes += [f"{key} is a variable, so the hardware is not the one that was built" for key in resized]
    if not confirmed and found.violation == 0:
        notes.append("no two restarts reached the same optimum, so a better design may exist; try other seeds")
    return _optimum(problem, found, notes)


def _without_forced(problem: Problem) -> Problem:
    """Fix each variable that a condition allows only at one of its bounds, which no search would hit exactly."""
    size = len(problem.keys)
    if not size or problem.flown:
        return problem
    margins = problem.measure(0.5 + np.vstack([np.zeros(size), -np.eye(size), np.eye(size)]) / 2).constraints
    forced = ((margins[:, :1] < 0) & (margins[:, 1:] == 0)).any(axis=0).reshape(2, size)
    changes = [
        Change(f"{keys.VARIABLES}{key}.{other}", problem.bounds[key][end], Place())
        for (end, other), row in zip((("min", "max"), ("max", "min")), forced, strict=True)
        for key in compress(problem.keys, row)
    ]
    return Problem(problem.study._with(changes), problem.function, problem.on_step) if changes else problem


def _search_and_polish(problem: Problem, random: np.random.Generator) -> tuple[Candidate, bool]:
    """Restarts begin at random, never at the plant's own values, so that the answer does not depend on those."""
    smooth: list[Candidate] = []
    searched: list[Candidate] = []
    confirmed = False
    more = 0 if problem.formula == DEFAULT_OBJECTIVE and not problem.function else _MORE_ROUNDS
    for generations in _ROUNDS[:1] * more + _ROUNDS:
        start = search.random_start(problem, random)
        searched.append(search.evolve(problem, start, random, population=_POPULATION, generations=generations))
        smooth.append(polish.relaxed(problem, searched[-1]))
        smooth.sort(key=Candidate.rank)
        if confirmed := len(smooth) > 1 + more and smooth[0].violation == 0 and smooth[0].agrees_with(smooth[1], 1e-7):
            break
    if "site.climate" in problem.plant._values and smooth[0].violation == 0:
        smooth[0] = _hop(problem, smooth[0])
    polished = polish.whole(problem, smooth[0])
    best = min([polished, *searched], key=Candidate.rank)
    if confirmed and polished.violation == 0 and best.agrees_with(polished, 1e-7):
        return best, True
    return _refine(problem, best, random), confirmed or smooth[0].agrees_with(smooth[1], 1e-3)


def _hop(problem: Problem, start: Candidate) -> Candidate:
    """Polish from a higher and a lower altitude too, as the corners of a measured profile make local optima."""
    key = next((key for key in ("tether.length", "flight.elevation") if key in problem.keys), "")
    best = start
    for factor in (0.78, 1.28) if key else ():
        for _ in range(5):
            design = {name: value[0] for name, value in problem.variables(best.x[None]).items()}
            found = polish.relaxed(problem, best._replace(x=problem.position(design | {key: factor * design[key]})))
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
    size = len(problem.keys)
    run = partial(search.evolve, problem, random=random, population=8 + size // 2 * 2, tolerance=2e-4)
    starts = (start, search.random_start(problem, random, 16 * size))
    scouts = [run(one, spread=0.08, generations=4 + 2 * size) for one in starts]
    return run(min(scouts, key=Candidate.rank), spread=0.04, generations=12 + 12 * size)


def _idle(problem: Problem, found: Candidate, random: np.random.Generator) -> list[str]:
    """Variables that move neither the cost nor a limit, at the optimum or at a few random designs."""
    size = len(problem.keys)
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
    rows = [measured.constraints[row] for row, name in enumerate(measured.names) if name.startswith(keys.LIMITS)]
    table = np.array([measured.cost, *rows]).reshape(-1, len(bases), size, 3)
    moved = (np.ptp(table, axis=3) > 1e-12 * np.abs(table).max(axis=3)).any(axis=(0, 1))
    return [key for key, moves in zip(problem.keys, moved, strict=True) if not moves]


def _optimum(problem: Problem, found: Candidate, notes: list[str]) -> Optimum:
    """The design as a plain plant, evaluated the way that a user would."""
    chosen = {key: values[0] for key, values in problem.variables(np.clip(found.x, 0, 1)[None]).items()}
    study = problem.plant._with([Change(key, value, Place()) for key, value in chosen.items()], checked=False)
    plain = evaluate(study)
    margins = plain._margins | problem.limit_margins(study._values, plain._results)
    objective = float(np.ravel(problem.objective(study._values, plain._results, plain._margins, 1))[0])
    if not np.isfinite(objective):
        margins["objective_defined"] = -1.0
    holding, near = (0.01, 0.005) if problem.flown else (1e-4, 1e-6)  # a margin, and a share of a range
    active = [
        f"{keys.VARIABLES}{key}.{end}"
        for key, position in zip(problem.keys, found.x, strict=True)
        for end, edge in (("min", 0), ("max", 1))
        if abs(position - edge) < near
    ]
    active += [name for name, margin in margins.items() if 0 <= margin < holding]
    plant = study._without("optimize", "sweep", "cases")
    if problem.flown:
        plant = plant._with([Change("simulation.evaluate", True, Place())], checked=False)
    result = Result(plain._results, margins, ())
    return Optimum(plant, result, objective, tuple(active), problem, found, notes)
