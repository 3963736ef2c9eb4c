"""A conventional wind turbine, as an actuator disk: the plant that every kite is measured against."""
