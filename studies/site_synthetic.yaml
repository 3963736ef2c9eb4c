# The wind file is SYNTHETIC: random numbers that imitate a high plain with sheared nights. Put your own in its place.
description: The reference plant optimized on a synthetic wind series
extends: optimize_utility_biplane

site:
  wind_data: data/synthetic_wind.csv   # it also gives the air density, and limits the altitude to its top height
