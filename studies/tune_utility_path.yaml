# The reference plant as it is, with its path and its controllers tuned on what it flies. Needs the flight extra.
description: Tune the reference plant's flight path (about a minute)
extends: utility_biplane

optimize:
  maximize: flown_budget_per_area
  variables:
    simulation.path_width: {min: 10 deg, max: 45 deg}
    simulation.path_height: {min: 1 deg, max: 10 deg}
    simulation.path_offset: {min: -18 deg, max: 0 deg}
    simulation.path_switch: {min: 0 deg, max: 25 deg}
    simulation.speed_damping: {min: 0.7, max: 3}
    simulation.course_damping: {min: 0.5, max: 1.3}
  limits:
    lowest_altitude: {min: 45 m}
    # The lift is always held to the tether's nominal force. The published path already exceeds the next two by
    # 13 % and 7 %, so these limits keep the optimizer from buying much power with loads.
    peak_tether_force: {max: = 1.15 * tether_force}
    peak_airspeed: {max: = 1.1 * flight.nominal_airspeed}
  seed: 0
