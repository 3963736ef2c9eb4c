# The example of AWE-Power: R. Joshi, R. Schmehl and M. Kruijff, Power curve modelling and scaling of fixed-wing
# ground-generation airborne wind energy systems, Wind Energy Science 9, 2024. The economics are those of kitepower_v3.
description: Ampyx Power's 150 kW AP3, a rigid wing that pumps
concept: rigid_pumping

site:
  air_density: 1.225 kg/m³
  reference_height: 100 m
  shear_exponent: 0.143
  mean_wind_speed: 8.5 m/s
  weibull_shape: 2

economics:
  energy_price: 50 EUR/MWh             # assumed
  interest_rate: 7.8 %/yr
  lifetime: 25 yr
  operating_cost_rate: 0 %/yr          # costs.upkeep takes its place
  availability: 100 %
  powertrain_cost: 290 EUR/kW

wing:
  area: 12 m²
  aspect_ratio: 12
  glide_drag: 0.058                    # source not rechecked
  lift_coefficient: 2.33               # these five are assumed, and the overrides take their place
  airfoil_drag: 0.01
  airfoil_drag_slope: 0.005
  other_drag: 0.045
  span_efficiency: 0.7

override:
  wing_lift: 2
  wing_drag: 0.13657
  kite_mass: 436.57 kg

tether:
  length: 1000 m
  diameter: 8.74 mm
  max_force: 37.8 kN
  density: 980 kg/m³
  drag_coefficient: 1.2

winch:
  max_speed: 20 m/s
  max_power: 375 kW
  efficiency_generating: 75 %          # assumed
  efficiency_motoring: 75 %            # assumed

powertrain:
  rated_power: 150 kW

operation:
  min_altitude: 100 m
  max_altitude: 1000 m
  min_radius_per_span: 5
  cut_out_wind_speed: 21 m/s

costs:
  upkeep: 60 EUR/kW/yr
