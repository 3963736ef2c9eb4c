# Jerez Venegas 2017, Fig. 6.3.
description: The Hydra's traction power over the centre of its figure of eight
extends: hydra_kite

simulation:
  whole_curve: false
  figure: lissajous
  wind_speed: 9 m/s
  traction_force: 3500 N
  half_width: 20 deg
  half_height: 3.5 deg

sweep:
  simulation.centre_azimuth: {from: -15 deg, to: 15 deg, points: 7}
  simulation.centre_elevation: {from: 10 deg, to: 30 deg, points: 11}

plot:
  quantities: [flown_traction_power, lowest_altitude]
