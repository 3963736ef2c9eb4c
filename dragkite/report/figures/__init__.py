"""Figures, drawn from saved results alone. Importing this package loads matplotlib."""
