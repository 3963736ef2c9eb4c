# The mass's range is that of its estimate. The others are our own assumptions, as an example; put yours in their place.
# The optimum has no mass to spare, so every heavier sample fails. optimize.confidence designs for those too.
# A mean or a median that is left out is the plant's own value, so these follow your wind and your prices.
description: How sure the cheapest plant's cost of energy is
extends: cheapest_utility_plant

uncertainty:
  samples: 4096
  hardware: fixed
  structure.mass_factor: {distribution: triangular, min: 0.5, mode: 1, max: 1.5}
  site.mean_wind_speed: {distribution: normal, std: 0.3 m/s}
  costs.airframe_per_mass: {distribution: lognormal, factor: 1.4}
  costs.avionics: {distribution: lognormal, factor: 1.5}
  costs.converters: {distribution: lognormal, factor: 1.3}
  economics.availability:
    distribution: triangular
    min: = max(economics.availability - 0.13, 0)
    mode: = economics.availability
    max: = min(economics.availability + 0.01, 1)
  economics.operating_cost_rate:
    {distribution: uniform, min: = 0.6 * economics.operating_cost_rate, max: = 1.4 * economics.operating_cost_rate}
