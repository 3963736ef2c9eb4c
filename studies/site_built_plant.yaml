# The reference plant as it was built for its own site, moved to the SYNTHETIC one, where the air is thinner.
description: The built reference plant at the synthetic site, with its elevation optimized
extends: utility_biplane
built_for: utility_biplane

site:
  wind_data: data/synthetic_wind.csv

optimize:
  maximize: annual_energy
  variables:
    flight.elevation: {min: 5 deg, max: 60 deg}
  limits:
    altitude: {min: 50 m}
