# J. De Schutter, R. Leuthold and M. Diehl, 2018: Table I and the optimal design of Sect. IV-A.
description: A rotor of three 1.5 m wings that pumps, with no tether drag or winch losses
concept: rotary

site:
  air_density: 1.225 kg/m³
  scale_height: 10400 m                # the standard atmosphere's, near the ground
  reference_height: 100 m
  roughness_length: 0.1 m
  mean_wind_speed: 8 m/s               # assumed
  weibull_shape: 2

economics:                             # assumed, as for kitepower_v3
  energy_price: 50 EUR/MWh
  interest_rate: 7.8 %/yr
  lifetime: 25 yr
  operating_cost_rate: 0 %/yr          # costs.upkeep takes its place
  availability: 100 %
  powertrain_cost: 290 EUR/kW

wing:
  span: 1.5 m
  aspect_ratio: 12
  mass_per_area: 3 kg/m²               # assumed

structure:
  beam_length: 1.6 m
  beam_diameter: 36 mm
  cable_diameter: 1.5 mm

tether:
  length: 300 m
  diameter: 1.9 mm
  drag_coefficient: 0                  # the paper has no drag of the main tether, which flatters the plant

winch:                                 # the paper gives no bounds, so these three are assumed
  max_speed: 15 m/s
  max_acceleration: 50 m/s²
  max_power: 10 kW
  efficiency_generating: 100 %         # the paper's powers are mechanical
  efficiency_motoring: 100 %

powertrain:
  rated_power: 3 kW                    # assumed

operation:
  cycle_time: 2.44 s                   # the paper's at 10 m/s
  cut_out_wind_speed: 20 m/s           # assumed: the strongest wind that the paper's text names

costs:
  upkeep: 60 EUR/kW/yr
