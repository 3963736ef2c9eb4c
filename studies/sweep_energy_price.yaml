# Bauer 2021, Sect. 5.4.1.
description: Price of the energy
extends: compare_sites

sweep:
  economics.energy_price: [0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.12, 0.14, 0.15, 0.16, 0.18, 0.2]
