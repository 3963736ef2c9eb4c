"""One pumping cycle: traction at a constant force and elevation, then retraction up towards the zenith.

Where the winch is at its limit of speed or power, the kite is taken to trim its lift to suit.
"""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.pumping import state
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.concepts.pumping.state import Kite
from dragkite.core.quantity import TINY, Array
from dragkite.physics import atmosphere

STROKE = 1.05  # the least ratio of the longest tether to the shortest
_STEPS = 8  # of the retraction, even in the logarithm of the length
_GAUSS = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)
_SLOWEST_OUT, _SLOWEST_IN = 0.05, 0.1  # m/s
_FELT = 0.8  # share of the wind along the tether that the reel-in force follows
_OVERSHOOT = 1.03  # of the highest altitude, that a shortened cycle may keep


class System(NamedTuple):
    inputs: Inputs
    powered: Kite
    depowered: Kite
    ceiling: Array  # m

    def air(self, wind_speed: Array, height: Array) -> tuple[Array, Array]:
        """Its density and its speed."""
        site = self.inputs.site
        return atmosphere.density(site, height), wind_speed * atmosphere.shear(site, height)

    def speed_limit(self, force: Array) -> Array:
        return np.minimum(self.inputs.winch.max_speed, self.inputs.winch.max_power / force)


class Setting(NamedTuple):
    """What the operator chooses at one wind speed."""

    elevation: Array  # radians
    force: Array  # while reeling out
    reel_in_speed: Array  # m/s; about the reel-in speed
    longest: Array  # m of tether
    lowest: Array  # altitude at which the traction starts


class Traction(NamedTuple):
    time: Array
    times: list[Array]  # if the winch's limit held at neither of its two points, at the faster, and at both
    shortfall: Array


class Retraction(NamedTuple):
    """Lists are over its steps."""

    lengths: list[Array]
    altitudes: list[Array]
    forces: list[Array]
    speeds: list[Array]  # that the kite would allow, but no more than the winch's limit


class Cycle(NamedTuple):
    setting: Setting  # with the length that keeps below the ceiling
    shortest: Array
    time_out: Array
    time_in: Array
    time: Array
    energy_out: Array  # J, mechanical
    energy_in: Array
    retraction: Retraction
    penalty: Array  # W for the limits that it breaks
    power: Array  # W at the grid, less the penalty
    branches: list[Array]  # the power for each of `Traction.times`: smooth functions, of which it is the least


def fly(system: System, wind_speed: Array, setting: Setting) -> Cycle:
    """The cycle is shortened where its retraction would rise above the ceiling."""
    tether, winch = system.inputs.tether, system.inputs.winch
    shortest = setting.lowest / np.sin(setting.elevation)
    longest = np.maximum(setting.longest, STROKE * shortest)
    peak = _highest(_retract(system, wind_speed, setting._replace(longest=longest), shortest))
    setting = setting._replace(longest=np.maximum(longest * np.minimum(system.ceiling / peak, 1), STROKE * shortest))
    back, out = _retract(system, wind_speed, setting, shortest), _pull(system, wind_speed, setting, shortest)

    stroke, weights = setting.longest - shortest, [back.lengths[0] / 2, *back.lengths[1:-1], back.lengths[-1] / 2]
    share = stroke / sum(weights)
    time_in = share * sum(w / np.maximum(speed, _SLOWEST_IN) for w, speed in zip(weights, back.speeds, strict=True))
    energy_in = share * sum(weight * force for weight, force in zip(weights, back.forces, strict=True))
    energy_out, time = setting.force * stroke, out.time + time_in + system.inputs.operation.dead_time

    too_long = np.maximum(STROKE * shortest / tether.length - 1, 0)
    too_high = np.maximum(_highest(back) / system.ceiling - _OVERSHOOT, 0)
    stuck = np.maximum(_SLOWEST_IN - np.min(np.broadcast_arrays(*back.speeds), axis=0), 0)
    penalty = np.minimum(winch.max_power, setting.force * winch.max_speed) * (
        out.shortfall + stuck + 10 * (too_long + too_high)
    )
    net = winch.efficiency_generating * energy_out - energy_in / winch.efficiency_motoring
    power, *branches = (net / (time + (one - out.time)) - penalty for one in (out.time, *out.times))
    return Cycle(setting, shortest, out.time, time_in, time, energy_out, energy_in, back, penalty, power, branches)


def _highest(back: Retraction) -> Array:
    return np.max(np.broadcast_arrays(*back.altitudes), axis=0)


def _pull(system: System, wind_speed: Array, setting: Setting, shortest: Array) -> Traction:
    operation, stroke = system.inputs.operation, setting.longest - shortest
    heading = np.radians(operation.azimuth), np.radians(operation.course)
    points = []
    for node in _GAUSS:
        length = shortest + node * stroke
        density, wind = system.air(wind_speed, length * np.sin(setting.elevation))
        points.append(state.motion(system.powered, density, wind, setting.force, length, setting.elevation, *heading))
    least = state.Motion(*map(np.minimum, *points))
    speeds = least.reel_speed, np.maximum(*(point.reel_speed for point in points)), system.speed_limit(setting.force)
    slow, fast, limited = (stroke / 2 / np.maximum(speed, _SLOWEST_OUT) for speed in speeds)
    time = np.maximum(slow, limited) + np.maximum(fast, limited)
    lacking = (_SLOWEST_OUT - least.reel_speed, operation.min_crosswind_path / time - least.tangential_speed)
    return Traction(
        time,
        [slow + fast, slow + limited, 2 * limited],
        sum(np.maximum(one, 0) for one in (*lacking, -10 * least.existence)),
    )


def _retract(system: System, wind_speed: Array, setting: Setting, shortest: Array) -> Retraction:
    kite, tether = system.depowered, system.inputs.tether
    step = np.log(setting.longest / shortest) / _STEPS
    length, elevation, shrinking = setting.longest, setting.elevation, np.exp(-step)
    back = Retraction([], [], [], [])
    for _ in range(_STEPS + 1):
        sine = np.sin(elevation)
        cosine, altitude = np.sqrt(1 - sine**2), length * sine
        density, wind = system.air(wind_speed, altitude)
        on, radial_wind, head_wind = state.loads(kite, density, length, sine, cosine), wind * cosine, wind * sine
        wanted = state.climbing_force(kite, on, _FELT * radial_wind + setting.reel_in_speed)
        force = np.minimum(np.maximum(wanted, tether.min_force), tether.max_force)
        radial_flow, head_flow = state.climbing_airflow(kite, on, force)
        speed = np.minimum(radial_flow - radial_wind, system.speed_limit(force))
        for column, value in zip(back, (length, altitude, force, speed), strict=True):
            column.append(value)

        # The climb slows as the kite rises. Its slope in the divisor keeps this stiff step stable.
        slope = radial_wind + kite.lift / on.drag * head_wind * np.minimum(np.maximum(wanted, 0) / force, 1) ** 2
        rise = step * (head_flow - head_wind) / (np.maximum(speed, _SLOWEST_IN) + step / 2 * slope)
        length, elevation = length * shrinking, np.minimum(np.maximum(elevation + rise, TINY), np.pi / 2)
    return back
