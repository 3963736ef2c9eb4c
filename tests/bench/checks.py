"""What must hold of any optimum, whatever its value. Each check yields the faults that it finds, in words."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import differential_evolution

from dragkite.api.plant import Plant, spec_of
from dragkite.plant.keys import METHODS
from dragkite.study import optimization, sensitivity
from dragkite.study.problem import PlantProblem
from tests.bench.problems import pose


class Verdict(NamedTuple):
    """Of one method on one problem."""

    feasible: bool
    warned: int  # of the seeds
    short: int  # seeds that ended short of the best known, with a warning or without
    faults: list


def solve(posed, method, seed=0):
    return optimization.solve(*posed.posed(seed=seed, method=method))


def cost(answer):
    return answer.problem.objective.sign * answer.objective if answer.result.feasible else np.inf


def is_warned(answer):
    return any("better design may exist" in note for note in answer.warnings)


def judge(number, kind="smooth", seeds=3, generations=500, thorough=True, methods=METHODS):
    """A verdict for each method. Every run is also a rival of every other."""
    posed = pose(number, kind)
    answers = {method: [solve(posed, method, seed) for seed in range(seeds)] for method in methods}
    rivals = {f"another seed of {method}": min(map(cost, runs)) for method, runs in answers.items()}
    if generations:
        rivals["differential evolution"] = evolved(posed, generations)
    return {method: _verdict(number, posed, method, runs, dict(rivals), thorough) for method, runs in answers.items()}


def _verdict(number, posed, method, answers, rivals, thorough):
    best, faults = min(answers, key=cost), []

    def is_short(answer, rival):
        return rival < np.inf and cost(answer) > rival + posed.tolerance * max(abs(rival), best.problem.floor)

    if thorough:
        random = np.random.default_rng(number)
        for words, variant, same in variants(posed, best, random):
            other = solve(variant, method)
            if is_short(other, cost(best)) and not is_warned(other):
                faults.append(f"{words} gives {cost(other):.7g}, worse than {cost(best):.7g}")
            if same and best.result.feasible:
                rivals[words] = cost(other)
        faults += wrong_prices(posed, best, random) if best.result.feasible and not best.problem.hidden_kinks else []
    words = min(rivals, key=rivals.get)
    short = {seed: answer for seed, answer in enumerate(answers) if is_short(answer, rivals[words])}
    silent = [seed for seed, answer in short.items() if not is_warned(answer)]
    faults += [f"seed {seed} gives {cost(short[seed]):.7g}, but {words} {rivals[words]:.7g}" for seed in silent]
    return Verdict(best.result.feasible, sum(map(is_warned, answers)), len(short), faults)


def variants(posed, best, random):
    """Problems whose optimum cannot be worse, and whether it cannot be better either."""
    nudged = {name: _wider(ends, 1e-7) for name, ends in posed.limits.items()}
    yield "limits nudged by 1e-7", posed._replace(limits=nudged), True
    key = random.choice(list(posed.variables))
    quantity, (low, high) = best.plant.keys.parameters[key], posed.variables[key]
    looser = (low, min(high + (quantity.step or 0.2 * high), quantity.high))
    yield f"a looser bound on {key}", posed._replace(variables=posed.variables | {key: looser}), False
    fixed = (best.plant.values[key],) * 2
    yield f"{key} fixed at its optimum", posed._replace(variables=posed.variables | {key: fixed}), True


def _wider(ends, share):
    return tuple(end if end is None else end + way * share * abs(end) for end, way in zip(ends, (-1, 1), strict=True))


def evolved(posed, generations):
    """The cost of the best feasible design that SciPy's differential evolution finds."""
    problem = PlantProblem(*posed.posed())

    def ranked(x):
        measured = problem.measure(np.atleast_2d(x.T))
        return np.where(measured.violation > 0, 1e3 + np.log1p(measured.violation), np.arcsinh(measured.cost))

    options = {"maxiter": generations, "popsize": 10, "tol": 1e-10, "polish": False, "updating": "deferred"}
    found = differential_evolution(ranked, [(0, 1)] * len(problem.box), vectorized=True, rng=0, **options)
    return np.sinh(found.fun) if found.fun < 1e3 else np.inf


def wrong_prices(posed, best, random):
    """One active bound or limit is loosened a little, with the counts held, and the plant optimized again."""
    prices = (sensitivity.of_optimum(best) or {}).get("shadow_prices", {})
    study = Plant(best.problem.study)
    real = [key for key in best.active if key in prices and not _is_count(best, key) and study[key]]
    if not real:
        return []
    key = str(random.choice(real))
    step = (1e-4 if posed.tolerance <= 1e-4 else 1e-2) * abs(study[key]) * (1 if key.endswith(".max") else -1)
    if not best.plant.keys.bounds[key].admits(study[key] + step):
        return []
    again = optimization.solve(spec_of(study.replace({key: study[key] + step})))
    if any(again.plant.plain(name) != best.plant.plain(name) for name in posed.variables if _is_whole(best, name)):
        return []
    gain, expected = again.objective - best.objective, prices[key] * step
    if is_warned(again) or abs(gain - expected) <= 0.05 * abs(gain) + (2e-7 + best.problem.noise) * abs(best.objective):
        return []
    return [f"the price of {key} is {prices[key]:.5g}, but optimizing again gives {gain / step:.5g}"]


def _is_whole(best, name):
    return best.plant.keys.quantities[name].whole


def _is_count(best, key):
    return _is_whole(best, key.split(".", 2)[2].rpartition(".")[0])
