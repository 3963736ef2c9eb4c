# cheapest_utility_plant with what a project costs, the drag of a real kite, and kites that are lost.
# sweep_project_costs shows what each of these adds. For a fixed size: --set powertrain.rated_power=100kW
description: The drag kite with the lowest cost of energy, for a whole project
extends: [cheapest_utility_plant, prices_2023]

wing:
  other_drag: 0.045                    # assumed; Makani found 0.075 in a glide of the M600
  min_lift_coefficient: 1.5            # assumed

rotors:
  idle_drag: 0.035                     # source not rechecked
  efficiency_generating: 100 %         # the idle drag stands for this loss

powertrain:
  rated_power: 800 kW                  # in place of the power ratio

flight:
  storm_brake_drag: 0.5                # assumed

costs:
  kite_loss_rate: 0.05 /yr             # assumed

uncertainty:
  defaults: true
  wing.other_drag: {distribution: lognormal, factor: 1.5}   # assumed; narrower, as this drag is already a real kite's

optimize:
  confidence: 90 %
  variables:
    powertrain.rated_power: {min: 50 kW, max: 10 MW}
    rotors.area_ratio: {min: 0.3, max: 3}
    wing.aspect_ratio: {max: 30}
    wing.lift_coefficient: {max: 4}
