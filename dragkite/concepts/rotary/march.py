"""The optimal cycles over all wind speeds (the paper's Sect. IV-B). Each solve starts from its neighbour's answer."""

import threading
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from dragkite.concepts.rotary.cycle import Cycle
from dragkite.concepts.rotary.system import System
from dragkite.core.errors import needs_extra
from dragkite.core.quantity import TINY

if TYPE_CHECKING:
    from dragkite.concepts.rotary.control import Attempt, CycleProblem

AT_RATING = 0.999  # of the rated power, which an interior-point method never quite reaches
_STRIDE = 4  # steps at a time, at rated power and after a failure
_PATIENCE = 3  # failures in a row, after which the march goes no further
_EASY = 2.7  # times the least wind whose momentum could carry the rotor: where the first solve starts
_INFEASIBLE = "Infeasible_Problem_Detected"
_LOCK = threading.Lock()  # MUMPS is not safe in threads


class Marched(NamedTuple):
    cycles: list[Cycle]  # by rising wind speed
    failures: dict[float, str]  # the solver's last word, by wind speed
    rated_wind_speed: float | None  # at which the power reaches the rating, if that lies between two cycles

    @property
    def gaps(self) -> int:
        """How many failures there are. Those below all cycles do not count if they end in too weak a wind."""
        lowest = min((cycle.wind_speed for cycle in self.cycles), default=0)
        too_weak = bool(self.failures) and self.failures[min(self.failures)] == _INFEASIBLE
        return sum(wind > lowest or not too_weak for wind in self.failures)


def solved(system: System) -> Marched:
    """Once in a process for each distinct system."""
    with _LOCK:
        return _marched(system)


@lru_cache(maxsize=256)
def _marched(system: System) -> Marched:
    with needs_extra("rotary", "solving a rotary plant"):
        from dragkite.concepts.rotary.control import CycleProblem

    problem = CycleProblem(system)
    attempts = _upwards(problem)
    attempts |= _downwards(problem, attempts)
    ordered = dict(sorted(attempts.items()))
    failures = {wind: attempt.status for wind, attempt in ordered.items() if not attempt.cycle}
    if max(ordered) < system.course.cut_out:
        failures[system.course.cut_out] = f"not tried, after {_PATIENCE} failures in a row"
    cycles = [attempt.cycle for attempt in ordered.values() if attempt.cycle]
    return Marched(cycles, failures, _rated_wind_speed(problem, list(ordered.values())))


def _first_wind(system: System) -> float:
    air, step = system.air, system.course.wind_step
    shear, density = air.at(np.log((air.floor + air.ceiling) / 2))
    hovering = np.sqrt(2 * system.body.mass * air.gravity / (density * system.body.annulus_area)) / max(shear, TINY)
    return float(min(max(round(_EASY * hovering / step), 1) * step, system.course.cut_out))


def _attempt(problem: "CycleProblem", wind: float, neighbour: "Attempt | None") -> "Attempt":
    """From a neighbour's answer, or else afresh."""
    if neighbour and (warm := problem.solve(wind, neighbour.start)).cycle:
        return warm
    return problem.solve(wind, problem.guess(wind))


def _is_rated(problem: "CycleProblem", cycle: Cycle) -> bool:
    return bool(cycle.power >= AT_RATING * problem.system.limits.rated_power)


def _upwards(problem: "CycleProblem") -> dict[float, "Attempt"]:
    course = problem.system.course
    attempts: dict[float, Attempt] = {}
    wind, neighbour, failed = _first_wind(problem.system), None, 0
    while wind not in attempts and failed < _PATIENCE:
        attempt = attempts[wind] = _attempt(problem, wind, neighbour)
        neighbour, failed = (attempt, 0) if attempt.cycle else (neighbour, failed + 1)
        rising = attempt.cycle and not _is_rated(problem, attempt.cycle)
        wind = min(round(wind + course.wind_step * (1 if rising else _STRIDE), 9), course.cut_out)
    return attempts


def _downwards(problem: "CycleProblem", above: dict[float, "Attempt"]) -> dict[float, "Attempt"]:
    """From the lowest solved wind speed, until a cycle yields nothing or the wind is too weak for one."""
    attempts: dict[float, Attempt] = {}
    wind, neighbour = next(((wind, attempt) for wind, attempt in above.items() if attempt.cycle), (0.0, None))
    failed = 0
    while (wind := round(wind - problem.system.course.wind_step, 9)) > 0 and failed < _PATIENCE:
        if neighbour and neighbour.cycle and neighbour.cycle.power <= 0:
            break
        attempt = attempts[wind] = _attempt(problem, wind, neighbour)
        neighbour, failed = (attempt, 0) if attempt.cycle else (neighbour, failed + 1)
        if attempt.status == _INFEASIBLE:
            break
    return attempts


def _rated_wind_speed(problem: "CycleProblem", attempts: list["Attempt"]) -> float | None:
    """The first cycle at rated power is solved again without that bound, to see where the curve meets it."""
    for below, above in pairwise(attempts):
        if below.cycle and above.cycle and _is_rated(problem, above.cycle) and not _is_rated(problem, below.cycle):
            free = problem.solve(above.cycle.wind_speed, below.start, capped=False).cycle or above.cycle
            winds, powers = (below.cycle.wind_speed, free.wind_speed), (below.cycle.power, free.power)
            return float(np.interp(problem.system.limits.rated_power, powers, winds))
    return None
