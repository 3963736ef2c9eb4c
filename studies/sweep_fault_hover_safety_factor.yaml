# Bauer 2021, Sect. 5.8.2.
description: Safety factor for hover after a rotor fails
extends: compare_sites

sweep:
  rotors.fault_hover_safety_factor: {from: 1, to: 2.4, points: 15}

plot:
  quantities:
    - max_airborne_mass_hover_fault
    - max_airborne_mass_hover
    - max_airborne_mass_flight
    - max_kite_mass
