# Jerez Venegas 2017, Table 7.3: the map that the online optimizer is set beside.
description: The V3's traction power over the force and the figure's elevation
extends: v3_case_study

simulation:
  adapt: false
  whole_curve: false
  centre_azimuth: 0 deg
  retraction_force: 1250 N

sweep:
  simulation.traction_force: {from: 3500 N, to: 5500 N, points: 9}
  simulation.centre_elevation: {from: 12 deg, to: 22 deg, points: 11}

plot:
  quantities: [flown_traction_power, flown_cycle_power]
