# Bauer 2021, Sect. 5.2.6, Table 5.12. It is not optimized, and its economics mean little.
# The air density stays at the dissertation's 1.255 kg/m³; standard air is 1.225.
description: A 1 kW demonstrator of 1.8 m span
extends: utility_biplane

wing:
  span: 1.8 m
  aspect_ratio: 18
  lift_coefficient: 2.5
  min_lift_coefficient: 1
  airfoil_drag: 0.02
  airfoil_drag_slope: 0.01
  other_drag: 0.1
  max_brake_drag: 0

rotors:
  area_ratio: 1.1438
  efficiency_generating: 80 %
  efficiency_motoring: 80 %
  efficiency_hover: 80 %

tether:                                # a bare rope: these values make the cables vanish
  length: 150 m
  voltage: 1 kV
  resistance: 0.001 Ω
  cable_count: 2
  shield_width: 0
  cable_jacket_width: 0
  jacket_width: 0
  insulation_safety_factor: 1e-9
  resistance_factor: 1e-9              # the table misprints this as the strength safety factor

powertrain:
  machine_efficiency_generating: 90 %
  machine_efficiency_motoring: 90 %
  ground_converter_efficiency_generating: 100 %
  ground_converter_efficiency_motoring: 100 %
  machine_specific_mass: 0.40 kg/kW
  converter_specific_mass: 0.26 kg/kW
  installed_power: 2 kW

flight:
  tower_height: 0 m
  elevation: 40 deg
  min_airspeed: 20 m/s
  nominal_airspeed: 30 m/s
  power_ratio: 1.2
  cut_out_wind_speed: 12 m/s

simulation: null                       # the dissertation does not fly it, so our defaults apply
