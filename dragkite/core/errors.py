"""The exception for bad input, the words that its messages share, and what other packages raise or warn of."""

import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from difflib import get_close_matches
from typing import Any


class InputError(ValueError):
    """Bad input. The message lists every mistake that was found, one to a line."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


def suggestion(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A clause that names the nearest known word, to append to a message."""
    known = list(known)
    near = [name for name in known if name.endswith("." + word)] or get_close_matches(word[:100], known, n=1)
    if near:
        return f"; did you mean {' or '.join(near)}?"
    return f"; {otherwise}" if otherwise else ""


@contextmanager
def needs_extra(extra: str, purpose: str) -> Iterator[None]:
    """Around the import of an optional package: say how to get it if it is missing."""
    try:
        yield
    except ImportError as error:
        install = f'install the {extra} extra: pip install ".[{extra}]" in a clone of dragkite'
        raise InputError(f"{purpose} needs the package {error.name or extra}; {install}") from None


@contextmanager
def ignoring_warnings(message: str = "", category: type[Warning] = Warning) -> Iterator[None]:
    """Ignore the warnings that start like this pattern, in all threads, until the block ends.

    `warnings.catch_warnings` puts back the filters that it found, which may be another thread's passing ones. This
    takes out only its own.
    """
    filters: Any = warnings.filters
    own = ("ignore", re.compile(message), category, None, 0)
    filters.insert(0, own)
    try:
        yield
    finally:
        with suppress(ValueError):  # the filters were reset meanwhile
            filters.remove(own)
