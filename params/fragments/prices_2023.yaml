# What a project costs beside the plant itself, in euros of 2023, for one unit of a large farm. Each plant takes the keys
# that it has. docs/costs.md has the equations, and the sources in full:
#   Eco     Joshi and Trevisi 2024
#   Park    Faggiani and Schmehl 2018, Table 16.2, plus about a fifth for inflation
#   Review  fitted to NREL's Cost of Wind Energy Review, 2024 edition, at 1.0813 USD/EUR; its single lines not rechecked
description: A whole project's prices in euros of 2023, for kites and turbines alike
fragment: true

economics:
  operating_cost_rate: 2.2 %/yr        # Review
  availability: 97 %                   # assumed

farm:
  electrical_efficiency: 98 %          # assumed

costs:
  site: 0                              # lump sums that the lines below replace
  upkeep: 0
  per_power: 0

  site_preparation: 43 EUR/kW          # Review
  grid_connection: 36 EUR/kW           # Review
  array_cable: 170 EUR/m               # Review
  overhead_share: 21.3 %               # Review
  removal_share: 50 %                  # Eco
  scaling_price_level: 0.896           # Review

  # Kites
  foundation: 55 EUR/kW                # Eco; by the peak power, as in TU Delft's EcoMo
  installation: 40 EUR/kW              # Eco
  transport: 49 EUR/kW                 # Park
  launch_gear_per_size: 12 EUR/(kg m)  # Park; for rigid wings assumed
  tether_flight_life: 5 yr             # assumed

  # Turbines, at a hub of 100 m and a rotor of 148 m
  turbine_foundation: 366000 EUR       # Review
  turbine_installation: 305000 EUR     # Review
  turbine_transport: 1.12 EUR/kg       # Review
