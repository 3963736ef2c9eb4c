# The M600 as it flew, from the configuration that Makani released in 2020 (github.com/google/makani, Apache-2.0).
# Values marked "assumed", and all that is inherited, are the estimates of Bauer 2021 or ours, not Makani's.
description: Makani's M600, as it was built and flown
extends: makani_m600

site:
  air_density: 1.075 kg/m³

wing:
  span: 25.66 m
  area: 32.9 m²
  lift_coefficient: 2.816              # the airfoil's that goes with the wing's 2.56

rotors:
  count: 8
  radius: 1.15 m

tether:                                # it may carry 260 kN, but 70 m/s gives only 222 kN
  length: 425.8 m
  voltage: 4.2 kV
  resistance: 1 Ω
  drag_coefficient: 0.7
  cable_count: auto                    # assumed; with the diameter and the mass given, it changes nothing

powertrain:
  rated_power: 600 kW

flight:
  min_airspeed: 35 m/s
  nominal_airspeed: 70 m/s

override:
  wing_lift: 2.56
  parasitic_drag: = 0.244 - induced_drag    # the whole kite's drag coefficient is 0.244
  tether_diameter: 29.4 mm
  tether_mass: 390 kg
  kite_mass: 1692 kg

simulation:
  kite_mass: null                      # drops the planned 1050 kg, so that the mass above is flown
