"""What the simulators of all concepts share.

Axes: x downwind, y to the left when looking downwind, z up. Azimuth is positive to the left, and elevation upward.
"""
