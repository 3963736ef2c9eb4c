# Bauer 2021, Fig. 5.20. Nothing is optimized: the map shows how flat the optimum is.
description: The reference plant over tether voltage and resistance
extends: utility_biplane

sweep:
  tether.voltage: {from: 1 kV, to: 20 kV, points: 77}
  tether.resistance: {from: 0.01 Ω, to: 10 Ω, points: 76, spacing: log}

plot:
  quantities:
    - budget_per_area
    - tether_diameter
    - rated_efficiency
