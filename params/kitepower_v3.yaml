# M. Schelbergen, Power to the airborne wind energy performance model, 2024: Table 5.1 and Sects. 8.2 and 8.3.
description: Kitepower's 20 m² V3 pumping kite, with a winch without losses
concept: pumping

site:
  air_density: 1.225 kg/m³
  scale_height: 8550 m
  reference_height: 200 m
  roughness_length: 0.1 m
  mean_wind_speed: 9 m/s               # assumed
  weibull_shape: 2

economics:                             # the example of Joshi and Trevisi 2024
  energy_price: 50 EUR/MWh             # assumed
  interest_rate: 7.8 %/yr
  lifetime: 25 yr
  operating_cost_rate: 0 %/yr          # costs.upkeep takes its place
  availability: 100 %
  powertrain_cost: 290 EUR/kW          # gearbox, generator and converter

wing:
  area: 19.75 m²
  mass: 39.2 kg
  lift_out: 0.7
  drag_out: 0.16
  lift_in: 0.22                        # assumed there. The flight gave 0.41, which costs a fifth of the power
  drag_in: 0.11
  control_unit_drag_area: 0.25 m²

tether:
  length: 1100 m                       # assumed: about the most that its cycles use
  diameter: 6 mm
  max_force: 8160 N
  min_force: 750 N

winch:
  max_speed: 10 m/s
  max_power: 40 kW
  efficiency_generating: 100 %         # the dissertation's powers are mechanical
  efficiency_motoring: 100 %

operation:
  cut_out_wind_speed: 24.5 m/s

costs:
  upkeep: 60 EUR/kW/yr
