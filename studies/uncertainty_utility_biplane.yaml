# Every range here is our own assumption, as an example. Bauer 2021 gives none. Put your own in their place.
# A mean or a median that is left out is the plant's own value, so these follow your wind and your prices.
description: How sure the reference plant's yield and budget are
extends: optimize_utility_biplane

uncertainty:
  samples: 16384
  seed: 0
  site.mean_wind_speed: {distribution: normal, std: 0.3 m/s}
  site.weibull_shape: {distribution: uniform, min: = 0.9 * site.weibull_shape, max: = 1.1 * site.weibull_shape}
  economics.energy_price: {distribution: lognormal, factor: 1.2}
  economics.availability:
    distribution: triangular
    min: = max(economics.availability - 0.13, 0)
    mode: = economics.availability
    max: = min(economics.availability + 0.01, 1)
  economics.powertrain_cost: {distribution: lognormal, factor: 1.4}
  wing.span_efficiency: {distribution: triangular, min: 0.55, mode: 0.7, max: 0.8}
  wing.airfoil_drag_slope: {distribution: uniform, min: 0.004, max: 0.007}
  tether.drag_coefficient: {distribution: triangular, min: 0.7, mode: 1, max: 1.2}
