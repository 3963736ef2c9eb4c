# Bauer 2021, Sect. 5.8.1.
description: Cost of the powertrain
extends: compare_sites

sweep:
  economics.powertrain_cost: {from: 0 EUR/kW, to: 700 EUR/kW, points: 15}
