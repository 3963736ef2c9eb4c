# Jerez Venegas 2017, Figs. 6.5 to 6.8.
description: The Hydra's traction power over the size of its figure of eight
extends: hydra_kite

simulation:
  whole_curve: false
  figure: lissajous
  wind_speed: 9 m/s
  traction_force: 3500 N
  centre_elevation: 16 deg

sweep:
  simulation.half_width: {from: 5 deg, to: 20 deg, points: 7}
  simulation.half_height: {from: 1 deg, to: 10 deg, points: 7}

plot:
  quantities: [flown_traction_power, lowest_altitude]
