# Bauer 2021, Sect. 5.10.2.
description: Nominal airspeed held off its optimum
extends: compare_sites

sweep:
  flight.nominal_airspeed: {from: 40 m/s, to: 120 m/s, points: 17}
