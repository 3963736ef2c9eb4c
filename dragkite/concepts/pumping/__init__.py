"""A soft kite that pulls its tether off a drum, and is reeled in again (Schelbergen 2024, Chaps. 5, 7 and 8)."""
