# S. Jerez Venegas, Path Optimization of a Pumping Kite System, 2017: Table 4.1, and the poor start of Table 7.2.
description: Jerez Venegas's V3 pumping kite, whose path is tuned in flight; fly it at 7 m/s
extends: hydra_kite                    # the polar is the thesis's; the depower and the steering are assumed to be the same

site:
  roughness_length: 0.0058 m

wing:
  area: 19.17 m²
  flat_area_ratio: = 25 / 19.17
  mass: 22.8 kg                        # 11 kg, a control unit of 8.4 kg and sensors of 3.4 kg

tether:
  max_force: 6000 N                    # assumed: above all that the optimizer tries, as the thesis sets no limit

winch:
  max_power: 60 kW

simulation:
  adapt: true
  wind_speed: 7 m/s
  traction_force: 3500 N
  retraction_force: 600 N
  centre_elevation: 20 deg
  centre_azimuth: 14 deg
  half_width: 7.5 deg
  retraction_azimuth: 40 deg
