"""The quick local method, on formulas whose optima are known in closed form."""

import numpy as np
import pytest

from dragkite.api.plant import spec_of
from dragkite.optimize import newton, slsqp
from dragkite.optimize.problem import Trace
from dragkite.optimize.subproblem import Subproblem
from dragkite.study.problem import PlantProblem

X, Y = "flight.azimuth", "flight.roll_angle"


def subproblem(plant, start, minimize, **limit):
    """Two angles from 5 to 25, with a limit on their product."""
    section = {"variables": {X: (5, 25), Y: (5, 25)}, "minimize": minimize, "limits": limit}
    changes = {"define": {"product": f"= {X} * {Y}"}, "tether.cable_count": 10, "optimize": section}
    problem = PlantProblem(spec_of(plant.replace(changes | {"flight.min_airspeed": 45})))
    return Subproblem(problem, np.array(start, float), np.ones(2, bool), {})


def angles(subproblem, found):
    return subproblem.problem.box.values(found.x)


@pytest.mark.parametrize(
    ("minimize", "product", "optimum"),
    [
        (f"1 + ({X} - 12) ** 2 + ({Y} - {X} - 3) ** 2", (1, None), (12, 15)),
        (f"{X} + 4 * {Y}", (144, None), (24, 6)),
        (f"{X} + 4 * {Y}", (144, 144), (24, 6)),
        (f"{X} + 4 * {Y}", (225, None), (25, 9)),
        (f"{X} + 4 * {Y}", (625, None), (25, 25)),
    ],
    ids=["inside", "on a limit", "on an equality", "on a limit and a bound", "where only a corner is feasible"],
)
def test_it_settles_on_the_closed_form_optimum(utility, minimize, product, optimum):
    whole = subproblem(utility, (0.1, 0.9), minimize, product=product)
    found = newton.descend(whole)
    assert found.feasible
    assert angles(whole, found) == pytest.approx(optimum, rel=1e-5)


def test_it_leaves_a_saddle(utility):
    whole = subproblem(utility, (0.6, 0.51), f"200 + ({X} - 15) ** 2 - ({Y} - 15) ** 2")
    assert angles(whole, newton.descend(whole)) == pytest.approx((15, 25), rel=1e-5)


@pytest.mark.parametrize("method", [newton, slsqp])
def test_a_start_on_a_bound_that_is_a_saddle_is_left(utility, method):
    whole = subproblem(utility, (0, 0.75), f"900 - ({X} - 5) ** 2 + ({Y} - 20) ** 2")
    assert angles(whole, method.descend(whole)) == pytest.approx((25, 20), rel=1e-5)


def test_it_gives_no_answer_where_none_is_feasible(utility):
    assert newton.descend(subproblem(utility, (0.5, 0.5), X, product=(700, None))) is None


def test_it_reaches_the_optimum_of_slsqp_in_fewer_batches(study):
    batches, problem = [], PlantProblem(spec_of(study))
    problem.trace = Trace(batches.append)
    whole = Subproblem(problem, np.full(len(problem.box), 0.45), np.ones(len(problem.box), bool), {})
    quick, count = newton.descend(whole), len(batches)
    assert quick.cost == pytest.approx(slsqp.descend(whole).cost, rel=1e-7)
    assert count < len(batches) - count


def test_it_follows_a_slight_slope_without_curvature_to_its_end(utility):
    whole = subproblem(utility, (0.5, 0.1), f"1 + ({X} - 15) ** 2 - 2e-6 * {Y}")
    assert angles(whole, newton.descend(whole)) == pytest.approx((15, 25), rel=1e-5)
