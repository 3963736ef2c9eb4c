"""How long work reports on itself."""

import warnings

from dragkite.core.quantity import Quantity


class Listener:
    """Hears nothing but warnings. The command line has one that prints."""

    def progress(self, done: int, total: int) -> None:
        """Some of the work is done."""

    def searching(self, stage: str, objective: Quantity, best: float, feasible: bool) -> None:
        """An optimization has measured another batch. `best` is the objective of its best design so far."""

    def tell(self, message: str) -> None:
        """Something that the user should know now."""

    def warn(self, message: str) -> None:
        """Something that may be a mistake, and that is no part of the results."""
        warnings.warn(message, stacklevel=2)
