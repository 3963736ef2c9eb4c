"""One cycle: traction at a constant force on a cone, and then a glide down the tether from the cone's top.

Where the winch is at its limit of speed or power, or the stroke would end before one whole loop, the kite is taken to
trim its lift to suit. Angles are in radians.
"""

from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import TINY, Array
from dragkite.physics import circle
from dragkite.physics.pumping.search import Air
from dragkite.physics.pumping.year import GAUSS, STROKE, Phases

_STATIONS = np.radians([45, 135, 225, 315])  # from the top
_SLOWEST_OUT, _SLOWEST_KITE = 0.05, 1.0  # m/s


class System(NamedTuple):
    """All that a cycle depends on but the air."""

    area: Array
    lift: Array
    drag: Array
    glide_drag: Array
    mass: Array
    gravity: Array
    tether_mass: Array  # of each metre
    tether_drag: Array  # that each metre adds to the drag coefficient
    length: Array  # of the whole tether
    max_force: Array
    max_speed: Array
    max_power: Array
    generating: Array  # efficiency
    motoring: Array
    floor: Array  # m
    ceiling: Array
    least_radius: Array
    max_roll_sine: Array
    dead_time: Array

    def carried(self, length: Array) -> Array:
        """The mass that moves with the kite."""
        return self.mass + self.tether_mass * length / 2


class Setting(NamedTuple):
    """What the operator chooses at one wind speed."""

    elevation: Array  # of the cone's axis
    force: Array  # while reeling out
    radius: Array  # of the first loop
    longest: Array  # m of tether
    lowest: Array  # altitude of the first loop's bottom
    reel_in_speed: Array

    @property
    def shortest(self) -> Array:
        along = (self.lowest + self.radius * np.cos(self.elevation)) / np.sin(self.elevation)
        return np.sqrt(along**2 + self.radius**2)

    @property
    def cone(self) -> Array:
        """Its half angle."""
        return np.arcsin(self.radius / self.shortest)

    @property
    def top(self) -> Array:
        """The elevation of the circle's top."""
        return np.minimum(self.elevation + self.cone, np.pi / 2)


class Lap(NamedTuple):
    """The kite at the four stations of a loop, which are on the first axis."""

    reel_speed: Array  # if the winch had no limit
    time_share: Array
    kite_speed: Array  # the mean
    existence: Array  # negative where no state has this force
    roll_sine: Array

    def mean(self, values: Array) -> Array:
        return (values * self.time_share).sum(axis=0)


def lap(
    system: System, air: Air, wind_speed: Array, force: Array, length: Array, at: circle.Directions, cone: Array
) -> Lap:
    """The aerodynamic force balances the tether, the weight and the turn. Its size gives the airspeed.

    Drag's share of it gives the apparent wind's direction, which leaves a quadratic for the two speeds.
    """
    shear, density = air(length * at.radial_z)
    wind, mass, drag = wind_speed * shear, system.carried(length), system.drag + system.tether_drag * length
    weight, resultant = mass * system.gravity, np.sqrt(system.lift**2 + drag**2)
    pressure = density * (system.area * resultant / 2)
    pulled, forward, leaning = force + weight * at.radial_z, weight * at.forward_z, weight * at.inward_z
    turn = 1 / np.tan(cone)
    airspeed_squared = pulled / pressure
    for _ in range(3):
        inertia = mass / length * airspeed_squared
        radial, inward = pulled - inertia, leaning + inertia * turn
        in_plane = radial**2 + forward**2 + TINY
        aerodynamic = np.sqrt(in_plane + inward**2)
        airspeed_squared = aerodynamic / pressure
    across = wind * at.inward_x
    work = aerodynamic * np.sqrt(airspeed_squared) * (drag / resultant) - inward * across
    existence = 1 - (across**2 + work**2 / in_plane) / airspeed_squared
    rest = np.sqrt(airspeed_squared * in_plane * np.maximum(existence, 0))
    reel_speed = wind * at.radial_x - (work * radial + forward * rest) / in_plane
    slowness = 1 / np.maximum(wind * at.forward_x + (radial * rest - work * forward) / in_plane, _SLOWEST_KITE)
    whole = slowness.sum(axis=0)
    return Lap(reel_speed, slowness / whole, len(_STATIONS) / whole, existence, abs(inward) / aerodynamic)


def glide_force(system: System, air: Air, wind_speed: Array, speed: Array, length: Array, elevation: Array) -> Array:
    """That it takes to pull the kite down its tether. Where it would be negative, air brakes hold the kite."""
    sine = np.sin(elevation)
    shear, density = air(length * sine)
    head, across = wind_speed * shear * np.cos(elevation) + speed, wind_speed * shear * sine
    drag = density * system.area * (system.glide_drag + system.tether_drag * length) / 2
    squared = head**2 + across**2
    return (drag * squared * np.sqrt(squared) - system.carried(length) * system.gravity * speed * sine) / head


class Cycle(NamedTuple):
    setting: Setting
    phases: Phases
    kite_speed: Array
    roll_sine: Array
    branches: list[Array]  # the power if reeling out took as long as the winch's speed, its power, or one loop needs
    margins: list[Array]  # the ceiling first

    @property
    def power(self) -> Array:
        """W at the grid, whatever the rating."""
        return self.phases.power

    @property
    def return_path(self) -> tuple[list[Array], list[Array]]:
        lengths = [self.phases.longest, self.phases.longest, self.phases.shortest]
        elevations = self.setting.elevation, self.setting.top, self.setting.top
        return lengths, [length * np.sin(elevation) for length, elevation in zip(lengths, elevations, strict=True)]


def fly(system: System, air: Air, wind_speed: Array, setting: Setting) -> Cycle:
    """It computes in the precision of its arguments."""
    elevation, force, _, wanted, _, speed = setting
    shortest, cone, top = setting.shortest, setting.cone, setting.top
    longest = np.maximum(wanted, 1.02 * shortest)
    stroke, highest = longest - shortest, longest * np.sin(top)
    at = circle.directions(elevation, cone, _STATIONS.astype(cone.dtype).reshape(-1, *[1] * cone.ndim))
    lengths = [shortest + node * stroke for node in GAUSS]
    laps = [lap(system, air, wind_speed, force, length, at, cone) for length in lengths]
    pulls = [np.maximum(glide_force(system, air, wind_speed, speed, length, top), 0) for length in lengths]
    energy_in, time_in = stroke * sum(pulls) / 2, stroke / speed
    uphill = [one.mean(np.maximum(-one.reel_speed, 0)) for one in laps]  # where the winch reels in, and pays twice

    circling = np.pi * np.sin(cone) * sum(length / one.kite_speed for length, one in zip(lengths, laps, strict=True))

    def limited(limit: Array) -> tuple[Array, Array, Array]:
        """The net energy, the time of reeling out, and the least mean reel speed."""
        speeds = [one.mean(np.minimum(one.reel_speed, limit)) for one in laps]
        times = [stroke / 2 / np.maximum(one, _SLOWEST_OUT) for one in speeds]
        lost = (1 / system.motoring - system.generating) * force * (uphill[0] * times[0] + uphill[1] * times[1])
        return system.generating * force * stroke - energy_in / system.motoring - lost, sum(times), np.minimum(*speeds)

    nets, times, slowest = zip(limited(system.max_speed), limited(system.max_power / force), strict=True)
    net, time_out = np.minimum(*nets), np.maximum(np.maximum(*times), circling)
    rest = time_in + system.dead_time
    power = net / (time_out + rest)
    branches = [one / (time + rest) for one, time in zip((*nets, net), (*times, circling), strict=True)]
    roll_sine = np.maximum(*(one.roll_sine.max(axis=0) for one in laps))
    margins = [
        np.log(system.ceiling / highest),
        np.log(wanted / (STROKE * shortest)),
        (np.minimum(*slowest) - _SLOWEST_OUT) / 2,
        np.minimum(*(one.existence.min(axis=0) for one in laps)),
        system.max_roll_sine - roll_sine,
        1 - np.maximum(*pulls) * speed / system.max_power,
    ]
    place = elevation, shortest, longest, highest
    phases = Phases(power, force, *place, time_out, time_in, time_out + rest, force * stroke, energy_in)
    kite_speed = (laps[0].kite_speed + laps[1].kite_speed) / 2
    return Cycle(setting, phases, kite_speed, roll_sine, [np.where(power > 0, one, power) for one in branches], margins)
