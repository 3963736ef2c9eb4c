# M. Erhard and H. Strauch, Flight control of tethered kites in autonomous pumping cycles, 2015: Sects. 2 and 11.
# It is meant for `dragkite fly`. Its kite cannot depower, and is reeled in past the zenith, which the quasi-steady
# cycle of `dragkite run` does not do. The distribution of the wind and the economics are those of kitepower_v3.
description: SkySails' 30 m² pumping prototype, which flies at one glide ratio
extends: kitepower_v3

site:
  air_density: 1.2 kg/m³
  scale_height: null
  shear_exponent: 0                    # the paper's wind is the same at all heights

wing:
  area: 21 m²
  flat_area_ratio: = 30 / 21
  mass: 0 kg                           # as in the paper's model
  control_unit_drag_area: 0 m²
  lift_out: = 5 / sqrt(26)             # a force coefficient of 1 and a glide ratio of 5, with 200 m of tether
  drag_out: = 1 / sqrt(26) - tether.drag_coefficient * tether.diameter * 200 / (4 * wing.area)
  lift_in: = wing.lift_out
  drag_in: = wing.drag_out

tether:
  length: 300 m
  diameter: 6 mm
  max_force: 20 kN                     # assumed
  min_force: 50 N                      # assumed

winch:
  max_power: 50 kW

operation:
  min_altitude: 40 m                   # assumed
  cut_out_wind_speed: 12 m/s           # assumed

simulation:
  model: four_state
  wind_speed: 7.5 m/s
