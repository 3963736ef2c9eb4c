# Bauer 2021, Sect. 5.5.4.
description: Lift coefficient held off its optimum
extends: compare_sites

wing:
  min_lift_coefficient: 0              # Eq. 5.16: lets the nominal lift coefficient go low

sweep:
  wing.lift_coefficient: [1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6]
