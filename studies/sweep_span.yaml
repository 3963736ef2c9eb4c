# Bauer 2021, Sect. 5.5.1.
description: Scale, from 4 m to 100 m of span
extends: compare_sites

flight:
  min_airspeed: = flight.nominal_airspeed / 2            # Eq. 5.12
  tower_height: = wing.span / 4 + 5                      # Eq. 5.13

optimize:
  limits:
    altitude: {min: "= max(50, 1.25 * wing.span)"}       # Eq. 5.14

sweep:
  wing.span: [4, 6, 8, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100]   # m
