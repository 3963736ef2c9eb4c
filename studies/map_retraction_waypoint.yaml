# Jerez Venegas 2017, Fig. 6.19 (c).
description: The Hydra's cycle power at 10 m/s over the retraction's force and waypoint
extends: hydra_kite

simulation:
  whole_curve: false
  figure: lissajous
  wind_speed: 10 m/s
  traction_force: 3500 N
  centre_elevation: 16 deg

cases:
  zenith: {simulation.retraction_azimuth: 0 deg}
  high at the side: {simulation.retraction_azimuth: 90 deg}
  low at the side: {simulation.retraction_azimuth: 90 deg, simulation.retraction_elevation: 30 deg}

sweep:
  simulation.retraction_force: {from: 500 N, to: 1700 N, points: 13}

plot:
  quantities: [flown_cycle_power, lowest_altitude]
