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
    rated_rotor_drag: Array
    drive: powertrain.Drive
    rating: Array = None  # W at the kite's end of the tether, if the plant gives its rated power
    rated_airspeed: Array = None

    @property
    def top_airspeed(self) -> Array:
        """The airspeed at rated power. A small generator is at its rating before the force is at its limit."""
        return self.nominal_airspeed if self.rating is None else self.rated_airspeed

    def rated_at(self, rating: Array) -> "Operation":
        """With the airspeed and the rotor drag at which the power curve reaches a power on the kite."""
        best, area_ratio = dynamics.best_rotor_drag(self.equivalent_drag), self.drive.area_ratio
        per_cube = powertrain.generated_on_kite(self.drive, self.aerodynamic_power(1.0, best), best)
        airspeed = np.minimum(np.maximum(np.cbrt(rating / per_cube), self.min_airspeed), self.nominal_airspeed)
        drag = rotors.drag_for(rating / (self.drive.generating * self.aerodynamic_power(airspeed, 1.0)), area_ratio)
        return self._replace(rating=rating, rated_airspeed=airspeed, rated_rotor_drag=drag)

    def in_air(self, density: Array) -> "Operation":
        """The same hardware in other air, within the force, airspeed and power that it was sized for.

        In denser air the force limits the airspeed. Either way the rotors need more drag for the same power.
        """
        thinning = self.air_density / density
        slowing = np.sqrt(np.minimum(thinning, 1))
        most = np.maximum(rotors.max_drag(self.drive.area_ratio), self.rated_rotor_drag)
        airspeed = slowing * self.nominal_airspeed
        moved = self._replace(
            air_density=density,
            min_airspeed=np.minimum(self.min_airspeed, airspeed),
            nominal_airspeed=airspeed,
            rated_rotor_drag=self.rated_rotor_drag * thinning / slowing**3,
        )
        if self.rating is not None:
            moved = moved.rated_like(self)
        return moved._replace(rated_rotor_drag=np.minimum(moved.rated_rotor_drag, most))

    def rated_like(self, built: "Operation") -> "Operation":
        """With the airspeed and the rotor drag that take the same power from the air."""
        power = built.aerodynamic_power(built.top_airspeed, built.rated_rotor_drag)
        best = np.cbrt(power / self.aerodynamic_power(1.0, dynamics.best_rotor_drag(self.equivalent_drag)))
        airspeed = np.minimum(np.maximum(best, self.min_airspeed), self.nominal_airspeed)
        return self._replace(rated_airspeed=airspeed, rated_rotor_drag=power / self.aerodynamic_power(airspeed, 1.0))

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
        best = dynamics.best_airspeed(radial_wind, self.lift, self.equivalent_drag)
        airspeed = np.minimum(np.maximum(best, self.min_airspeed), self.nominal_airspeed)
        return airspeed, dynamics.drag_to_hold(airspeed, radial_wind, self.lift) - self.equivalent_drag

    def aerodynamic_power(self, airspeed: Array, rotor_drag: Array) -> Array:
        return dynamics.aerodynamic_power(self.air_density, self.wing_area, airspeed, rotor_drag)

    def rated_on_kite(self) -> Array:
        """Electrical power at the kite's end of the tether, at the rated wind speed."""
        aerodynamic = self.aerodynamic_power(self.top_airspeed, self.rated_rotor_drag)
        return powertrain.generated_on_kite(self.drive, aerodynamic, self.rated_rotor_drag)

    def generated_power(self, wind_speed: Array) -> Array:
        """Power at the grid, for winds from cut-in to rated."""
        airspeed, rotor_drag = self.below_rated(wind_speed)
        on_kite = powertrain.generated_on_kite(self.drive, self.aerodynamic_power(airspeed, rotor_drag), rotor_drag)
        return powertrain.delivered(self.drive, on_kite)
