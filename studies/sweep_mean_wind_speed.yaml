# Bauer 2021, Sect. 5.3.4.
description: Mean wind speed
extends: optimize_utility_biplane

sweep:
  site.mean_wind_speed: {from: 4 m/s, to: 10 m/s, points: 13}
