import pickle

import numpy as np
import pytest
from scipy.optimize import differential_evolution

import dragkite as dk

LIMIT = {"rated_power": (None, 3e6)}


@pytest.fixture(scope="module")
def problem():
    return dk.problem("optimize_utility_biplane", limits=LIMIT)


def designs(problem, count):
    return problem.start * np.random.default_rng(0).uniform(0.8, 1.1, (count, len(problem.keys)))


def test_it_gives_the_variables_and_what_an_evaluation_gives(problem, study):
    assert problem.bounds.shape == (len(problem.keys), 2) == (8, 2)
    assert [*problem.start] == [study[key] for key in problem.keys]
    x = designs(problem, 5)
    result, margins = dk.evaluate(problem.plant(x)), problem.margins(x)
    assert problem.objective(x) == pytest.approx(result.budget_per_area)
    assert margins["optimize.limits.rated_power.max"] == pytest.approx(1 - result.rated_power / 3e6)
    assert problem.objective(x[3]) == pytest.approx(result.budget_per_area[3])
    assert pickle.loads(pickle.dumps(problem)).fitness(x[3]) == problem.fitness(x[3])


@pytest.mark.parametrize("goal", [{"maximize": "budget_per_area"}, {"minimize": "lcoe"}, {"maximize": "-1e9 - budget"}])
def test_any_feasible_design_beats_any_other_and_the_objective_orders_the_rest(goal):
    problem = dk.problem("optimize_utility_biplane", limits=LIMIT, **goal)
    x = np.clip(designs(problem, 300), *problem.bounds.T)
    fitness, feasible = problem.fitness(x), np.all([margin >= 0 for margin in problem.margins(x).values()], axis=0)
    assert fitness[feasible].min() > 0 > fitness[~feasible].max()
    gain = problem.objective(x)[feasible] * (1 if "maximize" in goal else -1)
    assert np.array_equal(np.argsort(fitness[feasible]), np.argsort(gain))


def test_design_outside_the_bounds_is_unfit_and_one_that_is_invalid_has_no_objective(utility):
    problem = dk.problem(
        utility, variables={"tether.length": (100, 300), "rotors.count": (4, 12), "wing.span": (40, 40)}
    )
    x = [[250, 8.3], [301, 8], [-5, 8], [np.nan, 8]]
    assert [*np.sign(problem.fitness(x))] == [1, -1, -1, -1]
    assert [*np.isnan(problem.objective(x))] == [False, False, True, True]
    assert problem.plant(x[0])["rotors.count"] == 8


def test_bad_input_is_named(problem, utility):
    with pytest.raises(dk.InputError, match=r"not \(8, 3\); for SciPy's vectorized=True, pass x.T"):
        problem.fitness(designs(problem, 3).T)
    with pytest.raises(dk.InputError, match="has no variable"):
        dk.problem(utility)


@pytest.mark.slow
def test_differential_evolution_comes_within_a_percent_of_our_optimum_under_a_limit(problem, study):
    found = differential_evolution(
        lambda x: -problem.fitness(x.T), problem.bounds, rng=0, vectorized=True, updating="deferred", polish=False
    )
    assert 2.9e6 < dk.evaluate(problem.plant(found.x)).rated_power <= 3e6
    assert problem.objective(found.x) == pytest.approx(dk.optimize(study, limits=LIMIT).objective, rel=0.01)
