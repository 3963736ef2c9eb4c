# Bauer 2021, Sect. 5.4.3.
description: Lifetime of the plant
extends: compare_sites

sweep:
  economics.lifetime: [2, 3, 5, 7.5, 10, 12.5, 15, 17.5, 20, 25, 30, 35, 40, 45, 50]   # years
