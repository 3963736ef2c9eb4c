# Bauer 2021, Sect. 5.6.3.
description: Efficiency of the rotors as turbines
extends: compare_sites

sweep:
  rotors.efficiency_generating: {from: 30 %, to: 100 %, points: 15}
