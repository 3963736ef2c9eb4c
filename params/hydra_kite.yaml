# S. Jerez Venegas, Path Optimization of a Pumping Kite System, 2017: the demonstration of Tables 5.3 to 5.7.
description: Jerez Venegas's 10 m² Hydra pumping kite, to be flown at 8 m/s
extends: kitepower_v3                  # for the economics and the costs, and a winch without losses

site:
  reference_height: 6 m
  roughness_length: 0.005 m
  mean_wind_speed: 7 m/s               # assumed

wing:
  area: 10.18 m²
  flat_area_ratio: = 14 / 10.18
  mass: 14.61 kg                       # 6.21 kg and a control unit of 8.4 kg
  control_unit_drag_area: 0 m²
  lift_out: 0.62                       # these four serve the quasi-steady cycle alone, and are
  drag_out: 0.15                       # about what the polar gives in flight
  lift_in: 0.3
  drag_in: 0.11

tether:
  length: 400 m
  diameter: 4 mm
  density: 1035 kg/m³                  # 0.013 kg/m
  drag_coefficient: 0.958              # not in the thesis; Fechner's, whose kite this is
  max_force: 4000 N
  min_force: 500 N

winch:
  max_speed: 10 m/s
  max_power: 40 kW                     # assumed: so much that it never limits

operation:                             # assumed
  min_altitude: 60 m
  cut_out_wind_speed: 12 m/s

simulation:
  model: point_mass
  polar: fechner
  sag_angle: false                     # not stated there; chosen since it fits Table 5.8 better
  wind_speed: 8 m/s
  traction_force: 2000 N
  retraction_force: 500 N
  min_length: 250 m
  max_length: 400 m
  centre_elevation: 25 deg
  half_width: 10 deg
  half_height: 1.5 deg
  retraction_azimuth: 30 deg           # the depower of Table 6.1 and the turn rate of Table 7.2 are assumed here
