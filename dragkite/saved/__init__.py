"""Saved results: records, their folders, and the journal of a sweep."""
