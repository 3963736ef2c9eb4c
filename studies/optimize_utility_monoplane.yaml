# Bauer 2021, Sect. 5.2.1.
description: The reference plant with one wing
extends: optimize_utility_biplane

wing:
  count: 1
