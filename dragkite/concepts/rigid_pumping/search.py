"""The best operation of a rigid wing at each wind speed."""

from itertools import product

import numpy as np

from dragkite.concepts.rigid_pumping import cycle
from dragkite.concepts.rigid_pumping.cycle import Cycle, Setting, System
from dragkite.core.batch import Shape
from dragkite.core.quantity import TINY, Array
from dragkite.physics.pumping.search import RADIAN, CycleSearch
from dragkite.physics.site import Site

ELEVATIONS = np.radians([8, 50])  # of the cone's axis; assumed
# The guesses: the radius over the least that the mass suggests, the share of the wind that drives the kite, the share
# of the room that the stroke takes, and the elevation in its range, which is the form of the cycle.
_GUESSES = (0.6, 1.2), (0.4, 0.6, 0.8), (0.35, 1.0), (0.15, 0.4, 0.65, 0.95)


class Search(CycleSearch):
    system: System

    def __init__(self, system: System, site: Site, shape: Shape) -> None:
        super().__init__(system, site, (0.9 * system.floor, 1.2 * np.maximum(system.ceiling, system.floor)), shape)

    def bounds(self, wind: Array) -> tuple[Array, Array]:
        system = self.system
        least_force, slowest = 0.1 * system.mass * system.gravity + 1, np.minimum(system.max_speed, 1)
        low = Setting(ELEVATIONS[0], least_force, system.least_radius, system.floor, system.floor, slowest)
        widest = np.maximum(system.length / 2, system.least_radius)
        high = Setting(ELEVATIONS[1], system.max_force, widest, system.length, system.ceiling, system.max_speed)
        return self.coordinates(low, np.shape(wind)), self.coordinates(high, np.shape(wind))

    def scan(self, wind: Array) -> Array:
        system, density = self.system, self.site.air_density
        shares = np.array([*product(*_GUESSES)]).T
        wide, driving, reach, tilt = shares.reshape(4, -1, len(_GUESSES[-1]), *[1] * np.ndim(wind))
        elevation = ELEVATIONS[0] + tilt * np.ptp(ELEVATIONS)
        radius = np.maximum(6 * wide * system.mass / (density * system.area * system.lift), system.least_radius)
        first = Setting(elevation, 0, radius, 0, system.floor, system.max_speed)
        room = np.minimum(system.length, system.ceiling / np.sin(first.top)) / first.shortest
        longest = first.shortest * np.maximum(room, 1) ** reach
        middle = (first.shortest + longest) / 2
        radial = wind * self.air(middle * np.sin(elevation))[0] * np.cos(elevation)
        force = self.crosswind_force(middle) * (driving * radial) ** 2 + TINY
        return self.coordinates(first._replace(force=force, longest=longest), force.shape)

    def roughly(self, wind: Array, x: Array, closer: bool) -> tuple[list[Array], list[Array]]:
        found = cycle.fly(self.coarse_system, self.coarse_air, wind, self.setting_at(x))
        return found.branches, found.margins

    def crosswind_force(self, length: Array) -> Array:
        system = self.system
        drag = system.drag + system.tether_drag * length
        return self.site.air_density * system.area / 2 * np.hypot(system.lift, drag) ** 3 / (drag**2 + TINY)

    def flown(self, wind: Array, x: Array, strict: bool = True) -> Cycle:
        """The cycle at these coordinates, shortened to keep below the ceiling."""
        setting = self.setting_at(x)
        longest = np.minimum(setting.longest, (1 - TINY) * self.system.ceiling / np.sin(setting.top))
        found = cycle.fly(self.system, self.air, wind, setting._replace(longest=longest))
        power = self.less_shortfalls(wind, found.power, found.margins, strict)
        return found._replace(phases=found.phases._replace(power=power))

    @staticmethod
    def setting_at(x: Array) -> Setting:
        return Setting(np.maximum(RADIAN * x[0], 0.01), *np.exp(x[1:]))
