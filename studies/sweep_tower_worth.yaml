# Bauer 2021, Fig. 5.53 and Eq. 5.18: a tower may cost what it adds to the budget of the plant without one.
description: What a tower is worth
extends: sweep_tower_height

plot:
  quantities: [budget, altitude]
  changes: [budget]                    # drawn as the change from the first point, at 0 m
