"""Schelbergen 2024, Eq. 8.1 by SLSQP: a force at each point of the cycle, hard limits, and no trimming.

Lengths and elevations are variables too, tied together by the trapezoid rule. It starts from the fast model's cycle.
"""

import numpy as np
from scipy.optimize import minimize

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.pumping import state

OUT, IN = 9, 19  # points
_PARTS = np.cumsum([1, 1, 1, OUT, OUT, IN, IN])


def _start(design, wind):
    fast = design.cycle(np.float64(wind))
    back, setting = fast.retraction, fast.setting
    lengths = np.linspace(setting.longest, fast.shortest, IN)
    along = [np.interp(-lengths, -np.array(back.lengths), column) for column in (back.altitudes, back.forces)]
    traction = np.linspace(fast.shortest, setting.longest, OUT), np.full(OUT, setting.force)
    elevations = np.arcsin(np.minimum(along[0] / lengths, 1))
    return np.hstack([fast.time_out, back.time, setting.elevation, *traction, lengths, along[1], elevations])


def _model(design, wind, x):
    """The power, and rows that must be zero and rows that must not be negative. `x` has a column to each trial."""
    time_out, time_in, elevation, length_out, force_out, length_in, force_in, rising = np.split(x, _PARTS)
    system, winch, operation = design.system, design.inputs.winch, design.inputs.operation
    height_out, height_in = length_out * np.sin(elevation), length_in * np.sin(rising)
    heading = np.radians([operation.azimuth, operation.course])
    out = state.motion(system.powered, *design.air(wind, height_out), force_out, length_out, elevation, *heading)
    back = state.motion(system.depowered, *design.air(wind, height_in), force_in, length_in, rising, 0, np.pi)

    def steps(rate, time):
        return (rate[1:] + rate[:-1]) / 2 * time / (len(rate) - 1)

    power_out, power_in = force_out * out.reel_speed, force_in * back.reel_speed
    energy = winch.efficiency_generating * steps(power_out, time_out).sum(axis=0)
    energy += steps(power_in, time_in).sum(axis=0) / winch.efficiency_motoring
    ends = length_out[[-1, 0]] - length_in[[0, -1]]
    gaps = (
        np.diff(length_out, axis=0) - steps(out.reel_speed, time_out),
        np.diff(length_in, axis=0) - steps(back.reel_speed, time_in),
    )
    climb = np.diff(rising, axis=0) - steps(back.tangential_speed / length_in, time_in)
    zero = np.vstack([np.vstack([ends, *gaps]) / 100, rising[:1] - elevation, climb])
    heights = np.vstack([height_out, height_in])
    positive = [
        *(heights / operation.min_altitude - 1, 1 - heights / system.ceiling, out.existence, back.existence),
        *(out.reel_speed, 1 - out.reel_speed / winch.max_speed, 1 + back.reel_speed / winch.max_speed),
        *(1 - power_out / winch.max_power, 1 + power_in / winch.max_power, back.tangential_speed / 10),
        (out.tangential_speed - operation.min_crosswind_path / time_out) / 10,
    ]
    return energy / (time_out + time_in + operation.dead_time)[0], zero, np.vstack(positive)


def best_power(plant, wind):
    """In W at the grid; NaN where no feasible cycle is found."""
    design = spec_of(plant).design()
    tether, operation, scale = design.inputs.tether, design.inputs.operation, _start(design, wind)
    length, force = (1, tether.length), (tether.min_force, tether.max_force)
    angles = np.radians([operation.min_elevation, operation.max_elevation])
    bounds = [(1, 1e4), (1, 1e4), angles, *[length] * OUT, *[force] * OUT, *[length] * IN, *[force] * IN]
    bounds = np.array(bounds + [(0.01, np.pi / 2)] * IN) / scale[:, None]
    usual, step = dk.power_curve(plant, wind).power, 1e-7

    def part(index, sign=1):
        def values(y):
            return sign * _model(design, wind, (scale * y)[:, None])[index][..., 0]

        def slopes(y):
            found = sign * _model(design, wind, scale[:, None] * (y[:, None] + step * np.eye(len(y))))[index]
            return (found - values(y)[..., None]) / step

        return {"fun": values, "jac": slopes}

    constraints = [{"type": "eq"} | part(1), {"type": "ineq"} | part(2)]
    start, options = np.clip(1, *bounds.T), {"maxiter": 300, "ftol": 1e-7}
    found = minimize(
        x0=start, method="SLSQP", bounds=bounds, constraints=constraints, options=options, **part(0, -1 / usual)
    )
    holds = abs(constraints[0]["fun"](found.x)).max() < 1e-4 and constraints[1]["fun"](found.x).min() > -1e-4
    return -found.fun * usual if holds else np.nan


def random_case(number):
    """A plant of 10 to 200 m², a wind of 7 to 16 m/s, and whether its winch is at a limit there."""
    random = np.random.default_rng(number)
    area = np.exp(random.uniform(np.log(10), np.log(200)))
    force = area * random.uniform(300, 700)
    change = {
        "wing": {"area": area, "mass": 2 * area, "control_unit_drag_area": area / 80},
        "tether": {"max_force": force, "min_force": 38 * area, "diameter": (force / 3e8) ** 0.5},
        "winch": {"max_power": force * random.uniform(2, 8), "max_speed": random.uniform(8, 15)},
        "tether.length": random.uniform(600, 1500),
    }
    plant, wind = dk.load("kitepower_v3").replace(change), random.uniform(7, 16)
    curve = dk.power_curve(plant, wind)
    shares = (
        max(curve.reel_out_speed, curve.reel_in_speed) / plant["winch.max_speed"],
        max(curve.reel_out_power, -curve.reel_in_power) / plant["winch.max_power"],
    )
    return plant, wind, bool(max(shares) > 0.9)
