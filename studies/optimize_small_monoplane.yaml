# Bauer 2021, Sect. 5.2.5.4.
description: The small plant with one wing
extends: optimize_small_biplane

wing:
  count: 1
