# The mass's range is that of its estimate. The others are our own assumptions, as an example; put yours in their place.
# The optimum has no mass to spare, so every heavier sample fails. sweep_cheapest_mass_factor designs for those anew.
description: How sure the cheapest plant's cost of energy is
extends: cheapest_utility_plant

uncertainty:
  samples: 4096
  structure.mass_factor: {distribution: triangular, min: 0.5, mode: 1, max: 1.5}
  site.mean_wind_speed: {distribution: normal, mean: 5.5 m/s, std: 0.3 m/s}
  costs.airframe_per_mass: {distribution: lognormal, median: 250 EUR/kg, factor: 1.4}
  costs.avionics: {distribution: lognormal, median: 150 kEUR, factor: 1.5}
  costs.converters: {distribution: lognormal, median: 200 EUR/kW, factor: 1.3}
  economics.availability: {distribution: triangular, min: 85 %, mode: 98 %, max: 99 %}
  economics.operating_cost_rate: {distribution: uniform, min: 3 %/yr, max: 7 %/yr}
