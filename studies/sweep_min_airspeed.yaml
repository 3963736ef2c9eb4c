# Bauer 2021, Sect. 5.10.1.
description: Lowest airspeed
extends: compare_sites

sweep:
  flight.min_airspeed: {from: 15 m/s, to: 80 m/s, points: 14}

plot:
  quantities:
    - flight.nominal_airspeed
    - wing.lift_coefficient
    - cut_in_wind_speed
    - rated_power
    - annual_energy
    - max_airborne_mass_flight
    - max_airborne_mass
    - max_kite_mass
