"""One pumping cycle: traction at a constant force and elevation, then retraction up towards the zenith.

Where the winch is at its limit of speed or power, the kite is taken to trim its lift to suit.
"""

from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dragkite.concepts.pumping import state
from dragkite.concepts.pumping.state import Kite
from dragkite.core.quantity import Array
from dragkite.physics.pumping.search import Air
from dragkite.physics.pumping.year import GAUSS, STROKE, Phases

_FELT = 0.8  # share of the wind along the tether that the reel-in force follows
_SLOWEST_OUT, SLOWEST_IN = 0.05, 0.1  # m/s


class System(NamedTuple):
    """All that a cycle depends on but the air. Angles are in radians."""

    powered: Kite
    depowered: Kite
    min_force: Array
    max_force: Array
    max_speed: Array
    max_power: Array
    generating: Array  # efficiency
    motoring: Array
    length: Array  # of the whole tether
    floor: Array  # m
    ceiling: Array
    min_elevation: Array
    max_elevation: Array
    azimuth: Array
    course: Array
    crosswind_path: Array
    dead_time: Array

    def speed_limit(self, force: Array) -> Array:
        return np.minimum(self.max_speed, self.max_power / force)


class Setting(NamedTuple):
    """What the operator chooses at one wind speed."""

    elevation: Array  # radians
    force: Array  # while reeling out
    reel_in_speed: Array  # m/s that the winch aims at as the retraction starts; it grows as the kite rises
    longest: Array  # m of tether
    lowest: Array  # altitude at which the traction starts


class Retraction(NamedTuple):
    time: Array
    energy: Array  # J, mechanical
    slowest: Array  # the least speed that the kite would allow
    lengths: list[Array]  # at each step
    altitudes: list[Array]
    forces: list[Array]

    @property
    def highest(self) -> Array:
        return reduce(np.maximum, self.altitudes)


class Cycle(NamedTuple):
    setting: Setting
    shortest: Array
    time_out: Array
    time: Array
    energy_out: Array  # J, mechanical
    retraction: Retraction
    power: Array  # W at the grid, whether or not its margins hold
    branches: list[Array]  # the power if the winch's limit held at none, one or both of the traction's two points
    margins: list[Array]  # the ceiling first

    @property
    def phases(self) -> Phases:
        setting, back = self.setting, self.retraction
        place = setting.elevation, self.shortest, setting.longest, back.highest
        return Phases(
            self.power, setting.force, *place, self.time_out, back.time, self.time, self.energy_out, back.energy
        )

    @property
    def return_path(self) -> tuple[list[Array], list[Array]]:
        return self.retraction.lengths, self.retraction.altitudes


def fly(system: System, air: Air, wind_speed: Array, setting: Setting, steps: int, longer: float = 1) -> Cycle:
    """With so many steps of retraction. It computes in the precision of its arguments.

    To fly its least path across the wind, the kite may trim so that reeling out lasts up to this factor `longer`.
    """
    shortest = setting.lowest / np.sin(setting.elevation)
    room = np.log(setting.longest / (STROKE * shortest))
    setting = setting._replace(longest=np.maximum(setting.longest, 1.02 * shortest))
    back, stroke = _retract(system, air, wind_speed, setting, shortest, steps), setting.longest - shortest
    points = []
    for node in GAUSS:
        length = shortest + node * stroke
        shear, density = air(length * np.sin(setting.elevation))
        place = length, setting.elevation, system.azimuth, system.course
        points.append(state.motion(system.powered, density, wind_speed * shear, setting.force, *place))
    least = state.Motion(*map(np.minimum, *points))
    speeds = least.reel_speed, np.maximum(*(point.reel_speed for point in points)), system.speed_limit(setting.force)
    slow, fast, limited = (stroke / 2 / np.maximum(speed, _SLOWEST_OUT) for speed in speeds)
    time_out, rest = np.maximum(slow, limited) + np.maximum(fast, limited), back.time + system.dead_time
    if longer > 1:
        time_out = np.clip(system.crosswind_path / np.maximum(least.tangential_speed, 1), time_out, longer * time_out)
    energy_out = setting.force * stroke
    net = system.generating * energy_out - back.energy / system.motoring
    margins = [
        np.log(system.ceiling / back.highest),
        room,
        (back.slowest - SLOWEST_IN) / 2,
        (least.reel_speed - _SLOWEST_OUT) / 2,
        (least.tangential_speed - system.crosswind_path / time_out) / 10,
        least.existence,
    ]
    power, *branches = (net / (time + rest) for time in (time_out, slow + fast, slow + limited, 2 * limited))
    branches = [np.where(net > 0, branch, power) for branch in branches]
    return Cycle(setting, shortest, time_out, time_out + rest, energy_out, back, power, branches, margins)


class _Climb(NamedTuple):
    """The depowered kite at one place."""

    force: Array
    allowed: Array  # reel-in speed
    speed: Array  # the same, but at least the slowest
    climb: Array  # m/s across the tether
    stiffness: Array  # about how much that falls for each radian of elevation
    quickening: Array  # and how much the speed rises


def _retract(system: System, air: Air, wind_speed: Array, setting: Setting, shortest: Array, steps: int) -> Retraction:
    """By the trapezoid rule in time, between lengths that lie closest at the start.

    There the kite is reeled in slowly while it climbs fast, and its speed grows as the root of the length taken in.
    Each step is implicit: it is predicted from the slopes, and then corrected once.
    """
    height = setting.longest * np.sin(setting.elevation)
    steady = setting.reel_in_speed + (1 - _FELT) * wind_speed * air(height)[0] * np.cos(setting.elevation)

    def at(length: Array, sine: Array) -> _Climb:
        kite, cosine = system.depowered, np.sqrt(1 - sine**2)
        shear, density = air(length * sine)
        wind, on = wind_speed * shear, state.loads(kite, density, length, sine, cosine)
        radial_wind, head_wind = wind * cosine, wind * sine
        aim = np.minimum(_FELT * radial_wind + steady, radial_wind + system.max_speed)
        wanted = state.climbing_force(kite, on, aim)
        force = np.minimum(np.maximum(wanted, system.min_force), system.max_force)
        radial_flow, head_flow = state.climbing_airflow(kite, on, force)
        allowed = np.minimum(radial_flow - radial_wind, system.speed_limit(force))
        following = _FELT * (np.maximum(np.minimum(wanted, force), 0) / np.maximum(wanted, force)) ** 2 * head_wind
        stiffness = radial_wind + kite.lift / on.drag * following
        return _Climb(
            force,
            allowed,
            np.maximum(allowed, SLOWEST_IN / 2),
            head_flow - head_wind,
            stiffness,
            head_wind - following,
        )

    whole, length, elevation = np.log(setting.longest / shortest), setting.longest, setting.elevation
    now = at(length, np.sin(elevation))
    now = now._replace(speed=np.maximum(now.allowed, -0.5))  # so that the power stays smooth across that margin
    back = Retraction(0.0, 0.0, now.allowed, [length], [height], [now.force])
    time, energy, slowest = back[:3]
    for start, end in pairwise((at / steps) ** 2 for at in range(steps + 1)):
        step, shorter = (end - start) * whole, setting.longest * np.exp(-end * whole)
        damping, drive = 2 * now.speed + step * now.stiffness, 4 * step * now.climb
        rise = drive / (damping + np.sqrt(damping**2 + 2 * now.quickening * np.maximum(drive, 0)) + 1e-3)
        then = at(shorter, np.sin(_upright(elevation + rise)))
        speeds = np.maximum(now.speed + then.speed, SLOWEST_IN)
        miss = (step * (now.climb + then.climb) - rise * speeds) / (
            speeds + step * then.stiffness + abs(rise) * then.quickening
        )
        share = (length - shorter) / speeds
        time, energy = time + 2 * share, energy + share * (now.force * now.speed + then.force * then.speed)
        length, elevation, slowest = shorter, _upright(elevation + rise + miss), np.minimum(slowest, then.allowed)
        now = then._replace(climb=then.climb - miss * then.stiffness)
        for column, value in zip(back[3:], (length, length * np.sin(elevation), now.force), strict=True):
            column.append(value)
    return back._replace(time=time, energy=energy, slowest=slowest)


def _upright(elevation: Array) -> Array:
    return np.minimum(np.maximum(elevation, 1e-3), np.pi / 2 - 1e-3)
