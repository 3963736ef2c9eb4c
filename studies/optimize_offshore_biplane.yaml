# Bauer 2021, Sect. 5.2.3, at the site of Table 5.6.
description: The reference plant offshore
extends: optimize_utility_biplane

site:
  reference_height: 103 m
  roughness_length: 0.2 mm
  mean_wind_speed: 9.9 m/s
