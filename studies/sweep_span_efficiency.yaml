# Bauer 2021, Sect. 5.5.5.
description: Span efficiency
extends: compare_sites

sweep:
  wing.span_efficiency: {from: 0.4, to: 1.1, points: 15}
