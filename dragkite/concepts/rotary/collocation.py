"""Radau collocation of a periodic motion, and IPOPT for a problem that is nonlinear only within each point."""

from functools import cache
from typing import Any, NamedTuple

import casadi as ca
import numpy as np
import threadpoolctl
from scipy import sparse

from dragkite.core.quantity import Array

STAGES = 3


class Mesh(NamedTuple):
    """The points of equal intervals, in units of one interval. The last point is also the start."""

    times: Array
    weights: Array  # of the quadrature
    derivative: Any  # a sparse matrix, from values at the points to their slopes


def periodic_mesh(intervals: int) -> Mesh:
    nodes = ca.collocation_points(STAGES, "radau")
    slopes, _, weights = (part.full() for part in ca.collocation_coeff(nodes))
    size = intervals * STAGES
    derivative = sparse.lil_array((size, size))
    for start in range(0, size, STAGES):
        derivative[start : start + STAGES, np.arange(start - 1, start + STAGES) % size] = slopes.T
    times = np.add.outer(np.arange(intervals), nodes).ravel()
    return Mesh(times, np.tile(weights.ravel(), intervals), derivative.tocsc())


class Assembly(NamedTuple):
    """The cost and then the constraints are `direct @ x + gather @ terms`."""

    spread: Any  # from x to the unknowns of each point's terms
    direct: Any
    gather: Any


def ipopt(terms: Any, constants: Array, assembly: Assembly, options: dict[str, Any]) -> Any:
    """A solver for the function `terms(unknowns, constants, parameters)`, which has a column of constants to a point.

    One point is differentiated, and the whole assembled from that. CasADi alone would take several times as long.
    """
    spread, direct, gather = (ca.DM(sparse.csc_matrix(matrix).sorted_indices()) for matrix in assembly)
    count = constants.shape[1]
    local = terms.sx_in()
    values, prices = terms(*local), ca.SX.sym("prices", terms.size1_out(0))
    slope = ca.Function("slope", local, [ca.jacobian(values, local[0])], {"cse": True})
    bend = ca.Function("bend", [*local, prices], [ca.hessian(ca.dot(prices, values), local[0])[0]], {"cse": True})

    x, p = ca.MX.sym("x", spread.size2()), ca.MX.sym("p", terms.size1_in(2))
    of_cost, of_constraints = ca.MX.sym("lam_f"), ca.MX.sym("lam_g", gather.size1() - 1)
    arguments = [ca.reshape(spread @ x, -1, count), constants, p]

    def blocks(function: Any, *more: Any) -> Any:
        return ca.diagcat(*ca.horzsplit(function.map(count)(*arguments, *more), terms.size1_in(0)))

    rows = direct @ x + gather @ ca.vec(terms.map(count)(*arguments))
    jacobian = direct[1:, :] + gather[1:, :] @ blocks(slope) @ spread
    multipliers = ca.reshape(gather.T @ ca.vertcat(of_cost, of_constraints), -1, count)
    hessian = ca.triu(spread.T @ blocks(bend, multipliers) @ spread)
    derivatives = {
        "jac_g": ca.Function("jac_g", [x, p], [rows[1:], jacobian]),
        "hess_lag": ca.Function("hess_lag", [x, p, of_cost, of_constraints], [hessian]),
    }
    quiet = {"print_time": False, "show_eval_warnings": False, "calc_lam_p": False}
    problem = {"x": x, "p": p, "f": rows[0], "g": rows[1:]}
    settings: dict[str, Any] = {**derivatives, **quiet, "ipopt": {"print_level": 0, "sb": "yes", **options}}
    return ca.nlpsol("cycle", "ipopt", problem, settings)


def one_thread() -> Any:
    """A context for a solve. More threads only spin on so small a problem, and change its last digits."""
    return _own_blas().limit(limits=1)


@cache
def _own_blas() -> Any:
    """CasADi brings an OpenBLAS under a name of its own, which is loaded with the first solver."""
    names = ("libcasadi-tp-openblas",)
    threadpoolctl.register(type("CasadiBlas", (threadpoolctl.OpenBLASController,), {"filename_prefixes": names}))
    return threadpoolctl.ThreadpoolController().select(prefix=list(names))
