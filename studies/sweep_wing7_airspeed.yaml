# Bauer 2021, Fig. 3.5: one of the four inputs of the Wing 7 that had to be guessed.
description: The Wing 7's uncertain nominal airspeed
extends: makani_wing7

sweep:
  flight.nominal_airspeed: {from: 31 m/s, to: 43 m/s, points: 13}

plot:
  quantities:
    - rated_aerodynamic_power
    - rated_power
    - cut_in_wind_speed
    - tether_mass
    - max_kite_mass
