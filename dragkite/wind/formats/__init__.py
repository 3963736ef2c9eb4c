"""A file to each format that is read or written."""
