# Bauer 2021, Sect. 5.7.2.
description: Drag coefficient of the tether's cross-section
extends: compare_sites

sweep:
  tether.drag_coefficient: {from: 0.1, to: 1.5, points: 15}
