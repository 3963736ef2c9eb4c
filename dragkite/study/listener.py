"""How long work reports on itself."""


class Listener:
    """Hears nothing. The command line has one that prints."""

    def progress(self, done: int, total: int | None) -> None:
        """Some of the work is done. The total is None where it is not known."""

    def tell(self, message: str) -> None:
        """Something that the user should know now."""
