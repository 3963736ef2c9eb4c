"""A few of the problems that benchmarks/random_problems.py poses by the hundred."""

import pytest

from tests.bench.checks import cost, judge, solve
from tests.bench.problems import pose

pytestmark = pytest.mark.slow


def faults(*problem, **checks):
    return [
        (method, fault) for method, verdict in judge(*problem, seeds=2, **checks).items() for fault in verdict.faults
    ]


@pytest.mark.parametrize("number", range(3))
def test_optimum_of_a_random_problem_withstands_every_check(number):
    assert faults(number, generations=60) == []


@pytest.mark.parametrize("number", [923, 956], ids=["a small basin", "a saddle on a bound"])
def test_seeds_agree_on_a_hard_problem(number):
    assert faults(number, generations=0, thorough=False) == []


def test_cheapest_closed_design_withstands_another_seed_and_differential_evolution():
    assert faults(0, "closed", generations=30, thorough=False) == []


def test_python_objective_with_steps_withstands_another_seed_and_differential_evolution():
    assert faults(0, "python", generations=200, thorough=False, methods=["cma"]) == []


def test_search_goes_on_where_two_runs_end_on_the_same_lower_step():
    posed = pose(4014, "python")
    assert cost(solve(posed, "cma", seed=0)) == pytest.approx(cost(solve(posed, "cma", seed=1)), rel=2e-4)
