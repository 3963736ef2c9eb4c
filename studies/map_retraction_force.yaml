# Jerez Venegas 2017, Fig. 6.17.
description: The Hydra's cycle power over the retraction's force, in three winds
extends: hydra_kite

simulation:
  whole_curve: false
  figure: lissajous
  traction_force: 3500 N
  centre_elevation: 16 deg
  retraction_azimuth: 0 deg

sweep:
  simulation.retraction_force: {from: 500 N, to: 1700 N, points: 13}
  simulation.wind_speed: [8 m/s, 9 m/s, 10 m/s]

plot:
  quantities: [flown_cycle_power]
