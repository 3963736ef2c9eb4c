# Bauer 2021, Fig. 3.5: one of the four inputs of the Wing 7 that had to be guessed.
description: The Wing 7's uncertain tether resistance
extends: makani_wing7

sweep:
  tether.resistance: {from: 1 Ω, to: 8 Ω, points: 15}

plot:
  quantities:
    - rated_aerodynamic_power
    - rated_power
    - cut_in_wind_speed
    - tether_mass
    - max_kite_mass
