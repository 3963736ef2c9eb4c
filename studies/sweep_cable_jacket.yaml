# Bauer 2021, Sect. 5.7.5.
description: Thickness of the cables' jackets
extends: compare_sites

sweep:
  tether.cable_jacket_width: {from: 0 mm, to: 3.5 mm, points: 15}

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
