"""Plant and study files in, saved results out."""
