# Bauer 2021, Sect. 5.2.3, Eq. 5.5.
description: The offshore plant, allowed to fly at 100 m/s
extends: optimize_offshore_biplane

optimize:
  variables:
    flight.nominal_airspeed: {max: 100 m/s}
