"""A few of the problems that benchmarks/random_problems.py poses by the hundred."""

import pytest

from tests.bench.checks import judge

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("number", range(3))
def test_optimum_of_a_random_problem_withstands_every_check(number):
    assert judge(number, seeds=2, generations=60).faults == []


@pytest.mark.parametrize("number", [923, 956], ids=["a small basin", "a saddle on a bound"])
def test_seeds_agree_on_a_hard_problem(number):
    assert judge(number, seeds=2, generations=0, thorough=False).faults == []


def test_cheapest_closed_design_withstands_another_seed_and_differential_evolution():
    assert judge(0, "closed", seeds=2, generations=30, thorough=False).faults == []
