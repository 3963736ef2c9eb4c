"""Wind data: readers for the usual files, and the profile shapes of Schelbergen 2024. Needs the wind extra."""
