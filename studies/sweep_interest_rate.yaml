# Bauer 2021, Sect. 5.4.2.
description: Return that the investor expects
extends: compare_sites

sweep:
  economics.interest_rate: {from: 0 %/yr, to: 30 %/yr, points: 13}
