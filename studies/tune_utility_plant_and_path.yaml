# The reference plant and its path optimized together on what they fly. Needs the flight extra.
description: Optimize the reference plant and its path together (a few minutes)
extends: tune_utility_path

optimize:
  variables:                           # around the steady optimum, within the bounds of Bauer 2021, Table 5.2
    wing.aspect_ratio: {min: 30, max: 40}
    wing.lift_coefficient: {min: 2.5, max: 6}
    tether.length: {min: 150 m, max: 600 m}
    tether.voltage: {min: 3 kV, max: 12 kV}
    tether.resistance: {min: 0.05 Ω, max: 1 Ω}
    flight.nominal_airspeed: {min: 50 m/s, max: 80 m/s}
    flight.power_ratio: {min: 1, max: 4}
  limits:
    # The kite flies at half the allowed mass. Without this the optimizer would make it lighter for nothing.
    flown_mass: {min: 3993 kg}
