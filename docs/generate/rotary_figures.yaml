# Written by benchmarks/rotary.py. SI units and degrees; null where no cycle converged.
cut_in_wind_speed: 5.05
rated_wind_speed: 11.32
energy_change_with_half_the_step: -0.0003
energy_change_with_tether_drag: -0.0096
curve:
  10.0: {mechanical_power: 2258.0, harvesting_factor: 6.13, reel_out_force: 952.6, reel_in_force: 369.4, reel_out_speed: 4.971,
    reel_in_speed: 8.376, reel_out_time: 1.531, altitude: 119.6, least_tilt: 24.61, greatest_tilt: 67.34, reel_out_factor: 0.4843}
  20.0: {mechanical_power: 3000.0, harvesting_factor: 1.245, reel_out_force: 877.6, reel_in_force: 226.1, reel_out_speed: 7.175,
    reel_in_speed: 8.083, reel_out_time: 1.293, altitude: 74.64, least_tilt: 16.59, greatest_tilt: 62.27, reel_out_factor: 0.3743}
unrated:
  4.0: null
  4.5: {mechanical_power: -128.2, harvesting_factor: -3.819, reel_out_force: 65.86, reel_in_force: 225.8, reel_out_speed: 0.6101,
    reel_in_speed: 2.074, reel_out_time: 1.886, altitude: 119.5, least_tilt: 47.0, greatest_tilt: 76.21, reel_out_factor: 0.1322}
  15.0: {mechanical_power: 4542.0, harvesting_factor: 4.095, reel_out_force: 893.8, reel_in_force: 322.9, reel_out_speed: 11.26,
    reel_in_speed: 14.82, reel_out_time: 1.386, altitude: 91.75, least_tilt: 18.49, greatest_tilt: 37.66, reel_out_factor: 0.7601}
  20.0: {mechanical_power: 5463.0, harvesting_factor: 2.342, reel_out_force: 834.5, reel_in_force: 281.3, reel_out_speed: 14.71,
    reel_in_speed: 15.97, reel_out_time: 1.27, altitude: 70.31, least_tilt: 13.28, greatest_tilt: 31.51, reel_out_factor: 0.7751}
variants:
  As shipped: {mechanical_power: 2258.0, harvesting_factor: 6.13, reel_out_force: 952.6, reel_in_force: 369.4, reel_out_speed: 4.971,
    reel_in_speed: 8.376, reel_out_time: 1.531, altitude: 119.6, least_tilt: 24.61, greatest_tilt: 67.34, reel_out_factor: 0.4843}
  Moving wake: {mechanical_power: 1591.0, harvesting_factor: 3.769, reel_out_force: 845.4, reel_in_force: 263.6, reel_out_speed: 3.4,
    reel_in_speed: 6.695, reel_out_time: 1.618, altitude: 168.7, least_tilt: 31.84, greatest_tilt: 77.76, reel_out_factor: 0.3161}
  Whole turns: {mechanical_power: 2250.0, harvesting_factor: 6.143, reel_out_force: 916.1, reel_in_force: 336.9, reel_out_speed: 5.137,
    reel_in_speed: 8.585, reel_out_time: 1.526, altitude: 118.1, least_tilt: 23.6, greatest_tilt: 66.8, reel_out_factor: 0.5014}
  Moving wake and whole turns: {mechanical_power: 1585.0, harvesting_factor: 3.763, reel_out_force: 864.8, reel_in_force: 271.5,
    reel_out_speed: 3.278, reel_in_speed: 6.608, reel_out_time: 1.631, altitude: 167.8, least_tilt: 30.84, greatest_tilt: 78.48,
    reel_out_factor: 0.3049}
  Main tether with a drag coefficient of 1: {mechanical_power: 2234.0, harvesting_factor: 6.107, reel_out_force: 950.3,
    reel_in_force: 365.2, reel_out_speed: 4.868, reel_in_speed: 8.361, reel_out_time: 1.542, altitude: 117.7, least_tilt: 25.05,
    greatest_tilt: 65.9, reel_out_factor: 0.4754}
  Wings of 1 kg/m²: {mechanical_power: 2248.0, harvesting_factor: 6.068, reel_out_force: 960.6, reel_in_force: 294.8,
    reel_out_speed: 4.358, reel_in_speed: 8.203, reel_out_time: 1.593, altitude: 121.4, least_tilt: 24.32, greatest_tilt: 66.76,
    reel_out_factor: 0.4237}
  Wings of 10 kg/m²: {mechanical_power: 2146.0, harvesting_factor: 5.834, reel_out_force: 879.1, reel_in_force: 456.3,
    reel_out_speed: 6.914, reel_in_speed: 8.749, reel_out_time: 1.363, altitude: 119.1, least_tilt: 15.4, greatest_tilt: 61.03,
    reel_out_factor: 0.6741}
  Winch without bounds: {mechanical_power: 2269.0, harvesting_factor: 6.162, reel_out_force: 950.0, reel_in_force: 367.9,
    reel_out_speed: 4.943, reel_in_speed: 8.655, reel_out_time: 1.553, altitude: 119.7, least_tilt: 24.98, greatest_tilt: 66.33,
    reel_out_factor: 0.4817}
  Winch of 10 m/s²: {mechanical_power: 1466.0, harvesting_factor: 3.939, reel_out_force: 979.7, reel_in_force: 143.6,
    reel_out_speed: 3.029, reel_in_speed: 3.041, reel_out_time: 1.222, altitude: 121.8, least_tilt: 21.78, greatest_tilt: 87.57,
    reel_out_factor: 0.2941}
  Cycle of 10 s, in 24 intervals a phase: {mechanical_power: 2425.0, harvesting_factor: 6.754, reel_out_force: 885.7,
    reel_in_force: 103.2, reel_out_speed: 3.585, reel_in_speed: 12.66, reel_out_time: 7.794, altitude: 114.7, least_tilt: 16.58,
    greatest_tilt: 68.39, reel_out_factor: 0.3521}
  Twice the intervals: {mechanical_power: 2259.0, harvesting_factor: 6.133, reel_out_force: 951.9, reel_in_force: 364.7,
    reel_out_speed: 4.963, reel_in_speed: 8.377, reel_out_time: 1.532, altitude: 119.5, least_tilt: 24.56, greatest_tilt: 67.12,
    reel_out_factor: 0.4836}
  Beams of 2 m and 24 mm, tether of 2.3 mm, cables of 1.7 mm: {mechanical_power: 2927.0, harvesting_factor: 7.821, reel_out_force: 1170.0,
    reel_in_force: 414.0, reel_out_speed: 4.722, reel_in_speed: 9.361, reel_out_time: 1.622, altitude: 125.2, least_tilt: 24.1,
    greatest_tilt: 44.53, reel_out_factor: 0.4573}
  A tenth of the cost of the controls: {mechanical_power: 2272.0, harvesting_factor: 6.175, reel_out_force: 950.9, reel_in_force: 379.4,
    reel_out_speed: 5.072, reel_in_speed: 8.517, reel_out_time: 1.529, altitude: 119.3, least_tilt: 24.03, greatest_tilt: 66.93,
    reel_out_factor: 0.4944}
