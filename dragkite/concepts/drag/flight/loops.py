"""Flying the path, loop after loop, until the flight has settled."""

import math

import numpy as np

from dragkite.concepts.drag.flight import controllers, stepping
from dragkite.concepts.drag.flight.kite import TEMPERATURE, VX, VY, VZ, Kite, Setup, X, Y, Z
from dragkite.concepts.drag.flight.stepping import (
    AERODYNAMIC_POWER,
    ALTITUDE,
    AZIMUTH,
    CHANNELS,
    COURSE,
    ELEVATION,
    FORCE,
    HEAT,
    WORK_RATE,
    Aim,
)
from dragkite.core.quantity import Array
from dragkite.simulation.statuses import DIVERGED, GROUND_STRIKE, NEVER_CLOSES, OK, SLACK_TETHER, UNSETTLED

# A summary has a column for each channel, and these rows. The last row holds facts about the flight as a whole.
MEAN, LOW, HIGH, FACTS = range(4)
STATUS, LOOPS, LOOP_TIME, ENERGY_ERROR, SETTLED, STEPS = range(6)

MAX_LOOPS = 48
_WIDTH = len(CHANNELS)
_SAME = 3e-4  # between loops: of rated power, and of the tether's length
_COOL = 2e-3  # of rated power that may still go into warming the powertrain
_WINDOW = 12  # loops to average, where they repeat only after several


def fly_all(setup: Setup, wind_speeds: Array, summaries: Array, trace: Array) -> None:
    for at in range(len(wind_speeds)):
        fly(setup, wind_speeds[at], summaries[at], trace)


def fly(setup: Setup, wind_speed: float, summary: Array, trace: Array) -> None:
    """Write the summary of the last loop, and as much of its time series as `trace` has rows for."""
    kite, fixed = setup.kite, setup.method.loops
    state = setup.start.copy()
    flown = np.zeros((max(fixed, MAX_LOOPS), 4, _WIDTH))
    status, settled, last = OK, False, 0
    for last in range(fixed or MAX_LOOPS):
        began_at = state[TEMPERATURE]
        status = fly_loop(setup, wind_speed, state, flown[last], trace, last > 0)
        if status != OK:
            break
        warming = (state[TEMPERATURE] - began_at) * kite.thermal_lag / flown[last, FACTS, LOOP_TIME]
        # Cooling can only understate the power, so it does not count against a number of loops that the user chose.
        settled = (
            last > 1 and (warming if fixed else abs(warming)) < _COOL and _repeats(kite, flown[last - 1], flown[last])
        )
        if not fixed:
            if settled:
                break
            state[TEMPERATURE] += _warming_to_come(kite, flown[last], state[TEMPERATURE] - began_at)
    _combine(flown[last : last + 1], summary)
    if status == OK and not fixed and not settled:
        _combine(flown[-2 * _WINDOW : -_WINDOW], summary)
        earlier = summary[MEAN, AERODYNAMIC_POWER]
        _combine(flown[-_WINDOW:], summary)
        settled = abs(summary[MEAN, AERODYNAMIC_POWER] - earlier) < 10 * _SAME * kite.rated_generating
        status = OK if settled else UNSETTLED
    if status == OK and summary[LOW, FORCE] <= 0 and last > 0:  # the first loop starts with the tether unstretched
        status = SLACK_TETHER
    summary[FACTS, STATUS], summary[FACTS, LOOPS], summary[FACTS, SETTLED] = status, last + 1, settled


def fly_loop(setup: Setup, wind_speed: float, state: Array, summary: Array, trace: Array, started: bool) -> int:
    """Steer for each target point in turn (Sect. C.2.5.3). Changes `state`, and returns a status."""
    kite, profile, method = setup.kite, setup.profile, setup.method
    slopes, ahead = np.zeros((4, len(state))), np.zeros(len(state))
    rate, row, before = np.zeros(len(state)), np.zeros(_WIDTH), np.zeros(_WIDTH)
    energy, time, steps = _kinetic_energy(kite, state), 0.0, 0
    for point in setup.route:
        aim = Aim(wind_speed, (point[0], point[1], point[2]), point[5])
        stepping.observe(kite, time, state, stepping.rates(kite, profile, aim, state, slopes[0]), before)
        if steps == 0:
            steps = _record(before, before, summary, trace, 0)
        passed = False
        while not passed:
            step, gap = method.time_step, _gap(point, before)
            while True:  # twice where the threshold is passed, so that the switch does not wait for a whole step
                stepping.advance(kite, profile, aim, method.euler, step, state, slopes, ahead)
                stepping.observe(kite, time + step, ahead, stepping.rates(kite, profile, aim, ahead, rate), row)
                left = _gap(point, row)
                retry = not passed and not method.euler and left < 0 and gap - left < 180  # not a course that wraps
                passed = passed or left < 0
                if not retry:
                    break
                step *= max(gap / (gap - left), 1e-6) if gap > 0 else 1e-6
            time += step
            steps = _record(before, row, summary, trace, steps)
            _copy(ahead, state)
            _copy(rate, slopes[0])
            _copy(row, before)
            if not math.sqrt(state[X] ** 2 + state[Y] ** 2 + state[Z] ** 2) < 1.5 * (
                kite.tether_length + kite.tower_height
            ):
                return DIVERGED
            if state[Z] <= 0:
                return GROUND_STRIKE
            if time > method.max_loop_time:
                return NEVER_CLOSES
    if started and steps < 3 * len(setup.route):  # every threshold holds at once, so the kite is not being steered
        return NEVER_CLOSES
    unexplained = _kinetic_energy(kite, state) - energy - summary[MEAN, WORK_RATE]
    summary[FACTS, ENERGY_ERROR] = unexplained / (kite.rated_generating * time)
    summary[FACTS, LOOP_TIME] = time
    for at in range(_WIDTH):
        summary[MEAN, at] /= time
    return OK


def _gap(point: Array, row: Array) -> float:
    """Degrees to go until the target point's threshold, in the order of paths.THRESHOLDS (Table C.1)."""
    kind = int(point[3])
    beyond = row[(ELEVATION, AZIMUTH, COURSE)[kind // 2]] - math.degrees(point[4])
    return float(-beyond if kind % 2 else beyond)


def _record(before: Array, row: Array, summary: Array, trace: Array, steps: int) -> int:
    """Add a row to the loop's integrals, its extremes and its trace."""
    for at in range(_WIDTH):
        summary[MEAN, at] += (row[0] - before[0]) * (row[at] + before[at]) / 2
        summary[LOW, at] = min(summary[LOW, at], row[at]) if steps else row[at]
        summary[HIGH, at] = max(summary[HIGH, at], row[at]) if steps else row[at]
    if steps < len(trace):
        _copy(row, trace[steps])
    summary[FACTS, STEPS] = steps + 1
    return steps + 1


def _copy(source: Array, target: Array) -> None:
    for at in range(len(source)):  # compiles far faster than a slice assignment
        target[at] = source[at]


def _kinetic_energy(kite: Kite, state: Array) -> float:
    return float(kite.mass * (state[VX] ** 2 + state[VY] ** 2 + state[VZ] ** 2) / 2)


def _repeats(kite: Kite, one: Array, other: Array) -> bool:
    power = abs(one[MEAN, AERODYNAMIC_POWER] - other[MEAN, AERODYNAMIC_POWER]) / kite.rated_generating
    return bool(max(power, abs(one[LOW, ALTITUDE] - other[LOW, ALTITUDE]) / kite.tether_length) < _SAME)


def _warming_to_come(kite: Kite, loop: Array, change: float) -> float:
    """Skip ahead to the temperature that this loop would settle at, which takes many loops to reach.

    That is exact while the temperature controller is idle, as the temperature then does not act on the flight.
    """
    hottest = loop[HIGH, HEAT]
    to_come = change / math.expm1(loop[FACTS, LOOP_TIME] / kite.thermal_lag)
    for _ in range(8):
        highest = hottest + max(to_come + change, 0.0)
        allowed = controllers.temperature_controller(kite, highest, kite.rated_generating, kite.peak_generating)
        if allowed >= loop[HIGH, AERODYNAMIC_POWER]:
            return float(to_come)
        to_come /= 2
    return 0.0


def _combine(loops: Array, summary: Array) -> None:
    """One summary for several loops."""
    time = 0.0
    for row in range(4):
        _copy(loops[-1, row], summary[row])
    for loop in loops:
        time += loop[FACTS, LOOP_TIME]
        share = loop[FACTS, LOOP_TIME] / time if time else 1.0
        for at in range(_WIDTH):
            summary[MEAN, at] += share * (loop[MEAN, at] - summary[MEAN, at])
            summary[LOW, at] = min(summary[LOW, at], loop[LOW, at])
            summary[HIGH, at] = max(summary[HIGH, at], loop[HIGH, at])
