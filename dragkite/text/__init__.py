"""What people type: encodings, YAML, numbers, units and formulas."""
