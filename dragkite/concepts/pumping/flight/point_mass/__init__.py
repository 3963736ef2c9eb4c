"""The quasi-steady point mass of Jerez Venegas 2017, with its course controller, cycle planner and online optimizer.

Equation numbers are those of that thesis. Angles are in radians. A course of 0 dives, and one of 90° flies to the left.
`balance`, `guidance` and `stepping` are compiled, so they must keep to what numba supports.
"""
