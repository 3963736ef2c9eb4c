# Bauer 2021, Sect. 5.7.7.
description: Safety factor of the insulation
extends: compare_sites

sweep:
  tether.insulation_safety_factor: {from: 1, to: 8, points: 15}

plot:
  quantities:
    - tether.voltage
    - tether.resistance
    - tether.length
    - tether_diameter
    - cable_count
    - tether_mass
    - tether_heat_flux
    - rated_power
