# Bauer 2021, Sect. 5.6.1.
description: Number of rotors
extends: compare_sites

sweep:
  rotors.count: {from: 4, to: 32, points: 15}

plot:
  quantities:
    - max_airborne_mass_hover_fault
    - max_airborne_mass_hover
    - max_airborne_mass_flight
    - max_kite_mass
