# Bauer 2021, Sect. 3.2, Table 3.5. Many values are the author's estimates, not Makani's.
# The table omits the airfoil's drag; that of utility_biplane gives its results.
# The air density stays at the dissertation's 1.255 kg/m³; standard air is 1.225.
description: Makani's 600 kW M600, as planned before it flew
extends: utility_biplane

wing:
  span: 28 m
  count: 1
  aspect_ratio: 32.6667                # 24 m²
  lift_coefficient: 3
  min_lift_coefficient: 2
  span_efficiency: 0.9

rotors:
  area_ratio: 1.3849

tether:
  length: 440 m
  voltage: 4 kV
  resistance: 1 Ω
  cable_count: 14
  core_material: carbon_fiber

flight:
  azimuth: 0 deg
  elevation: 30 deg
  min_airspeed: 35 m/s
  nominal_airspeed: 60 m/s
  power_ratio: 1.8
  cut_out_wind_speed: 20 m/s

simulation:                            # Sect. 3.3.1, with the circle of Table 3.9
  kite_mass: 1050 kg
  max_roll_angle: 30 deg
  path: circle
