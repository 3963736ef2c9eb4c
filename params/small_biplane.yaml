# Bauer 2021, Sect. 5.2.5: the inputs of Table 5.8 and the optimum of Table 5.10, rounded as printed there.
# The air density stays at the dissertation's 1.255 kg/m³; standard air is 1.225.
description: A 19 kW biplane of 4 m span, for self-consumption
extends: utility_biplane

site:
  reference_height: 80 m
  roughness_length: 0.03 m             # open grassland
  mean_wind_speed: 7.5 m/s

economics:
  energy_price: 0.30 EUR/kWh           # what a household pays
  interest_rate: 3 %/yr
  lifetime: 15 yr
  operating_cost_rate: 2 %/yr

wing:
  span: 4 m
  aspect_ratio: 32                     # optimized
  lift_coefficient: 4                  # optimized
  airfoil_drag: 0.0167                 # higher, at a small wing's Reynolds number
  airfoil_drag_slope: 0.0083

rotors:
  area_ratio: 1.5

tether:
  length: 111.41 m                     # optimized
  voltage: 799.99 V                    # optimized
  resistance: 4.14 Ω                   # optimized
  cable_count: 6
  jacket_width: 0.5 mm

powertrain:                            # at this voltage the kite needs no DC-DC converters
  kite_converter_efficiency_generating: 98 %
  kite_converter_efficiency_motoring: 98 %
  converter_specific_mass: 0.056 kg/kW

flight:
  tower_height: 3 m
  elevation: 24.95 deg                 # optimized
  min_airspeed: 25 m/s
  nominal_airspeed: 38.89 m/s          # optimized
  power_ratio: 3.02                    # optimized

simulation:
  path_offset: -4.95 deg               # Table 5.11: target points at 10° and 30° of elevation
