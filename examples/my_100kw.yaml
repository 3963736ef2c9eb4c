# examples/my_100kw.yaml
extends: cheapest_100kw_plant
site:
  reference_height: 30 m
  mean_wind_speed: 6.5 m/s
  roughness_length: 0.03 m             # open grassland
costs:
  avionics: 60 kEUR                    # the default of 150 kEUR is half of so small a plant
  launch_gear: 25 kEUR                 # zero by default
