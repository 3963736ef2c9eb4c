# Bauer 2021, Sect. 5.5.5.
description: Span efficiency
extends: compare_sites

cases:
  offshore, at most 80 m/s:            # as in Table 5.7; the other offshore case may fly at 100 m/s
    site: {reference_height: 103 m, roughness_length: 0.2 mm, mean_wind_speed: 9.9 m/s}

sweep:
  wing.span_efficiency: {from: 0.4, to: 1.1, points: 15}
