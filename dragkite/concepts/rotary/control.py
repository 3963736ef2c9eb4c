"""The periodic cycle of most power at one wind speed (Eqs. 19, 28, 33 to 35 and 37 to 41), with a bounded winch.

The unknowns are each point's, scaled to about one, and then the share of the cycle that reels out.
"""

from typing import Any, NamedTuple

import casadi as ca
import numpy as np
from scipy import sparse

from dragkite.concepts.rotary import collocation, dynamics
from dragkite.concepts.rotary.cycle import Cycle
from dragkite.concepts.rotary.dynamics import SIZES, STATES, Motion, Point
from dragkite.concepts.rotary.system import WINGS, System
from dragkite.core.quantity import Array

SMOOTHING = 1e-2  # the weight of the controls in the cost, beside a power of about one
_SHARES = (0.15, 0.85)  # of the cycle, that reeling out may take
_MOST_PITCH = np.pi / 2
_MOST_SIDEWAYS = np.radians(80)  # of the axis, short of where its angles are singular
_BRISK = 50.0  # m/s²: the reel's acceleration that costs as much as a radian of pitch demand
_OPTIONS = {
    "tol": 1e-5,
    "constr_viol_tol": 1e-6,
    "acceptable_iter": 0,
    "mu_init": 1e-4,
    "warm_start_init_point": "yes",
    "mumps_pivot_order": 0,
    "mumps_permuting_scaling": 0,
    "mumps_scaling": 0,
}


class Attempt(NamedTuple):
    cycle: Cycle | None  # None unless the solver converged
    status: str
    start: dict[str, Any]  # for a neighbouring problem


class CycleProblem:
    """Built once for a system, and solved at any wind speed."""

    def __init__(self, system: System) -> None:
        self.system = system
        intervals = int(system.course.intervals)
        self.mesh = collocation.periodic_mesh(2 * intervals)
        self.count = len(self.mesh.times)
        self.out = np.arange(self.count) < self.count // 2
        self.scale = _scale(system)
        self._sums = 3 if system.course.whole_turns else 2  # over the cycle: the cost, the power, and the turns
        terms, self._observe, self._path_bounds = self._point_functions()
        constants = np.array([self.out, self.mesh.weights], float)
        options = _OPTIONS | {"max_iter": int(system.course.max_iterations)}
        self._solver = collocation.ipopt(terms, constants, self._assembly(), options)

    def solve(self, wind: float, start: dict[str, Any], capped: bool = True, smoothing: float = SMOOTHING) -> Attempt:
        """`capped` holds the power at the grid to the rating. Whole turns (Eq. 37) start from the free optimum."""
        free = self._attempt(wind, start, smoothing, self._bounds(capped))
        if not (self.system.course.whole_turns and free.cycle):
            return free
        turns = free.cycle.turns
        for whole in sorted({np.floor(turns), np.ceil(turns)}, key=lambda whole: abs(whole - turns)):
            if (found := self._attempt(wind, free.start, smoothing, self._bounds(capped, whole))).cycle:
                break
        return found._replace(start=free.start)

    def _attempt(self, wind: float, start: dict[str, Any], smoothing: float, bounds: dict[str, Array]) -> Attempt:
        with collocation.one_thread():
            found = self._solver(**start, p=[wind, smoothing], **bounds)
        status = self._solver.stats()["return_status"]
        if status == "NonIpopt_Exception_Thrown":  # CasADi has caught Ctrl-C
            raise KeyboardInterrupt
        cycle = self._cycle(wind, found["x"].full().ravel()) if status == "Solve_Succeeded" else None
        return Attempt(cycle, status, {"x0": found["x"], "lam_x0": found["lam_x"], "lam_g0": found["lam_g"]})

    def guess(self, wind: float) -> dict[str, Any]:
        """A rotor that spins in one place, downwind."""
        body, air = self.system.body, self.system.air
        reach = self.system.line.length + body.tether_offset
        altitude = np.clip(0.45 * reach, air.floor, 0.9 * air.ceiling)
        elevation = np.arcsin(min(altitude / reach, 0.99))
        shear, density = air.at(np.log(altitude))
        thrust = min(0.2 * density * (shear * wind) ** 2 * body.annulus_area, self.system.limits.tether_force / 2)
        spin = 5 * shear * wind / body.pressure_radius
        position = reach * np.array([np.cos(elevation), 0, np.sin(elevation)])
        point = Point(position, 0, [elevation + 0.2, 0], [0, 0, spin], 0, 0, thrust, 0.1, 0)
        return {"x0": np.append(np.tile(_flat(point) / self.scale, self.count), 0.6)}

    def _point_functions(self) -> tuple[Any, Any, Array]:
        """A point's terms, what is kept of it, and the bounds of its path constraints."""
        system, course = self.system, self.system.course
        unknowns, constants, parameters = ca.SX.sym("x", sum(SIZES) + 1), ca.SX.sym("c", 2), ca.SX.sym("p", 2)
        (out, weight), (wind, smoothing) = ca.vertsplit(constants), ca.vertsplit(parameters)
        point, share = dynamics.split(unknowns[:-1] * self.scale), unknowns[-1]
        moves = dynamics.motion(system, point, wind)
        interval = (out * share + (1 - out) * (1 - share)) / course.intervals  # as a share of the cycle
        power = point.tension * moves.reel_speed * (out * course.generating + (1 - out) / course.motoring)
        usual_power = system.limits.tether_force * wind / 5
        cost = smoothing * _roughness(point, moves) - power / usual_power
        path, *bounds = zip(*_path(system, point, moves), strict=True)
        means = cost, power / system.limits.rated_power, point.rates[2] * course.cycle_time / (2 * np.pi)
        terms = ca.vertcat(
            weight * interval * ca.vertcat(*means[: self._sums]),
            interval * course.cycle_time * moves.derivative / self.scale[:STATES],
            *path,
        )
        seen = _observed(system, point, moves)
        return (
            ca.Function("terms", [unknowns, constants, parameters], [terms], {"cse": True}),
            ca.Function("observe", [unknowns, wind], list(seen.values()), ["x", "wind"], list(seen)),
            np.repeat(bounds, [part.numel() for part in path], axis=1),
        )

    def _assembly(self) -> collocation.Assembly:
        """The rows are the sums over the cycle, and then each point's defects and path constraints."""
        size, count, own = sum(SIZES), self.count, STATES + self._path_bounds.shape[1]
        each, every = sparse.eye(count), np.ones((count, 1))
        spread = sparse.hstack(
            [sparse.kron(each, sparse.eye(size + 1, size)), np.kron(every, np.eye(size + 1)[:, -1:])]
        )
        states = sparse.block_diag([sparse.eye(STATES), sparse.csc_matrix((own - STATES, size - STATES))])
        slopes = sparse.kron(self.mesh.derivative, states, "csc")
        direct = sparse.block_array([[None, sparse.csc_matrix((self._sums, 1))], [-slopes, None]])
        sums = sparse.kron(every.T, sparse.eye(self._sums, own + self._sums), "csc")
        gather = sparse.vstack([sums, sparse.kron(each, sparse.eye(own, own + self._sums, self._sums), "csc")])
        return collocation.Assembly(spread, direct, gather)

    def _bounds(self, capped: bool, turns: float | None = None) -> dict[str, Array]:
        air, inf = self.system.air, np.inf
        least = Point(
            [-inf, -inf, air.floor], -inf, [-inf, -_MOST_SIDEWAYS], [-inf, -inf, 0], -inf, -inf, 0, 0, -_MOST_PITCH
        )
        force = self.system.limits.tether_force
        most = Point([inf, inf, air.ceiling], inf, [inf, _MOST_SIDEWAYS], inf, inf, inf, force, 0.5, _MOST_PITCH)
        low, high = (np.tile(np.append(np.zeros(STATES), end), (self.count, 1)) for end in self._path_bounds)
        speed, length, turn = STATES, STATES + 1, self.count // 2 - 1
        low[self.out, speed] = high[~self.out, speed] = 0  # Eq. 39
        high[turn, speed] = low[-1, speed] = 0
        low[turn, length] = high[turn, length] = 0  # Eq. 40
        sums = np.array([(-inf, 1 if capped else inf), (-inf, inf) if turns is None else (turns, turns)])[
            : self._sums - 1
        ]
        return {
            "lbx": np.append(np.tile(_flat(least) / self.scale, self.count), _SHARES[0]),
            "ubx": np.append(np.tile(_flat(most) / self.scale, self.count), _SHARES[1]),
            "lbg": np.append(sums[:, 0], low),
            "ubg": np.append(sums[:, 1], high),
        }

    def _cycle(self, wind: float, x: Array) -> Cycle:
        course, share = self.system.course, x[-1]
        unknowns = np.vstack([x[:-1].reshape(self.count, -1).T, np.full(self.count, share)])
        series = {name: values.full().ravel() for name, values in self._observe(x=unknowns, wind=wind).items()}
        time = course.cycle_time * np.interp(self.mesh.times / course.intervals, [0, 1, 2], [0, share, 1])
        weights = self.mesh.weights * np.where(self.out, share, 1 - share) / course.intervals
        power = series["tether_force"] * series["reel_speed"]
        electrical = weights @ (power * np.where(self.out, course.generating, 1 / course.motoring))
        points = unknowns[:-1].T * self.scale
        return Cycle(wind, float(electrical), {"time": time, "winch_power": power, **series}, weights, self.out, points)


def _flat(point: Point) -> Array:
    return np.concatenate([np.broadcast_to(part, size) for part, size in zip(point, SIZES, strict=True)], dtype=float)


def _scale(system: System) -> Array:
    spin = 50 / system.body.pressure_radius
    return _flat(
        Point(
            system.line.length / 10, 10, 1, [spin / 10, spin / 10, spin], 0.2, 0.5, system.limits.tether_force, 0.3, 1
        )
    )


def _roughness(point: Point, moves: Motion) -> Any:
    """The paper adds a small cost of the controls, and does not give it."""
    return ca.sumsqr(point.pitch_demand - point.pitch) + (moves.reel_acceleration / _BRISK) ** 2


def _path(system: System, point: Point, moves: Motion) -> list[tuple[Any, float, float]]:
    """What is bounded at every point, with its bounds. `_bounds` narrows those of the first two by the phase."""
    blade, limits = system.blade, system.limits
    return [
        (moves.reel_speed / limits.reel_speed, -1, 1),
        (10 * (moves.length / system.line.length - 1), -np.inf, np.inf),
        (moves.reel_acceleration / limits.reel_acceleration, -1, 1),
        (point.tension * moves.reel_speed / limits.winch_power, -1, 1),
        (moves.excess_thrust / limits.tether_force, 0, 0),
        (moves.attack / blade.max_attack, -1, 1),
        (moves.sideslip_sine / np.sin(blade.max_sideslip), -1, 1),
        (moves.cable_load / limits.cable_load, -np.inf, 1),
        (moves.bending_load / limits.bending_load, -1, 1),
    ]


def _observed(system: System, point: Point, moves: Motion) -> dict[str, Any]:
    degrees = 180 / np.pi
    return {
        "downwind": point.position[0],
        "sideways": point.position[1],
        "altitude": point.position[2],
        "tether_length": moves.length,
        "tether_force": point.tension,
        "reel_speed": moves.reel_speed,
        "reel_acceleration": moves.reel_acceleration,
        "tilt": degrees * ca.acos(moves.axis[0]),
        "spin_rate": point.rates[2],
        "collective_pitch": degrees * point.pitch[0],
        "cyclic_pitch": degrees * ca.norm_2(point.pitch[1:]) / 2,
        "induction": point.induction,
        "wind_at_rotor": moves.wind,
        "wind_power": moves.density / 2 * WINGS * system.blade.area * moves.wind**3,
        "cable_load": ca.mmax(moves.cable_load),
        "bending_load": ca.mmax(ca.fabs(moves.bending_load)),
    }
