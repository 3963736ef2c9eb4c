"""What a summary says of each kind of result. The terminal and the report show the same sections."""
