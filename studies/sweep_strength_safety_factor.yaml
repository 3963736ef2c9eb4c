# Bauer 2021, Sect. 5.7.6.
description: Safety factor of the tether's core
extends: compare_sites

sweep:
  tether.strength_safety_factor: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
