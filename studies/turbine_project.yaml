# The turbine that a kite has to beat. It ends at two bounds, 6 MW and 350 W/m², as NREL's cost and scaling model knows no
# loads and makes large rotors dear. For another size, from 50 kW up: --set powertrain.rated_power=100kW
description: The turbine with the lowest cost of energy, for a whole project
extends: turbine_3mw

define:
  extra_hub_height: {formula: = rotor.hub_height - 0.65 * rotor.diameter - 5, unit: m}

rotor:                                 # fitted to published power curves: 0.42 up to 100 kW, and 0.5 from 225 kW
  power_coefficient: = 0.42 + 0.08 * min(max((powertrain.rated_power - 1e5) / 1.25e5, 0), 1)

optimize:
  minimize: lcoe
  confidence: 90 %
  variables:
    powertrain.rated_power: {min: 1 MW, max: 6 MW}
    rotor.diameter: {min: 10 m, max: 400 m}
    rotor.hub_height: {min: 10 m, max: 400 m}
  limits:
    power_density:
      min: = min(max(150 + 40 * (rated_power - 1e5) / 9e5, 150), 190)   # 150 W/m² up to 100 kW, and 190 from 1 MW
      max: 350 W/m²
    extra_hub_height:                  # so the hub is at most 140 m high, unless the rotor needs more
      min: 0 m
      max: = max(135 - 0.65 * rotor.diameter, 10)
