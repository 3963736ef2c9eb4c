# The avionics cost as much as on a large kite, so the energy is dearer.
description: The 100 kW biplane with the lowest cost of energy
extends: cheapest_utility_plant

powertrain:
  rated_power: 100 kW

optimize:
  variables:
    flight.power_ratio: null           # it follows from the rating
