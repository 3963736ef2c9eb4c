"""Cycle after cycle, until they repeat."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from dragkite.concepts.pumping import state
from dragkite.concepts.pumping.flight import contract
from dragkite.concepts.pumping.flight.contract import Flight
from dragkite.concepts.pumping.flight.point_mass import balance, constants, guidance, stepping
from dragkite.concepts.pumping.flight.point_mass.constants import Plan, Setup
from dragkite.core.quantity import Array, Values
from dragkite.simulation import compiling, profile, statuses, vectors

_SAME = 1e-3  # between cycles that repeat: of their duration, and of the energy that passes the winch
_WINDOW, _ALIKE = 6, 0.02  # cycles to average where they never quite repeat, and how well two such means must agree


class Cycle(NamedTuple):
    status: int
    series: Values
    time: float
    energy: float  # J, mechanical
    turnover: float  # the same, in and out


@cache
def kernel() -> compiling.Kernel:
    called = (vectors, profile, state, balance, guidance, stepping)
    return compiling.compiled(stepping.fly_cycle, called, read=(constants, contract, statuses))


def start(setup: Setup) -> Array:
    """The states at the figure's centre, flying to the left."""
    now, plan = np.zeros(stepping.ROWS + 1), setup.plan
    now[: guidance.STEERING] = plan.min_length, plan.centre_elevation, plan.centre_azimuth, math.pi / 2
    now[guidance.DEPOWER] = setup.plant.traction_depower
    return now


def fly_one(setup: Setup, wind_speed: float, now: Array) -> Cycle:
    """Changes `now` into the states at the cycle's end."""
    trace = np.empty((int(setup.max_cycle_time / setup.time_step) + 1, len(stepping.CHANNELS)))
    kernel()(setup, float(wind_speed), now, trace)
    series = dict(zip(stepping.CHANNELS, trace[: int(now[stepping.ROWS])].T, strict=True))
    work = series["force"] * series["reel_speed"] * setup.time_step
    return Cycle(int(now[stepping.STATUS]), series, series["time"][-1], work.sum(), abs(work).sum())


def settle(setup: Setup, wind_speed: float, now: Array) -> Flight:
    """The first cycle is a run-up. The others may repeat singly or in pairs, or only on average."""
    flown: list[Cycle] = []
    while len(flown) <= 2 * _WINDOW:
        flown.append(fly_one(setup, wind_speed, now))
        if flown[-1].status != statuses.OK:
            return flight_of(setup.plan, flown[-1].status, flown, 1)
        for period in (1, 2):
            if len(flown) > 2 * period and _repeats(flown, period):
                return flight_of(setup.plan, statuses.OK, flown, period)
    (time, energy, turnover), (time_before, energy_before, _) = _last_two(flown, _WINDOW)
    alike = abs(energy / time - energy_before / time_before) < _ALIKE * turnover / time
    return flight_of(setup.plan, statuses.OK if alike else statuses.UNSETTLED, flown, 2 * _WINDOW)


def _last_two(flown: list[Cycle], period: int) -> list[Array]:
    """The time, the energy and the turnover of the last so many cycles, and of as many before them."""
    totals = np.array([(cycle.time, cycle.energy, cycle.turnover) for cycle in flown])
    return [totals[-period:].sum(axis=0), totals[-2 * period : -period].sum(axis=0)]


def _repeats(flown: list[Cycle], period: int) -> bool:
    (time, energy, turnover), (time_before, energy_before, _) = _last_two(flown, period)
    return bool(abs(time - time_before) <= _SAME * time and abs(energy - energy_before) <= _SAME * turnover)


def flight_of(plan: Plan, status: int, flown: list[Cycle], period: int) -> Flight:
    """With the last so many cycles as one series."""
    last = flown[-period:]
    series = {name: np.concatenate([cycle.series[name] for cycle in last]) for name in stepping.CHANNELS}
    sizes = [len(cycle.series["time"]) for cycle in last]
    series["time"] += np.repeat(np.cumsum([0, *(cycle.time for cycle in last[:-1])]), sizes)
    del series["wind"]
    point = {"unbalanced_time": float(series.pop("unbalanced").mean() * series["time"][-1] / period)}
    return Flight(status, len(flown), series, np.cumsum([0, *sizes[:-1]]).tolist(), _targets(plan), point, (plan, {}))


def _targets(plan: Plan) -> list[tuple[float, float]]:
    height = plan.centre_elevation + plan.downward * plan.half_height
    sides = [(plan.centre_azimuth + side * plan.half_width, height) for side in (-1, 1) if not plan.prescribed]
    return [(math.degrees(azimuth), math.degrees(elevation)) for azimuth, elevation in sides]
