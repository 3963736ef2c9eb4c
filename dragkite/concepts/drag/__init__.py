"""The steady model of Bauer 2021. Pure functions on numbers or arrays; no input or output.

Equation numbers are those of F. Bauer, Multidisciplinary Optimization of Drag Power Kites, dissertation,
Technical University of Munich, 2021. Angles are in degrees throughout.
"""
