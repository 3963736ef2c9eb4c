# cheapest_pumping_plant with what a project costs, and a wing whose size has a price. The wing keeps the coefficients of
# kitepower_v3, which depower better than any that were measured. For a fixed size: --set optimize.limits.rated_power=100kW
description: The soft pumping wing with the lowest cost of energy, for a whole project
extends: [cheapest_pumping_plant, prices_2023]

define:
  flat_area: 300 m²
  force_per_area: 850 N/m²             # of the projected area
  stress: 0.8 GPa
  full_force_speed: 1.6 m/s            # the winch's power over the highest force

wing:
  area: = define.flat_area / wing.flat_area_ratio
  # Wing, control unit and sensors; source not rechecked. It gives 23 kg at 25 m², where the flown V3 had 39
  mass: = 10.6 * (define.flat_area / 25) ** 1.22 + 3.4
    + 26.2 * (0.01 + 0.53 * define.flat_area / 60 + 0.45 * (define.flat_area / 60) ** 1.5)

tether:
  length: 900 m
  max_force: = define.force_per_area * wing.area

winch:
  max_power: = define.full_force_speed * tether.max_force
  efficiency_generating: 80 %          # assumed
  efficiency_motoring: 80 %            # assumed

operation:                             # assumed
  min_altitude: = 75 + 5 * sqrt(define.flat_area)
  min_crosswind_path: = 60 * sqrt(define.flat_area)

costs:
  wing: = 3220 * (define.flat_area / 60) ** 1.14 / define.flat_area + 13   # TU Delft's EcoMo
  avionics: = 30000 + 5600 * define.flat_area / 60                         # Joshi and Trevisi 2024; EcoMo
  kite_loss_rate: 0.05 /yr             # assumed

optimize:
  confidence: 90 %
  variables:
    define.flat_area: {min: 15 m², max: 3000 m²}
    define.force_per_area: {min: 200 N/m², max: 1230 N/m²}
    define.stress: {min: 0.2 GPa, max: 1.2 GPa}
    define.full_force_speed: {min: 1.5 m/s, max: 8 m/s}
    tether.length: {min: 400 m, max: 1500 m}
