"""A few of the problems that benchmarks/random_problems.py poses by the hundred."""

import pytest

from tests.bench.checks import judge


@pytest.mark.parametrize("number", range(6))
def test_optimum_of_a_random_problem_withstands_every_check(number):
    assert judge(number, seeds=2, generations=60).faults == []
