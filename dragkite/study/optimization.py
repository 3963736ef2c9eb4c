"""A study's optimum as a plant, and what must be said of it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dragkite.core.concept import BUILT_AIR, FLY
from dragkite.optimize.problem import Candidate
from dragkite.optimize.search import search
from dragkite.parallel.threads import one_thread
from dragkite.plant.keys import LIMITS, VARIABLES
from dragkite.plant.spec import Spec
from dragkite.study import flying, work_limits
from dragkite.study.evaluation import Evaluation, evaluate
from dragkite.study.goal import Function
from dragkite.study.problem import PlantProblem


class Answer(NamedTuple):
    """The best design that was found, and how it was found."""

    plant: Spec
    result: Evaluation
    objective: float
    active: tuple[str, ...]
    problem: PlantProblem
    found: Candidate
    warnings: list[str]


@one_thread()
def solve(study: Spec, function: Function | None = None, step: Callable[[], None] | None = None) -> Answer:
    """Solve the `optimize` section. `step` is called now and then, for a progress display."""
    work_limits.refuse_if_slow(study, "optimizing")
    problem = PlantProblem(study, function, step)
    random = np.random.default_rng(problem.seed)
    found, of_search = search(problem, problem.box.position(flying.starting_values(study)), problem.polish, random)
    if problem.objective.error and not problem.objective.has_worked:
        raise problem.objective.error
    problem.on_step = None
    warnings = [f"{key} changes nothing in the objective or the limits" for key in _idle(problem, found, random)]
    return _answer(problem, found, warnings + _caveats(problem) + (of_search if found.feasible else []))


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


def _answer(problem: PlantProblem, found: Candidate, warnings: list[str]) -> Answer:
    """The design as a plain plant, evaluated the way that a user would."""
    study = problem.plant.fixed(
        problem.box.design(found.x) | ({problem.count.parameter: "auto"} if problem.count else {})
    )
    plain = evaluate(study)
    margins = plain.margins | problem.limits.margins(study.values, plain.results)
    objective = float(np.ravel(problem.objective(study.values, plain.results, plain.margins, 1))[0])
    if not np.isfinite(objective):
        margins["objective_defined"] = -1.0
    holding, near = (
        (0.01, 0.005) if problem.flown else (max(1e-4, problem.noise), 1e-6)
    )  # a margin, and a share of a range
    active = [
        f"{VARIABLES}{key}.{end}"
        for key, position in zip(problem.box.keys, found.x, strict=True)
        for end, edge in (("min", 0), ("max", 1))
        if key in problem.bounds and abs(position - edge) < near
    ]
    active += [name for name, margin in margins.items() if 0 <= margin < holding]
    plant = study.without("optimize", "sweep", "cases")
    plant = plant.fixed({FLY: True}) if problem.flown else plant
    return Answer(plant, plain._replace(margins=margins), objective, tuple(active), problem, found, warnings)
