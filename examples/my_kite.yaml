# examples/my_kite.yaml
extends: makani_m600                   # a similar plant fills in what your data sheet lacks
wing:
  span: 22 m
  area: 28 m²
rotors:
  count: 8
  radius: 1.1 m
tether:
  length: 380 m
  max_force: 130 kN
powertrain:
  rated_power: 450 kW
flight:
  loop_radius: 130 m                   # with this, the kite flies with its mass
  elevation: 32 deg
  cut_out_wind_speed: 18 m/s
override:
  kite_mass: 950 kg
  tether_diameter: 24 mm
  tether_mass: 260 kg
simulation: null
