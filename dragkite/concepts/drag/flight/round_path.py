"""The circle that a plant with a loop radius is designed for, as target points. Angles are in radians.

A station is an angle around the circle: 0 at its top, and then clockwise when looking downwind.
"""

import math
from typing import NamedTuple

from dragkite.concepts.drag.flight.paths import Target
from dragkite.concepts.drag.flight.settings import Simulation
from dragkite.concepts.drag.performance import Design
from dragkite.simulation import vectors
from dragkite.simulation.vectors import Vector

MAX_RADIUS = 0.45  # of the tether's length; on a wider circle, azimuth and elevation no longer tell the station
MAX_LEAD = 1.0
_LAGS_AHEAD = 1.8  # a kite that chases a point two lags ahead keeps to the circle; tuned from there, in flight


class Round(NamedTuple):
    elevation: float  # of the centre
    opening: float  # between the tether and the circle's axis
    lead: float  # of the target points over the kite

    @classmethod
    def of(cls, design: Design, settings: Simulation) -> "Round":
        flight = design.inputs.flight
        opening = math.asin(min(flight.loop_radius / design.inputs.tether.length, 0.99))
        course_lag = 4 * settings.course_damping**2 * settings.roll_time_constant  # Eq. C.174
        turn_rate = design.operation.nominal_airspeed * math.cos(opening) / flight.loop_radius
        elevation = math.radians(flight.elevation + (settings.path_offset or 0))
        return cls(elevation, opening, float(_LAGS_AHEAD * course_lag * turn_rate))

    def pointing(self, station: float) -> Vector:
        """The unit vector from the anchor."""
        centre, up = vectors.pointing(0, self.elevation), vectors.pointing(0, self.elevation + math.pi / 2)
        outward = vectors.plus(vectors.times(math.cos(station), up), (0, -math.sin(station), 0))
        return vectors.plus(
            vectors.times(math.cos(self.opening), centre), vectors.times(math.sin(self.opening), outward)
        )

    def degrees(self, station: float) -> tuple[float, float]:
        """Azimuth and elevation."""
        x, y, z = self.pointing(station)
        return math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y)))

    @property
    def point_count(self) -> int:
        """Of the target points. With too few the kite would reach one before it is let go, and circle it."""
        smooth = min(max(8 * math.ceil(1.5 / self.lead), 24), 96)
        always_ahead = 8 * math.ceil(math.tau / self.lead / 8)
        return min(max(smooth, always_ahead), 960)

    def targets(self) -> tuple[Target, ...]:
        spacing = math.tau / self.point_count
        stations = [spacing * (number + 1) for number in range(self.point_count)]
        return tuple(Target(*self.degrees(end - spacing / 2 + self.lead), *self._passing(end)) for end in stations)

    def _passing(self, station: float) -> tuple[str, float]:
        """The threshold that tells that the kite has passed a station, by the angle that changes faster there."""
        azimuth, elevation = self.degrees(station)
        if abs(math.cos(station)) > 0.7:
            return "azimuth_below" if math.cos(station) > 0 else "azimuth_above", azimuth
        return "elevation_below" if math.sin(station) > 0 else "elevation_above", elevation

    def warnings(self) -> list[str]:
        """Where the kite cannot be trusted to keep to this circle."""
        warnings = []
        if math.sin(self.opening) > MAX_RADIUS + 1e-6:
            warnings.append(f"flight.loop_radius is over {MAX_RADIUS:g} of tether.length")
        if self.elevation + self.opening > math.radians(80):
            warnings.append("the circle's top is over 80 deg of elevation")
        if self.lead > MAX_LEAD:
            warnings.append("flight.loop_radius is too tight for the lag of simulation.roll_time_constant")
        return [f"{warning}, so the round path breaks down and the kite may fly another one" for warning in warnings]
