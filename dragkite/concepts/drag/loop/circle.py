"""The balance of forces on a kite with mass that flies a circle, as Bauer 2021, Sect. D.6 suggests. Nothing is fitted.

The circle's centre lies downwind, at the plant's elevation. Arrays of stations have these on their first axis.
"""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag import dynamics, powertrain, rotors
from dragkite.concepts.drag.operation import Operation
from dragkite.concepts.drag.parameters import Inputs
from dragkite.core.quantity import TINY, Array
from dragkite.physics import atmosphere, circle

STATIONS = 12
ANGLES = 2 * np.pi * (np.arange(STATIONS) + 0.5) / STATIONS  # from the top, in the direction of flight
_NEXT, _PREVIOUS = np.roll(np.arange(STATIONS), -1), np.roll(np.arange(STATIONS), 1)
_LEAST_SPEED = 1.0  # m/s


def cone_angle(radius: Array, length: Array) -> Array:
    """Between the tether and the circle's axis, in radians. A radius past the tether's length is cut to it."""
    return np.arcsin(np.minimum(radius / length, 1 - TINY))


class Stations(NamedTuple):
    """The wind, per m/s at the reference height, and gravity, in the radial, forward and inward directions."""

    altitude: Array
    radial_wind: Array
    forward_wind: Array
    inward_wind: Array
    cross_wind_squared: Array  # of the radial and the inward part together
    forward_gravity: Array  # m/s² that the wing must make up for
    inward_gravity: Array

    @classmethod
    def of(cls, inputs: Inputs, dimensions: int) -> "Stations":
        """For a batch of so many dimensions."""
        flight, length, gravity = inputs.flight, inputs.tether.length, inputs.site.gravity
        angle = ANGLES.reshape((-1,) + (1,) * dimensions)
        at = circle.directions(np.radians(flight.elevation), cone_angle(flight.loop_radius, length), angle)
        altitude = flight.tower_height + length * at.radial_z
        shear = atmosphere.shear(inputs.site, altitude)
        radial, forward, inward = shear * at.radial_x, shear * at.forward_x, shear * at.inward_x
        return cls(
            altitude, radial, forward, inward, radial**2 + inward**2, gravity * at.forward_z, gravity * at.inward_z
        )


class Lap(NamedTuple):
    """The kite at each station, in some wind."""

    airspeed: Array
    pressure: Array  # N for a coefficient of 1
    inward_force: Array
    unlimited_power: Array  # W from the airflow, before the thermal limit
    time_share: Array

    def mean(self, values: Array) -> Array:
        return (values * self.time_share).sum(axis=0)


class Circle(NamedTuple):
    """All that the power on the circle depends on. Wind speeds are those at the reference height."""

    operation: Operation
    stations: Stations
    mass: Array
    radius: Array
    curvature: Array  # 1/m, within the sphere that the tether spans
    rated_power: Array  # W from the airflow
    peak_power: Array

    def lap(self, wind: Array) -> Lap:
        operation, lift, drag = self.operation, self.operation.lift, self.operation.equivalent_drag
        widened = (slice(None),) + (None,) * max(np.ndim(wind) + 1 - self.stations.altitude.ndim, 0)
        at = Stations(*[values[widened] for values in self.stations])
        radial_wind, forward_wind = wind * at.radial_wind, wind * at.forward_wind
        best = dynamics.best_airspeed(radial_wind, lift, drag)
        airspeed = np.minimum(np.maximum(best, operation.min_airspeed), operation.top_airspeed)
        pressure = dynamics.force(operation.air_density, operation.wing_area, airspeed, 1.0)
        speed = np.maximum(forward_wind + _root(airspeed**2 - wind**2 * at.cross_wind_squared), _LEAST_SPEED)

        acceleration = speed * (speed[_NEXT] - speed[_PREVIOUS]) / (2 * self.radius * np.sin(2 * np.pi / STATIONS))
        forward = self.mass * (acceleration + at.forward_gravity)
        inward = self.mass * (self.curvature * speed**2 + at.inward_gravity)
        spare_squared = (lift * pressure) ** 2 - forward**2 - inward**2
        side_power = forward * (forward_wind - speed) + inward * (wind * at.inward_wind)
        all_drag = (drag + dynamics.best_rotor_drag(drag)) * pressure
        for _ in range(2):  # drag adds to the radial force, whose work on the wind sets the drag
            radial = _root(spare_squared + all_drag**2)
            all_drag = (radial * radial_wind + side_power) / airspeed

        rotor_force = np.minimum(all_drag - drag * pressure, rotors.max_drag(operation.drive.area_ratio) * pressure)
        time = 1 / speed
        power = np.minimum(airspeed * rotor_force, self.peak_power)
        return Lap(airspeed, pressure, inward, power, time / time.sum(axis=0))

    def load(self, lap: Lap) -> Array:
        """What the powertrain would carry in either direction, over what it can without overheating."""
        return lap.mean(abs(lap.unlimited_power)) / self.rated_power

    def aerodynamic_power(self, lap: Lap) -> Array:
        return lap.unlimited_power / np.maximum(self.load(lap), 1)

    def grid_power(self, lap: Lap) -> Array:
        power = self.aerodynamic_power(lap)
        return powertrain.grid_power(self.operation.drive, power, power / (lap.pressure * lap.airspeed))

    def mean_power(self, wind: Array) -> Array:
        """At the grid. It is negative where staying aloft costs more than the lap earns."""
        lap = self.lap(wind)
        return lap.mean(self.grid_power(lap))

    def roll_sine(self, lap: Lap, lift_share: Array = 1.0) -> Array:
        """The share of the lift that must point inwards, when the wing has a share of its nominal lift."""
        return lap.inward_force / (lap.pressure * self.operation.lift * lift_share)


def _root(square: Array) -> Array:
    return np.sqrt(np.maximum(square, 0))
