# Bauer 2021, Sect. 5.11.3.
description: Highest wing loading
extends: compare_sites

wing:
  min_lift_coefficient: 0              # Eq. 5.19: lets the nominal lift coefficient go low

sweep:
  optimize.limits.wing_loading.max: {from: 200 kg/m², to: 3000 kg/m², points: 15}
