# Bauer 2021, Sect. 5.3.3. The plant gives the mean wind speed, so the scale follows Eq. 5.11.
description: Shape of the wind distribution, at one mean wind speed
extends: optimize_utility_biplane

sweep:
  site.weibull_shape: {from: 0.75, to: 3.5, points: 12}
