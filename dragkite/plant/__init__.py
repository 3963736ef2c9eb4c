"""From files and keys to a checked, immutable plant."""
