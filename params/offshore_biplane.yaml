# Bauer 2021, Sect. 5.2.3: the site of Table 5.6 and the optimum of Table 5.7, rounded as printed there.
# The air density stays at the dissertation's 1.255 kg/m³; standard air is 1.225.
description: The reference plant optimized for an offshore site, 8.7 MW
extends: utility_biplane

site:
  reference_height: 103 m
  roughness_length: 0.2 mm             # open sea
  mean_wind_speed: 9.9 m/s

wing:
  lift_coefficient: 4.42

tether:                                # these rounded values hold 36 cables; the table prints 38
  length: 229.18 m
  voltage: 7820.56 V
  resistance: 0.14 Ω

flight:
  elevation: 14.26 deg
  nominal_airspeed: 80 m/s
  power_ratio: 2.67

simulation: null                       # the dissertation does not fly it, so our defaults apply
