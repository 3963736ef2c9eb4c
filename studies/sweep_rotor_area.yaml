# Bauer 2021, Sect. 5.6.2.
description: Disk area of the rotors
extends: compare_sites

sweep:
  rotors.area_ratio: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.25, 1.5, 1.75, 2, 2.5, 3]
