"""One cycle in closed loop, from one restart to the next (Erhard and Strauch 2015, Figs. 8 to 10, 14 and 15)."""

import math

from dragkite.concepts.pumping.flight.contract import RETRACTION, TRACTION, TRANSITION
from dragkite.concepts.pumping.flight.four_state import kinematics
from dragkite.concepts.pumping.flight.four_state.settings import Setup
from dragkite.core.quantity import Array
from dragkite.simulation import statuses
from dragkite.simulation.profile import shear_at
from dragkite.simulation.vectors import limit

# The kite's four states and its two actuators; the controllers' memory; and how the cycle ended.
WIND_ANGLE, TURN_ANGLE, HEADING, LENGTH, DEFLECTION, REEL_SPEED = range(6)
PLANNED_HEADING, PLANNED_DEFLECTION, HEADING_ERROR, RATE_ERROR, RATE_INTEGRAL, STATUS, ROWS, SIZE = range(6, 14)

CHANNELS = (
    *("time", "phase", "azimuth", "elevation", "tether_length", "force", "reel_speed"),
    *("airspeed", "wind_window_angle", "pod_deflection"),
)

_RESTART, _TO_FIRST, _TO_SECOND, _RETURN = range(4)
_AHEAD = 0.3  # rad by which the third target point keeps ahead of the kite (Eq. 38)
_MOST_ERROR = 0.5  # rad, and rad/s, that either loop takes in
_LEAST_GAIN = 0.05  # rad/s; keeps the loops finite when the airflow dies


def fly_cycle(setup: Setup, wind_speed: float, state: Array, trace: Array) -> None:
    """Advance `state` to the next restart, and write a row of `trace` for each step."""
    leg, state[STATUS] = _RESTART, statuses.CYCLE_NEVER_CLOSES
    for row in range(len(trace)):
        state[ROWS] = row + 1
        altitude = state[LENGTH] * math.sin(state[WIND_ANGLE]) * math.cos(state[TURN_ANGLE])
        wind = wind_speed * shear_at(setup.shear, altitude)
        speed = kinematics.airspeed(setup.glide_ratio, wind, state[WIND_ANGLE], state[REEL_SPEED])
        _observe(setup, state, row * setup.time_step, leg, speed, trace[row])
        if not (altitude > 0 and speed > 0):
            state[STATUS] = statuses.SLACK_TETHER if altitude > 0 else statuses.GROUND_STRIKE
            return
        if leg == _RETURN and state[LENGTH] < setup.restart_length:
            state[STATUS] = statuses.OK
            return
        leg = _next_leg(setup, state, leg)
        _steer(setup, state, _heading_set(setup, state, leg, wind / speed), speed)
        _reel(setup, state, leg, wind, speed)
        _move(setup, state, wind)


def _side(leg: int) -> float:
    return -1.0 if leg == _TO_SECOND else 1.0


def _next_leg(setup: Setup, state: Array, leg: int) -> int:
    """Eq. 37 and Fig. 14."""
    across = (state[TURN_ANGLE] - _side(leg) * setup.target_turn_angle) * math.sin(setup.target_wind_angle)
    if leg == _RETURN or math.hypot(across, state[WIND_ANGLE] - setup.target_wind_angle) > setup.target_radius:
        return leg
    if leg == _TO_SECOND:
        return _TO_FIRST
    return _RETURN if state[LENGTH] > setup.transfer_length else _TO_SECOND


def _heading_set(setup: Setup, state: Array, leg: int, wind_over_airspeed: float) -> float:
    """In the pattern the course lies between -2π and 0, so that every turn passes through a dive."""
    wind_angle, turn_angle = state[WIND_ANGLE], state[TURN_ANGLE]
    if leg == _RETURN:
        course = kinematics.course_to(wind_angle, turn_angle, max(math.pi / 2, wind_angle + _AHEAD), setup.return_tilt)
    else:
        course = kinematics.course_to(
            wind_angle, turn_angle, setup.target_wind_angle, _side(leg) * setup.target_turn_angle
        )
        usual = -math.pi if leg == _RESTART else -math.pi + _side(leg) * math.pi / 2
        course -= 2 * math.pi * round((course - usual) / (2 * math.pi))
    return kinematics.heading_for(course, wind_over_airspeed * math.sin(wind_angle))


def _steer(setup: Setup, state: Array, heading_set: float, speed: float) -> None:
    """The outer loop flies a planned turn, and the inner loop holds its rate."""
    step, gain = setup.time_step, max(setup.turn_gain * speed, _LEAST_GAIN)
    smoothing, travel = 1 - math.exp(-step / setup.feedback_lag), setup.pod_speed * step
    wanted = kinematics.shaped_deflection((heading_set - state[PLANNED_HEADING]) / gain, setup.pod_speed)
    wanted = limit(-setup.turn_deflection, wanted, setup.turn_deflection)
    error = limit(-_MOST_ERROR, state[PLANNED_HEADING] - state[HEADING], _MOST_ERROR)
    state[HEADING_ERROR] += smoothing * (error - state[HEADING_ERROR])
    correction = setup.heading_gain * state[HEADING_ERROR]

    measured = setup.turn_gain_error * gain * state[DEFLECTION]
    error = limit(-_MOST_ERROR, gain * state[PLANNED_DEFLECTION] + correction - measured, _MOST_ERROR)
    state[RATE_ERROR] += smoothing * (error - state[RATE_ERROR])
    state[RATE_INTEGRAL] = limit(-_MOST_ERROR, state[RATE_INTEGRAL] + step * state[RATE_ERROR], _MOST_ERROR)
    feedback = setup.turn_rate_gain * state[RATE_ERROR] + setup.turn_rate_integral_gain * state[RATE_INTEGRAL]

    state[PLANNED_DEFLECTION] = kinematics.toward(state[PLANNED_DEFLECTION], wanted, travel)
    deflection = limit(-1.0, state[PLANNED_DEFLECTION] + (correction + feedback) / gain, 1.0)
    state[DEFLECTION] = kinematics.toward(state[DEFLECTION], deflection, travel)


def _reel(setup: Setup, state: Array, leg: int, wind: float, speed: float) -> None:
    """The winch also yields before the force passes its limit, as far as its speed and its power allow."""
    if leg in (_TO_FIRST, _TO_SECOND):
        wanted = kinematics.power_reel_speed(speed, setup.glide_ratio, setup.reel_out_divisor)
    else:
        wanted = kinematics.transfer_reel_speed(wind, state[WIND_ANGLE], setup.reel_in_angle)
    most = min(setup.max_speed, setup.max_power / (setup.force_per_square * speed**2))
    yielding = state[REEL_SPEED] + (speed - math.sqrt(setup.max_force / setup.force_per_square)) / setup.glide_ratio
    wanted = min(max(wanted, yielding, -most), most)
    state[REEL_SPEED] = kinematics.toward(state[REEL_SPEED], wanted, setup.winch_acceleration * setup.time_step)


def _move(setup: Setup, state: Array, wind: float) -> None:
    """Eqs. 7 to 10, by the midpoint rule. The planned heading turns as a kite without error would."""
    wind_angle, heading, length = state[WIND_ANGLE], state[HEADING], state[LENGTH]
    speed, turning, crossing = 0.0, 0.0, 0.0
    for step in (setup.time_step / 2, setup.time_step):
        speed = kinematics.airspeed(setup.glide_ratio, wind, state[WIND_ANGLE], state[REEL_SPEED])
        rising, turning = kinematics.drift(speed, wind, state[WIND_ANGLE], state[HEADING], state[LENGTH])
        crossing = turning * math.cos(state[WIND_ANGLE])
        state[HEADING] = heading + step * (
            setup.turn_gain_error * setup.turn_gain * speed * state[DEFLECTION] + crossing
        )
        state[WIND_ANGLE], state[LENGTH] = wind_angle + step * rising, length + step * state[REEL_SPEED]
    state[TURN_ANGLE] += setup.time_step * turning
    state[PLANNED_HEADING] += setup.time_step * (setup.turn_gain * speed * state[PLANNED_DEFLECTION] + crossing)


def _observe(setup: Setup, state: Array, time: float, leg: int, speed: float, out: Array) -> None:
    sine = math.sin(state[WIND_ANGLE])
    left, up = -sine * math.sin(state[TURN_ANGLE]), sine * math.cos(state[TURN_ANGLE])
    returning = RETRACTION if leg == _RETURN and state[REEL_SPEED] < 0 else TRANSITION
    channels = (
        time,
        float(TRACTION if leg in (_TO_FIRST, _TO_SECOND) else returning),
        math.degrees(math.atan2(left, math.cos(state[WIND_ANGLE]))),
        math.degrees(math.asin(up)),
        state[LENGTH],
        setup.force_per_square * speed**2,  # Eq. A.2
        state[REEL_SPEED],
        speed,
        math.degrees(state[WIND_ANGLE]),
        state[DEFLECTION],
    )
    for at in range(len(channels)):
        out[at] = channels[at]
