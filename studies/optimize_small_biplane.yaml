# Bauer 2021, Sect. 5.2.5, with the bounds of Table 5.9 and the limits of Table 5.3.
description: Find the 19 kW plant
extends: small_biplane

optimize:
  maximize: budget_per_area
  variables:
    wing.aspect_ratio: {min: 10, max: 32}
    wing.lift_coefficient: {min: 1, max: 4}
    tether.length: {min: 50 m, max: 2000 m}
    tether.voltage: {min: 500 V, max: 800 V}
    tether.resistance: {min: 0.01 Ω, max: 10 Ω}
    flight.elevation: {min: 0 deg, max: 90 deg}
    flight.nominal_airspeed: {min: 20 m/s, max: 80 m/s}
    flight.power_ratio: {min: 1, max: 4}
  limits:
    angular_speed: {max: 20 deg/s}     # stands in for the turns, which the steady model does not fly
    altitude: {min: 50 m, max: 1000 m}
  seed: 0
