# Bauer 2021, Sect. 5.7.1.
description: Tether voltage held off its optimum
extends: optimize_utility_biplane

sweep:
  tether.voltage: [1 kV, 1.5 kV, 2 kV, 3 kV, 4 kV, 5 kV, 6 kV, 7 kV, 8 kV, 10 kV, 12 kV, 14 kV, 16 kV, 18 kV, 20 kV]

cases:
  any heat flux: {}
  reference heat flux at most: {optimize.limits.tether_heat_flux.max: 1661.40 W/m²}   # Table 5.4

plot:
  quantities:
    - tether.resistance
    - tether.length
    - tether_diameter
    - cable_count
    - tether_mass
    - voltage_drop
    - tether_heat_flux
    - rated_power
