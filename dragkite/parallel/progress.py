"""How long work reports on itself."""

import warnings


class Listener:
    """Hears nothing but warnings. The command line has one that prints."""

    def progress(self, done: int, total: int | None) -> None:
        """Some of the work is done. The total is None where it is not known."""

    def tell(self, message: str) -> None:
        """Something that the user should know now."""

    def warn(self, message: str) -> None:
        """Something that may be a mistake, and that is no part of the results."""
        warnings.warn(message, stacklevel=2)
