"""The massless kite of Erhard and Strauch 2015, with their cascaded controller, target points and winch laws.

Inside, angles are theirs, in radians: ϑ from the wind's axis, φ about that axis to the right, and the heading ψ, which
is zero into the wind. Users give and get azimuth and elevation.
"""
