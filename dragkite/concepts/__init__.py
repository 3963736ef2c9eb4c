"""The kinds of plant, one to a folder."""
