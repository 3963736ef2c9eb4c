# Bauer 2021, Sect. 5.7.8.
description: Resistance of a real wire over that of an ideal one
extends: compare_sites

sweep:
  tether.resistance_factor: {from: 1, to: 4.5, points: 15}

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
