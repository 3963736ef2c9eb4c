"""How the kite is flown up to rated power: Regions I, II and III(a) (Bauer 2021, Sects. 2.7.4 to 2.7.11)."""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag import dynamics, powertrain, rotors
from dragkite.core.quantity import Array


class Operation(NamedTuple):
    """All that the power curve of a sized plant depends on. Wind speeds are those at the reference height."""

    air_density: Array
    wing_area: Array
    lift: Array
    equivalent_drag: Array
    radial_share: Array  # the wind along the tether over the wind at the reference height
    min_airspeed: Array
    nominal_airspeed: Array
    drive: powertrain.Drive
    # At rated power. A small generator is at its rating before the force is at its limit.
    top_airspeed: Array = None
    rated_rotor_drag: Array = None

    def rated_by(self, power_ratio: Array) -> "Operation":
        """At a multiple of the power that brings the nominal force (Eqs. 2.224 and 2.229)."""
        drag = power_ratio * dynamics.best_rotor_drag(self.equivalent_drag)
        return self._replace(top_airspeed=self.nominal_airspeed, rated_rotor_drag=drag)

    def rated_at(self, rating: Array) -> "Operation":
        """With the airspeed and the rotor drag at which the power curve reaches a power on the kite."""
        best, area_ratio = dynamics.best_rotor_drag(self.equivalent_drag), self.drive.area_ratio
        per_cube = powertrain.generated_on_kite(self.drive, self.aerodynamic_power(1.0, best), best)
        airspeed = self._allowed(np.cbrt(rating / per_cube))
        drag = rotors.drag_for(rating / (self.drive.generating * self.aerodynamic_power(airspeed, 1.0)), area_ratio)
        return self._replace(top_airspeed=airspeed, rated_rotor_drag=drag)

    def rated_like(self, built: "Operation", rating: Array) -> "Operation":
        """Taking the same power from the air, if the rotors can, and if that keeps within a rating on the kite."""
        power = np.minimum(built.rated_aerodynamic_power(), self.rated_at(rating).rated_aerodynamic_power())
        best = dynamics.best_rotor_drag(self.equivalent_drag)
        airspeed = self._allowed(np.cbrt(power / self.aerodynamic_power(1.0, best)))
        most = np.maximum(rotors.max_drag(self.drive.area_ratio), built.rated_rotor_drag)
        drag = np.minimum(power / self.aerodynamic_power(airspeed, 1.0), most)
        return self._replace(top_airspeed=airspeed, rated_rotor_drag=drag)

    def _allowed(self, airspeed: Array) -> Array:
        return np.minimum(np.maximum(airspeed, self.min_airspeed), self.nominal_airspeed)

    def region_edges(self) -> list[Array]:
        """The wind speeds at which Regions I(b), II, III(a) and III(b) begin, unless the last comes before them."""
        best_drag = self.equivalent_drag + dynamics.best_rotor_drag(self.equivalent_drag)
        points = [
            (self.min_airspeed, self.equivalent_drag),
            (self.min_airspeed, best_drag),
            (self.nominal_airspeed, best_drag),
            (self.top_airspeed, self.equivalent_drag + self.rated_rotor_drag),
        ]
        return [dynamics.radial_wind_for(speed, self.lift, drag) / self.radial_share for speed, drag in points]

    def below_rated(self, wind_speed: Array) -> tuple[Array, Array]:
        """Airspeed and rotor drag coefficient: the best airspeed, or the limit that is nearest to it."""
        radial_wind = self.radial_share * wind_speed
        airspeed = self._allowed(dynamics.best_airspeed(radial_wind, self.lift, self.equivalent_drag))
        return airspeed, dynamics.drag_to_hold(airspeed, radial_wind, self.lift) - self.equivalent_drag

    def aerodynamic_power(self, airspeed: Array, rotor_drag: Array) -> Array:
        return dynamics.aerodynamic_power(self.air_density, self.wing_area, airspeed, rotor_drag)

    def rated_aerodynamic_power(self) -> Array:
        return self.aerodynamic_power(self.top_airspeed, self.rated_rotor_drag)

    def rated_on_kite(self) -> Array:
        """Electrical power at the kite's end of the tether, at the rated wind speed."""
        return powertrain.generated_on_kite(self.drive, self.rated_aerodynamic_power(), self.rated_rotor_drag)

    def generated_power(self, wind_speed: Array) -> Array:
        """Power at the grid, for winds from cut-in to rated."""
        airspeed, rotor_drag = self.below_rated(wind_speed)
        on_kite = powertrain.generated_on_kite(self.drive, self.aerodynamic_power(airspeed, rotor_drag), rotor_drag)
        return powertrain.delivered(self.drive, on_kite)
