# J. Jonkman, S. Butterfield, W. Musial and G. Scott, Definition of a 5-MW Reference Wind Turbine for Offshore System
# Development, NREL/TP-500-38060, 2009. Its rated wind is 11.4 m/s at the hub, in standard air.
# The site and the economics are those of utility_biplane, so that the two can be set side by side.
description: The NREL 5 MW reference turbine, at the site of utility_biplane
concept: turbine

site:                                  # the reference site of the German Renewable Energy Act
  gravity: 9.81 m/s²
  air_density: 1.255 kg/m³             # as in the dissertation, whose results rest on it; standard air is 1.225
  reference_height: 30 m
  roughness_length: 0.1 m              # farmland
  mean_wind_speed: 5.5 m/s
  weibull_shape: 2

economics:
  energy_price: 0.05 EUR/kWh
  interest_rate: 10 %/yr
  lifetime: 20 yr
  operating_cost_rate: 5 %/yr
  availability: 98 %
  powertrain_cost: 150 EUR/kW

rotor:
  diameter: 126 m
  hub_height: 90 m
  power_coefficient: 0.482             # its peak, which we hold up to rated power

powertrain:
  efficiency: 94.4 %
  rated_power: 5 MW

operation:                             # at the hub
  cut_in_wind_speed: 3 m/s
  cut_out_wind_speed: 25 m/s
