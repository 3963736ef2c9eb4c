# turbine_5mw with every length scaled by the root of the rating, so that it keeps its power per swept area. It also
# keeps the efficiency and the price per kW of a large turbine, which no small one reaches, and a tower that is
# lower than small ones have.
description: The NREL 5 MW reference turbine, scaled down to 100 kW
extends: turbine_5mw

rotor:
  diameter: = 126 * sqrt(powertrain.rated_power / 5e6)
  hub_height: = 90 * sqrt(powertrain.rated_power / 5e6)

powertrain:
  rated_power: 100 kW
