"""The cycle planner (Sect. 5.2) and the course controller (Sect. 5.1)."""

import math

from dragkite.concepts.pumping.flight.contract import RETRACTION, TRACTION, TRANSITION
from dragkite.concepts.pumping.flight.point_mass.constants import Plan, Plant
from dragkite.core.quantity import Array
from dragkite.simulation.vectors import limit

# The states. SIDE is 1 on the way to the left, and PROGRESS is the angle s of a prescribed figure.
LENGTH, ELEVATION, AZIMUTH, COURSE, STEERING, DEPOWER, ANGLE, PHASE, SIDE, TURNING, PROGRESS = range(11)

_NEARLY_OUT, _ALIGNED = 0.98, math.radians(10)  # Table 5.1
_MAX_TURN_RATE, _MIN_AIRSPEED = 3.0, 0.6  # rad/s and m/s (Table 5.7)
_AHEAD, _JOINING = math.radians(0.5), math.radians(5)  # on a prescribed figure, and from its centre


def wrapped(angle: float) -> float:
    return (angle + math.pi) % (2 * math.pi) - math.pi


def _offset(now: Array, elevation: float, azimuth: float) -> tuple[float, float]:
    """To the left and down, to a waypoint (Eqs. 5.6 and 5.7)."""
    return wrapped(azimuth - now[AZIMUTH]) * math.cos(now[ELEVATION]), now[ELEVATION] - elevation


def _distance(now: Array, elevation: float, azimuth: float) -> float:
    left, down = _offset(now, elevation, azimuth)
    return math.sqrt(left**2 + down**2)


def course_error(now: Array, elevation: float, azimuth: float) -> float:
    """Eqs. 5.8 and 5.9."""
    left, down = _offset(now, elevation, azimuth)
    return wrapped(math.atan2(left, down) - now[COURSE])


def _half_width(plan: Plan, now: Array) -> float:
    return float(plan.half_width * (plan.min_length / now[LENGTH] if plan.constant_width else 1.0))


def _lissajous(plan: Plan, now: Array) -> tuple[float, float]:
    """Eq. 6.1."""
    elevation = plan.centre_elevation + plan.downward * plan.half_height * math.sin(2 * now[PROGRESS])
    return elevation, plan.centre_azimuth + now[SIDE] * _half_width(plan, now) * math.sin(now[PROGRESS])


def _retraction_point(plan: Plan, now: Array) -> tuple[float, float]:
    return plan.retraction_elevation, math.copysign(plan.retraction_azimuth, now[AZIMUTH])


def waypoint(plan: Plan, now: Array) -> tuple[float, float]:
    """Its elevation and azimuth."""
    if now[PHASE] == RETRACTION:
        return _retraction_point(plan, now)
    if now[PHASE] == TRANSITION:
        return plan.centre_elevation, plan.centre_azimuth
    if plan.prescribed:
        return _lissajous(plan, now)
    azimuth = plan.centre_azimuth + now[SIDE] * _half_width(plan, now)
    return plan.centre_elevation + plan.downward * plan.half_height, azimuth


def phase_ends(plan: Plan, now: Array) -> bool:
    """Table 5.1."""
    if now[PHASE] == RETRACTION:
        return bool(now[LENGTH] < plan.min_length)
    if now[PHASE] == TRANSITION:
        reach = _JOINING if plan.prescribed else plan.half_width
        return _distance(now, plan.centre_elevation, plan.centre_azimuth) < reach
    if now[LENGTH] < _NEARLY_OUT * plan.max_length:
        return False
    elevation, azimuth = _retraction_point(plan, now)
    return bool(now[LENGTH] >= plan.max_length or abs(course_error(now, elevation, azimuth)) < _ALIGNED)


def begin_traction(plan: Plan, now: Array) -> None:
    now[PHASE], now[TURNING], now[PROGRESS] = TRACTION, 0.0, 0.0
    now[SIDE] = -1.0 if now[AZIMUTH] > plan.centre_azimuth else 1.0


def follow_figure(plan: Plan, now: Array) -> None:
    """Move on along a prescribed figure, or start and end the turns of a steered one (Table 5.2)."""
    if plan.prescribed:
        for _ in range(1000):
            elevation, azimuth = _lissajous(plan, now)
            if _distance(now, elevation, azimuth) > _AHEAD:
                break
            now[PROGRESS] += _AHEAD / (10 * (plan.half_width + 2 * plan.half_height))
        return
    outside = now[SIDE] * (now[AZIMUTH] - plan.centre_azimuth) >= (1 - plan.turn_lead) * _half_width(plan, now)
    if outside or now[TURNING]:
        outbound = now[SIDE] * math.sin(now[COURSE]) > 0
        now[TURNING] = 1.0 if outbound else 0.0
        now[SIDE] *= 1.0 if outbound else -1.0


def wanted_turn_rate(plant: Plant, plan: Plan, now: Array) -> float:
    if now[PHASE] == TRACTION and now[TURNING]:
        return float(-plan.downward * now[SIDE] * plan.side_turn_rate)
    elevation, azimuth = waypoint(plan, now)
    return plant.course_gain * course_error(now, elevation, azimuth)


def turn_rate_law(plant: Plant, now: Array, airspeed: float) -> tuple[float, float]:
    """The turn rate at full steering, and the one that gravity adds (Eqs. 5.5 and 5.12)."""
    airspeed = max(airspeed, _MIN_AIRSPEED)
    steered = plant.steering_response * airspeed / (1 + plant.depower_coupling * now[DEPOWER])
    return steered, -plant.gravity_response / airspeed * math.cos(now[ELEVATION]) * math.sin(now[COURSE])


def steering_for(turn_rate: float, steered: float, falling: float) -> float:
    """Eq. 5.11."""
    return limit(-1.0, (limit(-_MAX_TURN_RATE, turn_rate, _MAX_TURN_RATE) - falling) / steered, 1.0)
