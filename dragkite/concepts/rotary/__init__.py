"""A rotor of three wings that pumps on its tether. Equation numbers are those of De Schutter, Leuthold, Diehl 2018."""
