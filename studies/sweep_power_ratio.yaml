# Bauer 2021, Sect. 5.10.3.
description: Width of Region III(a)
extends: compare_sites

sweep:
  flight.power_ratio: {from: 1, to: 4, points: 16}
