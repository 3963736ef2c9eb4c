"""The point-mass model of Bauer 2021, Appendix C, and its controllers.

Axes: x downwind, y to the left when looking downwind, z up. Elevation is positive upward, unlike in that appendix.
Angles are in radians inside the simulator, and in degrees in all that users give and get.

The simulator is plain Python. `compiled` hands it to numba, with the steady model's functions that it calls.
"""
