# Bauer 2021, Sect. 5.7.4, with the variants of Table 5.15 in their order.
description: Materials of the core, the wires and the insulation
extends: optimize_utility_biplane

cases:
  Kevlar, aluminum, Teflon: {}
  Dyneema core: {tether.core_material: dyneema}
  carbon fiber core: {tether.core_material: carbon_fiber}
  nanotube core: {tether.core_material: carbon_nanotubes}
  steel core: {tether.core_material: steel}
  copper wires: {tether.wire_material: copper}
  nanotube wires: {tether.wire_material: carbon_nanotubes}
  polyethylene insulation: {tether.insulation_material: polyethylene}
  aluminum core: {tether.core_material: aluminum}
  nanotube core and wires: {tether.core_material: carbon_nanotubes, tether.wire_material: carbon_nanotubes}

plot:
  quantities:
    - tether.length
    - tether.voltage
    - tether_diameter
    - cable_count
    - tether_mass
    - altitude
    - rated_power
    - max_kite_mass_per_area
