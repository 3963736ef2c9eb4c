# Bauer 2021, Sect. 5.3.2.
description: Wind shear, from open sea to a city, at one wind speed aloft
extends: optimize_utility_biplane

site:                                  # Eqs. 5.7 to 5.9: the wind at the reference plant's altitude stays as it is
  reference_height: 88.08 m
  mean_wind_speed: = 5.5 * log(site.reference_height / 0.1) / log(30 / 0.1)

sweep:
  site.roughness_length: [0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.03, 0.05, 0.1, 0.15, 0.25, 0.5, 1, 1.5, 2]   # m
