# The two curves of most figures in Bauer 2021, Chap. 5. The sweeps that have both extend this file.
description: The reference plant optimized onshore and offshore
extends: optimize_utility_biplane

cases:
  onshore: {}
  offshore:                            # Table 5.6 and Eq. 5.5
    site.reference_height: 103 m
    site.roughness_length: 0.2 mm
    site.mean_wind_speed: 9.9 m/s
    optimize.variables.flight.nominal_airspeed.max: 100 m/s
