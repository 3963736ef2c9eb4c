# Bauer 2021, Sect. 5.2.4.
description: The offshore plant with one wing
extends: optimize_offshore_biplane

wing:
  count: 1
