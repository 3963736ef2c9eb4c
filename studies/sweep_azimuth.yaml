# Bauer 2021, Sect. 5.9.2.
description: Effective azimuth, or how wide the kite flies
extends: compare_sites

sweep:
  flight.azimuth: {from: 0 deg, to: 42 deg, points: 15}
