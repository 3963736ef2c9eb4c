"""The best operation of a soft wing at each wind speed. It stands in for Schelbergen 2024, Eq. 8.1."""

from itertools import product

import numpy as np

from dragkite.concepts.pumping import cycle, state
from dragkite.concepts.pumping.cycle import Cycle, Setting, System
from dragkite.core.batch import Shape
from dragkite.core.quantity import TINY, Array
from dragkite.physics.pumping.search import RADIAN, CycleSearch
from dragkite.physics.site import Site

COARSE_STEPS, CLOSER_STEPS, FINE_STEPS = 7, 16, 48  # of the retraction
_SLOWEST_AIM = -0.5  # m/s; the force that follows from an aim only nearly meets it
_SHIFT = 1.5  # m/s that the aim gains before its logarithm is taken
_LONGER = 1.04  # of the reel-out time; the search's fitted air can miss a wind file's by enough to shorten it so
# Of each range. A form of the cycle is a reel-in speed.
_ELEVATIONS, _SPEEDS = (0.1, 0.4, 0.7, 1.0), (0.18, 0.33, 0.5, 0.66, 0.82, 0.95)
# How far towards the zenith the retraction climbs, and how much of the room below the ceiling the stroke then takes
_STROKES = ((0.5, 0.55), (0.5, 1.0), (0.12, 1.0))


class Search(CycleSearch):
    system: System

    def __init__(self, system: System, site: Site, shape: Shape) -> None:
        super().__init__(system, site, (0.7 * system.floor, 1.2 * np.maximum(system.ceiling, system.floor)), shape)

    def bounds(self, wind: Array) -> tuple[Array, Array]:
        system = self.system
        longest = np.minimum(system.length, system.ceiling / np.sin(system.min_elevation))
        low = Setting(system.min_elevation, system.min_force, _SLOWEST_AIM, system.floor, system.floor)
        high = Setting(system.max_elevation, system.max_force, system.max_speed + 0.5, longest, system.ceiling)
        return _coordinates(low, np.shape(wind)), _coordinates(high, np.shape(wind))

    def scan(self, wind: Array) -> Array:
        """Each with nearly Loyd's force."""
        system, (low, high) = self.system, self.bounds(wind)
        shares = np.array([(tilt, *stroke, speed) for tilt, stroke, speed in product(_ELEVATIONS, _STROKES, _SPEEDS)]).T
        tilt, climb, reach, speed = shares.reshape(4, -1, len(_SPEEDS), *[1] * np.ndim(wind))
        elevation = RADIAN * (low[0] + tilt * (high[0] - low[0]))
        shortest = system.floor / np.sin(elevation)
        longest = np.minimum(system.length, system.ceiling / np.sin(elevation + climb * (np.pi / 2 - elevation)))
        longest = shortest * np.maximum(longest / shortest, 1) ** reach
        middle = (shortest + longest) / 2
        radial = wind * self.air(middle * np.sin(elevation))[0] * np.cos(elevation)
        force = self.crosswind_force(middle) * (0.72 * radial) ** 2 + TINY
        setting = Setting(elevation, force, np.exp(low[2] + speed * (high[2] - low[2])) - _SHIFT, longest, system.floor)
        return _coordinates(setting, force.shape)

    def roughly(self, wind: Array, x: Array, closer: bool) -> tuple[list[Array], list[Array]]:
        found = cycle.fly(
            self.coarse_system, self.coarse_air, wind, setting_at(x), CLOSER_STEPS if closer else COARSE_STEPS
        )
        return found.branches, found.margins

    def for_storm(self, x: Array) -> Array:
        """Steep and short, and so low down."""
        system = self.system
        short = 1.3 * system.floor / np.sin(system.max_elevation)
        return _coordinates(
            setting_at(x)._replace(elevation=system.max_elevation, longest=short, lowest=system.floor), x.shape[1:]
        )

    def crosswind_force(self, length: Array) -> Array:
        on = state.loads(self.system.powered, self.site.air_density, length, 0, 1)
        return on.pressure * on.resultant**3 / on.drag**2

    def flown(self, wind: Array, x: Array, steps: int = FINE_STEPS, strict: bool = True) -> Cycle:
        """The cycle at these coordinates, mended where the search's coarse model just misses one of its margins."""
        setting = setting_at(x)
        first = cycle.fly(self.system, self.air, wind, setting, steps)
        lacking = np.maximum(cycle.SLOWEST_IN - first.retraction.slowest, 0)
        longest = setting.longest * np.exp(1.5 * np.minimum(first.margins[0], 0))
        setting = setting._replace(longest=longest, reel_in_speed=setting.reel_in_speed + lacking)
        found = cycle.fly(self.system, self.air, wind, setting, steps, _LONGER)
        return found._replace(power=self.less_shortfalls(wind, found.power, found.margins, strict))


def _coordinates(setting: Setting, shape: Shape) -> Array:
    return CycleSearch.coordinates(setting._replace(reel_in_speed=setting.reel_in_speed + _SHIFT), shape)


def setting_at(x: Array) -> Setting:
    force, speed, longest, lowest = np.exp(x[1:])
    return Setting(np.maximum(RADIAN * x[0], 0.01), force, speed - _SHIFT, longest, lowest)
