"""Questions to the model: evaluate, optimize, sweep and explain."""
