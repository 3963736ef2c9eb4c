"""Air, wind, the energy integral, materials and the tether's shape. Pure functions on numbers or arrays."""
