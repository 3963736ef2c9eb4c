description: The cheapest plant of each rating
extends: cheapest_100kw_plant

sweep:
  powertrain.rated_power: {from: 100 kW, to: 3 MW, points: 10, spacing: log}

plot:
  quantities: [wing.span, wing.aspect_ratio, tether.length, investment, airborne_mass, capacity_factor]
