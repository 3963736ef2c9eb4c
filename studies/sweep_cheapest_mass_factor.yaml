# The airframe's mass is known to ±50 %. This shows what the plant should be, and costs, once it is known better.
description: The cheapest plant for a lighter or a heavier airframe
extends: cheapest_utility_plant

sweep:
  structure.mass_factor: {from: 0.5, to: 1.4, points: 10}

plot:
  quantities: [wing.span, wing.aspect_ratio, tether.length, rated_power, airborne_mass, capacity_factor]
