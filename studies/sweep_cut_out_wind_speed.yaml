# Bauer 2021, Sect. 5.10.4.
description: Cut-out wind speed
extends: compare_sites

sweep:
  flight.cut_out_wind_speed: [10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40]   # m/s
