"""What the columns of a table are, and how each kind becomes numbers."""
