# Bauer 2021, Sect. 3.2, Table 3.7. Many values are the author's estimates, not Makani's.
# The air density stays at the dissertation's 1.255 kg/m³; standard air is 1.225.
description: Makani's 5 MW M5, a concept that was never built
extends: makani_m600

wing:
  span: 65 m
  aspect_ratio: 37.3894                # 113 m²

tether:
  length: 1060 m
  voltage: 8 kV
  cable_count: auto

flight:
  tower_height: 25 m
  min_airspeed: 40 m/s
  nominal_airspeed: 73 m/s

simulation:
  mass_fraction: 1                     # Eq. 3.6
