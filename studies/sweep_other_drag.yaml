# Bauer 2021, Sect. 5.5.6.
description: Drag of fuselage, tail and struts
extends: compare_sites

sweep:
  wing.other_drag: {from: 0, to: 0.14, points: 15}
