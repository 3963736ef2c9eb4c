# Bauer 2021, Sect. 5.4.4.
description: Operating cost
extends: compare_sites

sweep:
  economics.operating_cost_rate: [0, 1 %, 2 %, 3 %, 4 %, 5 %, 6 %, 8 %, 10 %, 12.5 %, 15 %, 17.5 %, 20 %, 25 %, 30 %]
