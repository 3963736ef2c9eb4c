"""One cycle in closed loop, from the start of a traction to the start of the next."""

import math

from dragkite.concepts.pumping.flight.contract import GIVEN, RETRACTION, TRACTION, TRANSITION
from dragkite.concepts.pumping.flight.point_mass import balance, guidance
from dragkite.concepts.pumping.flight.point_mass.balance import Balance, Place
from dragkite.concepts.pumping.flight.point_mass.constants import Setup
from dragkite.concepts.pumping.flight.point_mass.guidance import (
    ANGLE,
    AZIMUTH,
    COURSE,
    DEPOWER,
    ELEVATION,
    LENGTH,
    PHASE,
    PROGRESS,
    STEERING,
)
from dragkite.core.quantity import Array
from dragkite.simulation import statuses
from dragkite.simulation.profile import shear_at as at_height
from dragkite.simulation.vectors import limit

CHANNELS = (*GIVEN, "airspeed", "lift_coefficient", "depower", "steering", "wind", "unbalanced")
STATUS, ROWS = PROGRESS + 1, PROGRESS + 2  # after the states

_STALL_TIME = 10.0  # s on end without a balance


def fly_cycle(setup: Setup, wind_speed: float, now: Array, trace: Array) -> None:
    """Changes the states in `now`, and adds the status and the number of rows that `trace` was given."""
    now[STATUS] = _fly(setup, wind_speed, now, trace)


def _fly(setup: Setup, wind_speed: float, now: Array, trace: Array) -> int:
    guidance.begin_traction(setup.plan, now)
    unbalanced = 0.0
    for row in range(len(trace)):
        place = _place(setup, wind_speed, now)
        found = _balance(setup, place, now)
        _record(row * setup.time_step, now, place, found, trace[row])
        now[ROWS] = row + 1
        unbalanced = 0.0 if found.exists else unbalanced + setup.time_step
        status = _failure(now, found, unbalanced)
        ends = guidance.phase_ends(setup.plan, now)
        if status != statuses.OK or (ends and now[PHASE] == TRANSITION):
            return status
        now[PHASE] += ends
        _steer(setup, now, found)
        _move(now, found, setup.time_step)
    return statuses.CYCLE_NEVER_CLOSES


def _place(setup: Setup, wind_speed: float, now: Array) -> Place:
    height = now[LENGTH] * math.sin(now[ELEVATION])
    density, wind = at_height(setup.densities, height), wind_speed * at_height(setup.shears, height)
    return Place(density, wind, now[LENGTH], now[ELEVATION], now[AZIMUTH], now[COURSE])


def _balance(setup: Setup, place: Place, now: Array) -> Balance:
    plan = setup.plan
    hauling = balance.interpolated(now[LENGTH], plan.retraction_lengths, plan.retraction_forces)
    force = plan.traction_force if now[PHASE] == TRACTION else hauling
    most = setup.plant.max_force if now[PHASE] == TRANSITION else plan.traction_force
    return balance.winched(setup.plant, place, force, most, now[DEPOWER], now[ANGLE])


def _failure(now: Array, found: Balance, unbalanced: float) -> int:
    if not math.isfinite(found.reel_speed + found.tangential_speed):
        return statuses.DIVERGED
    if now[ELEVATION] <= 0:
        return statuses.GROUND_STRIKE
    if found.force <= 0:
        return statuses.SLACK_TETHER
    if now[LENGTH] <= 1:  # the winch has hauled the kite all the way in
        return statuses.CYCLE_NEVER_CLOSES
    return statuses.STALLED if unbalanced > _STALL_TIME else statuses.OK


def _steer(setup: Setup, now: Array, found: Balance) -> None:
    """Move the control unit's two actuators, and turn the kite."""
    plant, plan, step = setup.plant, setup.plan, setup.time_step
    depower = 1.0 if now[PHASE] == RETRACTION else plant.traction_depower
    now[DEPOWER] += limit(-plant.depower_rate * step, depower - now[DEPOWER], plant.depower_rate * step)
    if now[PHASE] == TRACTION:
        guidance.follow_figure(plan, now)
    if now[PHASE] == TRACTION and plan.prescribed:
        elevation, azimuth = guidance.waypoint(plan, now)
        now[STEERING], turn = 0.0, guidance.course_error(now, elevation, azimuth)
    else:
        steered, falling = guidance.turn_rate_law(plant, now, found.airspeed)
        wanted = guidance.steering_for(guidance.wanted_turn_rate(plant, plan, now), steered, falling)
        now[STEERING] += limit(-plant.steering_speed * step, wanted - now[STEERING], plant.steering_speed * step)
        turn = step * (steered * now[STEERING] + falling)
    now[COURSE] += turn


def _move(now: Array, found: Balance, step: float) -> None:
    """Along a great circle, which also leads over the zenith."""
    arc = step * found.tangential_speed / now[LENGTH]
    sine, cosine = math.sin(now[ELEVATION]), math.cos(now[ELEVATION])
    left, down = math.sin(now[COURSE]), math.cos(now[COURSE])
    outward = cosine * math.cos(arc) + sine * down * math.sin(arc)
    now[ELEVATION] = math.asin(limit(-1.0, sine * math.cos(arc) - cosine * down * math.sin(arc), 1.0))
    now[AZIMUTH] = guidance.wrapped(now[AZIMUTH] + math.atan2(left * math.sin(arc), outward))
    now[COURSE] = math.atan2(left * cosine, down * cosine * math.cos(arc) + sine * math.sin(arc))
    now[LENGTH] += step * found.reel_speed
    now[ANGLE] = found.angle_of_attack


def _record(time: float, now: Array, place: Place, found: Balance, out: Array) -> None:
    channels = (
        time,
        now[PHASE],
        math.degrees(now[AZIMUTH]),
        math.degrees(now[ELEVATION]),
        now[LENGTH],
        found.force,
        found.reel_speed,
        found.airspeed,
        found.lift,
        found.depower,
        now[STEERING],
        place.wind,
        0.0 if found.exists else 1.0,
    )
    for at in range(len(channels)):
        out[at] = channels[at]
