# Every range here is our own assumption, as an example. Bauer 2021 gives none. Put your own in their place.
description: How sure the reference plant's yield and budget are
extends: optimize_utility_biplane

uncertainty:
  samples: 16384
  seed: 0
  site.mean_wind_speed: {distribution: normal, mean: 5.5 m/s, std: 0.3 m/s}
  site.weibull_shape: {distribution: uniform, min: 1.8, max: 2.2}
  economics.energy_price: {distribution: lognormal, median: 50 EUR/MWh, factor: 1.2}
  economics.availability: {distribution: triangular, min: 85 %, mode: 98 %, max: 99 %}
  economics.powertrain_cost: {distribution: lognormal, median: 150 EUR/kW, factor: 1.4}
  wing.span_efficiency: {distribution: triangular, min: 0.55, mode: 0.7, max: 0.8}
  wing.airfoil_drag_slope: {distribution: uniform, min: 0.004, max: 0.007}
  tether.drag_coefficient: {distribution: triangular, min: 0.7, mode: 1, max: 1.2}
