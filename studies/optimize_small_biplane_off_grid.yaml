# Bauer 2021, Sect. 5.2.5.5.
description: The small plant where it competes with diesel
extends: optimize_small_biplane

economics:
  energy_price: 0.50 EUR/kWh
