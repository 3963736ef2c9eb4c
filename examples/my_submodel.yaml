# examples/my_submodel.yaml
extends: optimize_utility_biplane
define:
  fairing_drag: 0.3                    # the drag coefficient of a faired tether
  faired_length: 100 m                 # from the kite down
  bare_share: {formula: "= max(1 - define.faired_length / tether.length, 0) ** 4"}
override:                              # airspeed grows along the tether, so the top counts most
  tether_drag: = tether_drag * (bare_share + (1 - bare_share) * define.fairing_drag / tether.drag_coefficient)
