# examples/my_wind.yaml
extends: optimize_utility_biplane
site:
  wind_data: ../studies/data/synthetic_wind.csv    # relative to this file; these data are made up
  wind_scale: 0.97                                 # optional: the long-term mean over that of the record
