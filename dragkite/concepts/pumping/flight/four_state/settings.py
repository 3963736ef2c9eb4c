"""The settings of the four-state kite, and the constants that its compiled code takes."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from dragkite.concepts.pumping import state
from dragkite.concepts.pumping.flight.contract import Settings
from dragkite.concepts.pumping.plant import Design
from dragkite.core.quantity import Array, declare
from dragkite.physics import atmosphere
from dragkite.simulation import profile

_TIME_STEP = 0.025  # s


def _given(symbol: str, unit: str, meaning: str, low: float, high: float, default: float) -> Any:
    return declare(symbol, unit, f"Four-state kite: {meaning}", low, high, default=default)


def _assumed(symbol: str, unit: str, meaning: str, low: float, high: float, default: float) -> Any:
    return _given(symbol, unit, f"{meaning}; assumed", low, high, default)


@dataclass(slots=True)
class FourState(Settings):
    turn_gain: Any = _assumed("g_k", "deg/m", "turn per metre of airflow at full deflection", 0.1, 100, 5.73)
    turn_gain_error: Any = _given("", "", "real turn gain over the one that the controller takes", 0.2, 5, 1)
    turn_deflection: Any = _assumed("δ_s", "", "deflection in a turn", 0.01, 1, 0.7)
    pod_speed: Any = _assumed("δ̇_p", "1/s", "deflection that the control pod makes in a second", 0.01, 100, 0.6)
    heading_gain: Any = _assumed("", "1/s", "gain of the outer loop, on the heading", 0, 20, 0.8)
    turn_rate_gain: Any = _assumed("", "", "proportional gain of the inner loop, on the turn rate", 0, 20, 0.3)
    turn_rate_integral_gain: Any = _assumed("", "1/s", "integral gain of the inner loop", 0, 20, 0.5)
    feedback_lag: Any = _assumed("", "s", "time constant of both loops' filters", 0.01, 10, 0.2)
    target_azimuth: Any = _assumed("", "deg", "azimuth of the two target points", 1, 80, 26.3)
    target_elevation: Any = _assumed("", "deg", "their elevation", 1, 80, 39)
    target_radius: Any = _assumed("σ", "deg", "distance from a target point at which the kite turns", 0.5, 45, 8.6)
    return_tilt: Any = _given("φ_TP3", "deg", "angle from the zenith to the side at which it is reeled in", 0, 80, 22.9)
    transfer_length: Any = _given("l_transfer", "m", "length past which the figures of eight end", 1, 20_000, 270)
    restart_length: Any = _given("l_restart", "m", "length below which they start again", 1, 20_000, 130)
    reel_out_divisor: Any = _given("a", "", "wind along the tether over the reel-out speed", 1.1, 100, 3.5)
    reel_in_angle: Any = _given("ϑ_0", "deg", "angle from the wind at which reeling in begins", 10, 100, 60.16)
    winch_acceleration: Any = _assumed("", "m/s²", "highest acceleration of the winch", 0.01, 1000, 5)


class Setup(NamedTuple):
    """The settings of the same names, in radians, and the plant."""

    turn_gain: float
    target_radius: float
    return_tilt: float
    reel_in_angle: float
    turn_gain_error: float
    turn_deflection: float
    pod_speed: float
    heading_gain: float
    turn_rate_gain: float
    turn_rate_integral_gain: float
    feedback_lag: float
    transfer_length: float
    restart_length: float
    reel_out_divisor: float
    winch_acceleration: float
    time_step: float
    target_wind_angle: float
    target_turn_angle: float
    glide_ratio: float
    force_per_square: float  # N per (m/s)² of airspeed
    max_force: float
    max_speed: float
    max_power: float
    shear: Array


def set_up(design: Design, settings: FourState) -> Setup:
    """The glide ratio and the air's density are constants: those at the mean length, on the target points."""
    inputs, length = design.inputs, (settings.transfer_length + settings.restart_length) / 2
    azimuth, elevation = np.radians([settings.target_azimuth, settings.target_elevation])
    on = state.loads(design.system.powered, atmosphere.density(inputs.site, length * math.sin(elevation)), length, 0, 1)
    angles = [math.radians(getattr(settings, name)) for name in Setup._fields[:4]]
    plain = [getattr(settings, name) for name in Setup._fields[4 : Setup._fields.index("time_step")]]
    target = (
        math.acos(math.cos(elevation) * math.cos(azimuth)),
        math.atan2(math.cos(elevation) * math.sin(azimuth), math.sin(elevation)),
    )
    kite = inputs.wing.lift_out / on.drag, on.pressure * on.resultant
    limits = inputs.tether.max_force, inputs.winch.max_speed, inputs.winch.max_power
    numbers: Any = map(float, (*angles, *plain, settings.time_step or _TIME_STEP, *target, *kite, *limits))
    return Setup._make([*numbers, profile.tabulated(inputs.site, 3 * settings.transfer_length)])
