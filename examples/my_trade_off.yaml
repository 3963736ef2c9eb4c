# examples/my_trade_off.yaml
extends: optimize_utility_biplane      # it maximizes budget_per_area
sweep:
  optimize.limits.capacity_factor.min: {from: 25 %, to: 55 %, points: 7}
plot:
  quantities: [capacity_factor, rated_power, annual_energy, flight.nominal_airspeed]
