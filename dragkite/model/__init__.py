"""What all concepts share. Pure functions on numbers or arrays; no input or output."""
