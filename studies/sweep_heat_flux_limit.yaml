# Bauer 2021, Sect. 5.11.4.
description: Highest heat flux through the tether's surface
extends: optimize_utility_biplane

sweep:
  optimize.limits.tether_heat_flux.max: [50, 75, 100, 150, 200, 300, 400, 500, 650, 800, 1000, 1250, 1500, 1750, 2000]

cases:
  any voltage: {}
  reference voltage: {tether.voltage: 6660.92 V}   # Table 5.4

plot:
  quantities:
    - tether.voltage
    - tether.resistance
    - tether.length
    - tether_diameter
    - cable_count
    - tether_mass
    - voltage_drop
    - rated_power
