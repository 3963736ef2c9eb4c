# Bauer 2021, Sect. 5.7.3.
description: Number of cables in the tether
extends: compare_sites

sweep:
  tether.cable_count: [2, 4, 6, 8, 12, 16, 20, 24, 28, 32, 36, 38, 40, 44, 48]

plot:
  quantities:
    - tether.voltage
    - tether.resistance
    - tether.length
    - tether_diameter
    - tether_mass
    - voltage_drop
    - tether_heat_flux
    - rated_power
