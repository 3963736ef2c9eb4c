"""Simulators in plain Python, compiled by numba and run on all cores."""

import hashlib
import importlib
import inspect
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from functools import cache
from types import ModuleType
from typing import Any, TypeVar

from dragkite.core.errors import needs_extra
from dragkite.core.quantity import Array
from dragkite.simulation.caching import Kept

Found = TypeVar("Found")

CORES: ContextVar[int | None] = ContextVar("cores", default=None)
"""How many threads a simulator may use; None is one to a core."""

Kernel = Callable[[Any, Any, Array, Array], None]
"""It takes its constants, the wind, and two arrays that it fills: one with a summary and one with a time series."""


def compiled(
    entry: Kernel, called: Sequence[ModuleType], inlined: Sequence[ModuleType] = (), read: Sequence[ModuleType] = ()
) -> Kernel:
    """`entry`, compiled on first use and then kept on disk.

    It may use the functions of the modules that are `called` or `inlined`, and the constants of those that are `read`.
    """
    with needs_extra("flight", "flying"):
        importlib.import_module("numba")
    for module in (*called, *inlined):
        _register(module, module in inlined)
    # numba's cache notices changes to this file and to closure variables, but not to the modules that it calls.
    source = hashlib.sha256("".join(map(inspect.getsource, (*called, *inlined, *read))).encode()).hexdigest()

    def kernel(setup: Any, wind: Any, summary: Array, trace: Array) -> None:
        if len(source):
            entry(setup, wind, summary, trace)

    kernel.__name__ = kernel.__qualname__ = entry.__module__.replace(".", "_")  # which names its files in the cache
    return Kept(kernel, nogil=True, error_model="numpy")


@cache
def _register(module: ModuleType, inline: bool) -> None:
    from numba import extending

    for function in vars(module).values():
        if inspect.isfunction(function) and function.__module__ == module.__name__:
            extending.register_jitable(error_model="numpy", forceinline=inline)(function)


def cores() -> int:
    from joblib import cpu_count

    return int(CORES.get() or cpu_count())


def on_all_cores(jobs: Iterable[Callable[[], Found]]) -> list[Found]:
    """In threads, which compiled code does not hold up."""
    pool = ThreadPoolExecutor(cores())
    try:
        return [started.result() for started in [pool.submit(job) for job in jobs]]
    finally:
        pool.shutdown(cancel_futures=True)
