"""What soft and rigid pumping kites share."""
