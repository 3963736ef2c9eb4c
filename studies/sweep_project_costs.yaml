# Why drag_project costs nearly twice what cheapest_utility_plant does. The first case is that plant, the last is
# drag_project without its confidence, and each adds to the one before.
description: From the bare drag plant to its whole project, step by step
extends: [cheapest_utility_plant, prices_2023]

plot:
  waterfall: true
  quantities: [lcoe, rated_power, wing.span, investment]

cases:
  "the bare plant":
    costs: null
    farm: null
    economics.operating_cost_rate: 5 %/yr
    economics.availability: 98 %
  "+ the project's prices": {}
  "+ real drag":
    wing.other_drag: 0.045
    rotors.idle_drag: 0.035
    rotors.efficiency_generating: 100 %
  "+ a weaker brake, less lift in storms":
    wing.other_drag: 0.045
    rotors.idle_drag: 0.035
    rotors.efficiency_generating: 100 %
    flight.storm_brake_drag: 0.5
    wing.min_lift_coefficient: 1.5
  "+ lost kites":
    wing.other_drag: 0.045
    rotors.idle_drag: 0.035
    rotors.efficiency_generating: 100 %
    flight.storm_brake_drag: 0.5
    wing.min_lift_coefficient: 1.5
    costs.kite_loss_rate: 0.05 /yr
  "+ free rotor area, tighter bounds":
    wing.other_drag: 0.045
    rotors.idle_drag: 0.035
    rotors.efficiency_generating: 100 %
    flight.storm_brake_drag: 0.5
    wing.min_lift_coefficient: 1.5
    costs.kite_loss_rate: 0.05 /yr
    optimize.variables.rotors.area_ratio: {min: 0.3, max: 3}
    optimize.variables.wing.aspect_ratio.max: 30
    optimize.variables.wing.lift_coefficient.max: 4
