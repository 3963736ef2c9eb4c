# Bauer 2021, Sect. 5.11.2.
description: Lowest altitude
extends: compare_sites

sweep:
  optimize.limits.altitude.min: {from: 25 m, to: 375 m, points: 15}
