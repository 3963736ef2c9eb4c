# To set beside cheapest_100kw_plant and turbine_100kw, which have the same site and economics.
description: The 100 kW pumping plant with the lowest cost of energy
extends: cheapest_pumping_plant

optimize:
  limits:
    rated_power: 100 kW
