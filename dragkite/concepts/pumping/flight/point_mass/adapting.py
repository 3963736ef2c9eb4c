"""The online optimizer (Sect. 6.3), a search that needs no model. Its constants are those of Table A.1.

The thesis leaves open how many figures go into a decision. Here it is those of one traction, so that the stronger wind
at the end of the tether does not count as a gain. The first steps are the largest.
"""

import math
from dataclasses import dataclass

import numpy as np

from dragkite.concepts.pumping.flight.contract import TRACTION, Flight
from dragkite.concepts.pumping.flight.point_mass import cycles
from dragkite.concepts.pumping.flight.point_mass.constants import Plan, Setup
from dragkite.concepts.pumping.flight.point_mass.cycles import Cycle
from dragkite.core.quantity import Array, Values
from dragkite.simulation import statuses

_GROWTH, _SHRINKING, _REINFLATION = 1.3, 2.6, 2.0
_CYCLES = 2  # that judge a retraction; not in the thesis. Cycles often repeat in pairs, and one alone misleads
_EVEN_POWER, _RIGHT_SPEED = 100.0, 0.2  # W and m/s
_LOWEST_CENTRE, _LOWEST_WAYPOINT = 12.0, 30.0  # deg


@dataclass
class Coordinate:
    """One setting, with a step that grows while it keeps its direction and shrinks when it turns back."""

    value: float
    low: float
    high: float
    least_step: float
    largest_step: float
    direction: float = 1.0  # of its first move, in a climb
    step: float = 0.0
    merit: float = -math.inf

    def move(self, direction: float) -> None:
        factor = _GROWTH if direction == self.direction else 1 / _SHRINKING
        self.step = min(max(factor * self.step, self.least_step), self.largest_step) if self.step else self.largest_step
        self.direction = direction
        self.value = min(max(self.value + direction * self.step, self.low), self.high)

    def climb(self, merit: float) -> None:
        """Go on if the last move gained, and turn back if it lost or a bound is in the way."""
        blocked = self.value == (self.high if self.direction > 0 else self.low)
        self.move(self.direction if merit > self.merit and not blocked else -self.direction)
        self.merit = merit

    @property
    def finished(self) -> bool:
        return self.step == self.least_step


class Optimizer:
    """Angles are in degrees. The waypoint lies on one arc: around the zenith, and then down the side (Fig. 6.21)."""

    def __init__(self, plan: Plan, least_force: float, most_force: float) -> None:
        arc = math.degrees(plan.retraction_azimuth)
        if plan.retraction_elevation < math.pi / 2:
            arc = 180 - math.degrees(plan.retraction_elevation)
        self.azimuth = Coordinate(math.degrees(plan.centre_azimuth), -60, 60, 0.01, 3)
        self.elevation = Coordinate(math.degrees(plan.centre_elevation), _LOWEST_CENTRE, 85, 0.01, 1, direction=-1)
        self.pull = Coordinate(plan.traction_force, least_force, most_force, 5, 200)
        self.haul = Coordinate(float(plan.retraction_forces.mean()), least_force, most_force, 1, 200)
        self.arc = Coordinate(arc, 0, 180 - _LOWEST_WAYPOINT, 0.1, 30, direction=-1)
        self.aligned = False
        self.powers: list[float] = []  # of the cycles since the retraction last changed

    def settings(self) -> dict[str, float]:
        return {
            "traction_force": self.pull.value,
            "retraction_force": self.haul.value,
            "centre_elevation": self.elevation.value,
            "centre_azimuth": self.azimuth.value,
            "retraction_elevation": min(180 - self.arc.value, 90),
            "retraction_azimuth": min(self.arc.value, 90),
        }

    def applied(self, plan: Plan) -> Plan:
        now = self.settings()
        return plan._replace(
            traction_force=float(now["traction_force"]),
            retraction_forces=np.full_like(plan.retraction_forces, now["retraction_force"]),
            centre_elevation=math.radians(now["centre_elevation"]),
            centre_azimuth=math.radians(now["centre_azimuth"]),
            retraction_elevation=math.radians(now["retraction_elevation"]),
            retraction_azimuth=math.radians(now["retraction_azimuth"]),
        )

    def learn(self, cycle: Cycle) -> None:
        self._tune_traction(_traction(cycle))
        if self.aligned:
            self.powers.append(_closed_power(cycle))
        if len(self.powers) == _CYCLES:
            self._tune_retraction(sum(self.powers) / _CYCLES)
            self.powers.clear()

    def _tune_traction(self, traction: Values) -> None:
        """Algorithm 7."""
        power = traction["force"] * traction["reel_speed"]
        uneven = _left_less_right(power, traction["azimuth"] >= self.azimuth.value)
        best_speed = traction["wind"].mean() * math.cos(math.radians(traction["elevation"].mean())) / 3  # Eq. 6.11
        too_fast = traction["reel_speed"].mean() - best_speed
        can_pull = self.pull.value != (self.pull.high if too_fast > 0 else self.pull.low)
        if abs(uneven) > _EVEN_POWER:
            self.azimuth.move(math.copysign(1, uneven))
        elif abs(too_fast) > _RIGHT_SPEED and can_pull:
            self.pull.move(math.copysign(1, too_fast))
        else:
            self.aligned = True
            self.elevation.climb(power.mean())

    def _tune_retraction(self, power: float) -> None:
        """Algorithm 8."""
        if not self.haul.finished:
            self.haul.climb(power)
            return
        self.arc.climb(power)
        if self.arc.finished:
            self.haul.step *= _REINFLATION
            self.arc.step *= _REINFLATION


def _traction(cycle: Cycle) -> Values:
    pulling = cycle.series["phase"] == TRACTION
    return {name: column[pulling] for name, column in cycle.series.items()}


def _closed_power(cycle: Cycle) -> float:
    """Eq. 6.4, as if the traction had begun at the length where the cycle ends. A lucky start is no gain."""
    traction, lengths = _traction(cycle), cycle.series["tether_length"]
    missed = lengths[0] - lengths[-1]
    energy = cycle.energy + missed * traction["force"].mean()
    return float(energy / (cycle.time + missed / traction["reel_speed"].mean()))


def _left_less_right(power: Array, left: Array) -> float:
    """Eq. 6.9, over an odd number of half figures, so that the power's rise with the length favours neither side."""
    crossings = np.flatnonzero(np.diff(left)) + 1
    crossings = crossings[len(crossings) % 2 :]
    if len(crossings) < 4:
        return 0.0
    power, left = (column[crossings[0] : crossings[-1]] for column in (power, left))
    return float(power[left].mean() - power[~left].mean())


def adapt(setup: Setup, wind_speed: float, count: int, least_force: float) -> Flight:
    """Tune for so many cycles, and then fly what it found until that repeats."""
    optimizer, now = Optimizer(setup.plan, least_force, setup.plant.max_force), cycles.start(setup)
    history = []
    for number in range(1, count + 1):
        plan = optimizer.applied(setup.plan)
        cycle = cycles.fly_one(setup._replace(plan=plan), wind_speed, now)
        if cycle.status != statuses.OK:
            flight = cycles.flight_of(plan, cycle.status, [cycle], 1)._replace(cycles=0)
            break
        traction = _traction(cycle)
        powers = {
            "traction_power": (traction["force"] * traction["reel_speed"]).mean(),
            "mechanical_power": _closed_power(cycle),
        }
        history.append({"cycle": number} | optimizer.settings() | powers)
        optimizer.learn(cycle)
    else:
        flight = cycles.settle(setup._replace(plan=plan), wind_speed, now)
    table = {name: np.array([row[name] for row in history], float) for name in (history[0] if history else ())}
    return flight._replace(cycles=number + flight.cycles, kept=(plan, table))
