"""Uncertain inputs: what they do to a design, and the design that bears them."""
