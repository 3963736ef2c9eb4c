# A peer of drag_project: its site, economics, airfoil, other drag and lost kites. All values are assumed.
# For a fixed size, from 50 kW up: --set powertrain.rated_power=100kW
description: The rigid pumping wing with the lowest cost of energy, for a whole project
extends: [ampyx_ap3, prices_2023]

site:
  air_density: 1.255 kg/m³
  reference_height: 30 m
  roughness_length: 0.1 m
  mean_wind_speed: 5.5 m/s

economics:
  interest_rate: 10 %/yr
  lifetime: 20 yr
  powertrain_cost: 150 EUR/kW

override: null

define:
  stress: 0.45 GPa                     # in the tether's fibres, at the highest force
  force_per_area: 2650 N/m²
  winch_power_ratio: 1.8               # over the rated power

wing:
  area: 66 m²
  aspect_ratio: 28
  lift_coefficient: 4

structure:
  brace_position: 0.4

tether:
  length: 930 m
  max_force: = define.force_per_area * wing.area
  diameter: = sqrt(4 * tether.max_force / (pi * tether.fill_factor * define.stress))
  density: 724 kg/m³
  drag_coefficient: 1.1

winch:
  max_power: = define.winch_power_ratio * powertrain.rated_power
  efficiency_generating: 80 %
  efficiency_motoring: 80 %

powertrain:
  rated_power: 560 kW

operation:
  min_altitude: = 30 + sqrt(wing.area * wing.aspect_ratio) / 2
  max_altitude: 500 m
  min_radius_per_span: 3
  cut_out_wind_speed: 18.4 m/s

costs:
  kite_loss_rate: 0.05 /yr

uncertainty:
  defaults: true
  wing.other_drag: {distribution: lognormal, factor: 1.5}   # assumed; narrower, as this drag is already a real kite's

optimize:
  minimize: lcoe
  confidence: 90 %
  variables:
    powertrain.rated_power: {min: 100 kW, max: 5 MW}
    wing.area: {min: 3 m², max: 600 m²}
    wing.aspect_ratio: {min: 6, max: 40}
    wing.lift_coefficient: {min: 1.2, max: 4}
    tether.length: {min: 200 m, max: 1500 m}
    define.stress: {min: 0.2 GPa, max: 1.2 GPa}
    define.force_per_area: {min: 600 N/m², max: 8000 N/m²}
    define.winch_power_ratio: {min: 1.4, max: 5}
