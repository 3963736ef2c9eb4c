# Bauer 2021, Sect. 5.3.1.
description: Air density, from a high desert to the Arctic
extends: optimize_utility_biplane

sweep:
  site.air_density: {from: 0.8 kg/m³, to: 1.6 kg/m³, points: 17}
