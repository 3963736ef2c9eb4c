# The hover after a rotor fails is what binds, so a surer kite is a smaller one with larger machines.
description: "The price of certainty: the cheapest drag project against the chance that it works"
extends: drag_project

sweep:
  optimize.confidence: [50 %, 70 %, 80 %, 90 %, 95 %, 98 %]

plot:
  quantities: [lcoe, wing.span, rated_power]
