# Jerez Venegas 2017, Figs. 6.9 to 6.14.
description: The Hydra's traction power with down and up turns, and a constant angle or width
extends: hydra_kite

simulation:
  whole_curve: false
  figure: lissajous
  wind_speed: 9 m/s
  traction_force: 3500 N
  half_width: 20 deg
  half_height: 3.5 deg

cases:
  down turns: {simulation.turns: down}
  up turns: {simulation.turns: up}
  constant width: {simulation.constant_width: true}

sweep:
  simulation.centre_elevation: {from: 10 deg, to: 30 deg, points: 11}

plot:
  quantities: [flown_traction_power]
