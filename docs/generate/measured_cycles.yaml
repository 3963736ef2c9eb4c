# Written by benchmarks/measured_cycles.py. Errors are the model's, in %, as mean and standard deviation.
# Derived from: M. Schelbergen, R. Schmehl, B. Buchholz, J. Breuer and J. Peschel, Kite power flight data acquired on
# 8 October 2019, github.com/awegroup/Flightdata08102019 (commit 813f8cb). Measured by Kitepower B.V. CC BY 4.0,
# https://creativecommons.org/licenses/by/4.0/. Changed: every other cycle is averaged by phase, then over all.
# The flight does not represent Kitepower's state of the art.
cycles: 44
errors:
  anemometer:
    out_power: [94.78, 110.66]
    in_power: [-19.57, 25.57]
    cycle_power: [12.75, 38.13]
  smooth_ground:
    out_power: [-5.6, 94.93]
    in_power: [3.12, 28.52]
    cycle_power: [-15.94, 41.36]
  fitted:
    out_power: [-2.26, 0.98]
    in_power: [0.93, 18.99]
    cycle_power: [-2.65, 2.1]
fitted_wind_at_kite: [9.58, 0.58]
mean_cycle: {out_force: 3035.75, out_reel_speed: 1.136, out_distance_start: 251.859, out_distance_end: 337.945, out_elevation: 35.339,
  out_azimuth: 11.255, out_course: 93.666, out_height: 169.566, in_force: 979.636, in_distance_start: 341.039, in_distance_end: 269.016,
  in_elevation_start: 44.88, transition_time: 29.889, transition_power: 731.091, out_power: 3560.659, in_power: -3330.75,
  cycle_power: 1707.068, cycle_power_winch: 306.977}
reel_in_correlation: -0.07
mean_cycle_modelled: [3448.6, -3303.0, 1673.9]
