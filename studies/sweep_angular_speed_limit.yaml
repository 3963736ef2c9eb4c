# Bauer 2021, Sect. 5.11.1.
description: Highest angular speed
extends: compare_sites

sweep:
  optimize.limits.angular_speed.max: {from: 5 deg/s, to: 40 deg/s, points: 15}
