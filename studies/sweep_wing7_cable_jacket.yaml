# Bauer 2021, Fig. 3.5: one of the four inputs of the Wing 7 that had to be guessed.
description: The Wing 7's uncertain cable jacket
extends: makani_wing7

sweep:
  tether.cable_jacket_width: {from: 0 mm, to: 1 mm, points: 11}

plot:
  quantities:
    - rated_aerodynamic_power
    - rated_power
    - cut_in_wind_speed
    - tether_mass
    - max_kite_mass
