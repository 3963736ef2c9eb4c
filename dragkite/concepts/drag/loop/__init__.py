"""A kite with mass on a circle, for plants that give a loop radius."""
