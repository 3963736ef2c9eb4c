# The V3, scaled, on the site and with the economics of utility_biplane. Nothing in the model penalizes a larger wing
# or a weaker winch, so both end at a bound: a size that has been built, and winch.least_full_speed.
description: The pumping plant with the lowest cost of energy
extends: kitepower_v3

site:
  air_density: 1.255 kg/m³
  scale_height: null
  reference_height: 30 m
  mean_wind_speed: 5.5 m/s

economics:
  interest_rate: 10 %/yr
  lifetime: 20 yr
  operating_cost_rate: 5 %/yr
  availability: 98 %
  powertrain_cost: 150 EUR/kW

define:
  stress: 0.34 GPa                     # in the tether's fibres, at the highest force

wing:                                  # in the V3's proportions
  mass: = 39.2 * wing.area / 19.75
  control_unit_drag_area: = 0.25 * wing.area / 19.75

tether:
  diameter: = sqrt(4 * tether.max_force / (pi * tether.fill_factor * define.stress))
  min_force: = 750 * wing.area / 19.75

winch:
  efficiency_generating: 85 %          # assumed
  efficiency_motoring: 85 %            # assumed

operation:
  cut_out_wind_speed: 18.4 m/s         # the V3's 24.5 m/s at 200 m

costs:
  upkeep: 0                            # it is in the operating cost rate

optimize:
  minimize: lcoe
  variables:
    wing.area: {min: 10 m², max: 126 m²}           # 160 m² flat, as SkySails flew from a cargo ship in 2008
    tether.max_force: {min: 5 kN, max: 300 kN}
    tether.length: {min: 300 m, max: 1500 m}
    winch.max_power: {min: 10 kW, max: 1 MW}
    define.stress: {min: 0.15 GPa, max: 1 GPa}
