"""Linear algebra on one thread, since the number of threads changes the last digits of its results."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

_LOCK = threading.Lock()
_holders: list[Any] = []  # the first restores the limits, once the last has left


@cache
def _controller() -> Any:
    import scipy.optimize  # noqa: F401 (its own BLAS must be loaded to be found)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    """Several threads may be inside at once, as on a Dask worker."""
    with _LOCK:
        _holders.append(None if _holders else _controller().limit(limits=1, user_api="blas"))
    try:
        yield
    finally:
        with _LOCK:
            if (limiter := _holders.pop()) is not None:
                limiter.restore_original_limits()
