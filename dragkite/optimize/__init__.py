"""From a bounded, constrained function of arrays to its optimum and its sensitivities. It knows no plant."""
