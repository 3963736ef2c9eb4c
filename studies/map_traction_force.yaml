# Jerez Venegas 2017, Fig. 6.15.
description: The Hydra's traction power over the force
extends: hydra_kite

tether:
  max_force: 7000 N                    # lifted, to reach past the optimum

simulation:
  whole_curve: false
  figure: lissajous
  wind_speed: 9 m/s
  centre_elevation: 16 deg

sweep:
  simulation.traction_force: {from: 1500 N, to: 7000 N, points: 23}

plot:
  quantities: [flown_traction_power, flown_cycle_power]
