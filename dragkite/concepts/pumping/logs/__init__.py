"""From a flight log to the wing's coefficients, after Schelbergen 2024, Chaps. 5 to 7."""
