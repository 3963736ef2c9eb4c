# Bauer 2021, Sect. 5.9.1.
description: Height of the tower
extends: optimize_utility_biplane

sweep:
  flight.tower_height: [0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100]   # m
