# Bauer 2021, Sect. 5.5.3.
description: Growth of the airfoil's drag with its lift
extends: compare_sites

sweep:
  wing.airfoil_drag_slope: {from: 0, to: 0.015, points: 16}
