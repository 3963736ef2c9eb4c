description: The cheapest plant for each mean wind speed
extends: cheapest_utility_plant

sweep:
  site.mean_wind_speed: {from: 4 m/s, to: 10 m/s, points: 7}

plot:
  quantities: [wing.span, wing.aspect_ratio, tether.length, rated_power, airborne_mass, capacity_factor]
