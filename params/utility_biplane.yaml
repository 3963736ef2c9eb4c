# Bauer 2021, Sect. 5.1: the fixed inputs of Table 5.1 and the optimum of Table 5.4, rounded as printed there.
description: The reference plant, a 4 MW biplane of 40 m span at an inland site

site:                                  # the reference site of the German Renewable Energy Act
  gravity: 9.81 m/s²
  air_density: 1.255 kg/m³             # as in the dissertation, whose results rest on it; standard air is 1.225
  reference_height: 30 m
  roughness_length: 0.1 m              # farmland
  mean_wind_speed: 5.5 m/s
  weibull_shape: 2

economics:
  energy_price: 0.05 EUR/kWh
  interest_rate: 10 %/yr
  lifetime: 20 yr
  operating_cost_rate: 5 %/yr
  availability: 98 %
  powertrain_cost: 150 EUR/kW

wing:
  span: 40 m
  count: 2
  aspect_ratio: 40                     # optimized
  lift_coefficient: 3.40               # optimized; it takes a multi-element airfoil
  min_lift_coefficient: 2.5
  airfoil_drag: 0.010
  airfoil_drag_slope: 0.005
  span_efficiency: 0.7
  other_drag: 0.01
  max_brake_drag: 0.1

rotors:
  count: 8
  area_ratio: 1
  efficiency_generating: 90 %
  efficiency_motoring: 90 %
  efficiency_hover: 90 %
  hover_safety_factor: 1.5
  fault_hover_safety_factor: 1.2
  fault_tolerant: true

tether:
  length: 221.62 m                     # optimized
  voltage: 6660.92 V                   # optimized
  resistance: 0.23 Ω                   # optimized
  cable_count: auto                    # as many as fit around the core
  drag_coefficient: 1
  airborne_mass_fraction: 0.5
  core_material: kevlar
  wire_material: aluminum
  insulation_material: teflon
  shield_material: aluminum
  jacket_material: polyethylene
  shield_width: 0.1 mm
  cable_jacket_width: 0.5 mm
  jacket_width: 1 mm
  strength_safety_factor: 9            # 3 for making fibres into a rope, times 3 for dynamic loads
  insulation_safety_factor: 3
  voltage_peak_factor: 3
  resistance_factor: 1.5
  core_mass_factor: 1
  cable_mass_factor: 1.5

powertrain:
  gear_efficiency_generating: 100 %    # direct drive
  gear_efficiency_motoring: 100 %
  machine_efficiency_generating: 96 %
  machine_efficiency_motoring: 96 %
  kite_converter_efficiency_generating: 95 %
  kite_converter_efficiency_motoring: 95 %
  ground_converter_efficiency_generating: 98 %
  ground_converter_efficiency_motoring: 98 %
  machine_specific_mass: 0.333 kg/kW
  converter_specific_mass: 0.278 kg/kW
  installed_power: auto                # the rated power

flight:
  tower_height: 15 m
  azimuth: 15 deg
  elevation: 19.25 deg                 # optimized
  roll_angle: 20 deg
  min_airspeed: 40 m/s
  nominal_airspeed: 77.36 m/s          # optimized
  power_ratio: 1.90                    # optimized
  cut_out_wind_speed: 25 m/s

structure:                             # not in the dissertation; it enters only the estimated mass and cost
  brace_position: 0.4                  # assumed: a truss between the wings, or a monoplane's bridle

simulation:                            # for `dragkite fly`: Sect. 5.1.4. The rest is Table C.2, our defaults.
  mass_fraction: 0.5
  max_roll_angle: 45 deg
  path: inside_down_eight              # Table 5.5: target points at ±20° of azimuth, 5° and 25° of elevation
  path_width: 20 deg
  path_height: 10 deg
  path_offset: -4.25 deg
  path_switch: 10 deg
