# Which plant gives the cheapest energy? The kite's estimated mass flies a circle, and every part has a price.
extends: utility_biplane
description: The biplane with the lowest cost of energy, for a kite that can carry its own mass

flight:
  loop_radius: 100 m

simulation: null                       # fly what is designed, not the path and the mass of the dissertation

optimize:
  minimize: lcoe
  variables:
    wing.span: {min: 5 m, max: 80 m}
    wing.aspect_ratio: {min: 5, max: 60}
    wing.lift_coefficient: {min: 1, max: 6}
    tether.length: {min: 100 m, max: 1000 m}
    tether.voltage: {min: 1 kV, max: 20 kV}
    tether.resistance: {min: 0.05 Ω, max: 10 Ω}
    flight.min_airspeed: {min: 15 m/s, max: 60 m/s}
    flight.nominal_airspeed: {min: 20 m/s, max: 80 m/s}
    flight.power_ratio: {min: 1, max: 8}
    flight.cut_out_wind_speed: {min: 10 m/s, max: 25 m/s}
    flight.loop_radius: {min: 15 m, max: 300 m}
    flight.elevation: {min: 10 deg, max: 50 deg}
