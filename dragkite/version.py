"""The version of the package, and that of the saved results it writes."""

__version__ = "0.1.0"
RESULT_FORMAT = 1
