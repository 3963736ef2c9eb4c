# NREL's land-based reference turbine of 2023, on the site and with the interest and the lifetime of utility_biplane.
# The prices are fitted to this very turbine, so they test nothing; see docs/costs.md.
description: A 3.3 MW onshore turbine with real losses, and its whole project's cost
extends: [turbine_5mw, prices_2023]

rotor:
  diameter: 148 m
  hub_height: 100 m
  power_coefficient: 0.50              # fitted to published power curves
  max_tip_speed: 80 m/s                # assumed

powertrain:
  efficiency: 91.49 %                  # NREL's geared drivetrain, in WISDEM
  no_load_loss: 1.429 %                # the same
  rated_power: 3.3 MW
