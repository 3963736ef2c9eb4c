# Bauer 2021, Sect. 5.5.2.
description: Highest aspect ratio that can be built
extends: compare_sites

wing:
  min_lift_coefficient: 0              # Eq. 5.15: lets the nominal lift coefficient go low

sweep:
  optimize.variables.wing.aspect_ratio.max: {from: 10, to: 80, points: 15}
