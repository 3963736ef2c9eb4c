"""Whole pumping cycles in closed loop, by one of several flight models.

A model is a file or a folder here that gives a `contract.Model`, and a line in `models.MODELS`.

- Its settings are a dataclass that extends `contract.Settings`. They join the `simulation` section, so their names must
  differ from those of other models. A setting that is `auto` reaches the model as None.
- Its `flights(design, settings, wind_speeds)` gives a job for each wind speed, which the frame runs on all cores.
  `model.flight.compiling` compiles what a job calls.
- A job gives a `contract.Flight`: a status of `model.flight.statuses`, and the time series of the cycle that repeats,
  or of a failed one up to its end. The series has the columns `contract.GIVEN`, and any of the model's own.

From that series `summary` derives the position, the mechanical and the electrical power, and every mean and extreme,
so no model computes them. Means are by the trapezoid rule: give two rows of the same time where a value jumps.

A model may add columns to the flown power curve (`Flight.point`), and lines, tables, warnings, panels and figures
(`Model.extras`). It declares all its columns in `Model.columns`, and its tables' names in `Model.tables`.
"""
