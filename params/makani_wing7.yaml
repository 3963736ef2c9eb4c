# Bauer 2021, Sect. 3.1, Table 3.1. Many values are the author's estimates, not Makani's.
# The table has no wind statistics and no economics: those of utility_biplane stand in, and mean little here.
# The air density stays at the dissertation's 1.255 kg/m³; standard air is 1.225.
description: Makani's 20 kW Wing 7, the one plant with a measured power curve
extends: utility_biplane

site:
  shear_exponent: 0                    # the measured curve gives the wind at the kite

wing:
  span: 8 m
  count: 1
  aspect_ratio: 16.1616                # 3.96 m²
  lift_coefficient: 2.2475
  min_lift_coefficient: 0.5
  span_efficiency: 0.8
  other_drag: 0.025

rotors:
  count: 4
  area_ratio: 0.52
  fault_tolerant: false                # with four rotors it cannot lose one
  fault_hover_safety_factor: 0

tether:
  length: 144 m
  voltage: 1.1 kV
  resistance: 5 Ω
  cable_count: 6
  core_material: dyneema
  wire_material: copper
  insulation_material: polyethylene
  jacket_width: 0.5 mm

powertrain:
  kite_converter_efficiency_generating: 98 %
  kite_converter_efficiency_motoring: 98 %
  converter_specific_mass: 0.056 kg/kW
  installed_power: 30 kW

flight:
  azimuth: 0 deg
  elevation: 40 deg
  min_airspeed: 30.5 m/s
  nominal_airspeed: 37 m/s             # fitted to the measured curve
  power_ratio: 1.2
  cut_out_wind_speed: 12 m/s

structure:
  brace_position: 0

simulation:                            # Sect. C.4.1, with the circle of Table C.3
  kite_mass: 60 kg
  max_roll_angle: 30 deg
  path: circle
