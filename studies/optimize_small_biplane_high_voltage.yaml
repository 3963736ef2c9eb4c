# Bauer 2021, Sect. 5.2.5.3.
description: The small plant, allowed up to 20 kV
extends: optimize_small_biplane

optimize:
  variables:
    tether.voltage: {max: 20 kV}
