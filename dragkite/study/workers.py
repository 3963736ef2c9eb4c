"""Run many points, on this machine's cores or on a Dask cluster. They come back as they finish."""

import os
import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any

from dragkite.errors import InputError, needs_extra
from dragkite.version import code_fingerprint

Point = dict[str, Any]
Task = Callable[[int], Point]
Runner = Callable[[Task, list[int]], Iterator[tuple[int, Point]]]

_CONNECT_SECONDS = 4
_IN_FLIGHT = 1000  # tasks at the scheduler at a time, so that memory stays flat


def attempt(task: Task, index: int) -> tuple[int, Point]:
    """One point. If it fails, the reason is its result."""
    try:
        return index, task(index)
    except Exception as error:
        return index, _failure(error)


def _failure(error: BaseException) -> Point:
    reason = "; ".join(error.problems) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    return {"feasible": False, "error": reason}


@contextmanager
def runner(jobs: int | None, scheduler: str | None, tell: Callable[[str], None]) -> Iterator[Runner]:
    if scheduler is None:
        yield partial(_locally, jobs or -1)
        return
    with needs_extra("cluster", "--scheduler"):
        from distributed import Client
    try:
        if not scheduler.strip():  # Dask would start a cluster of its own
            raise ValueError("the address is empty")
        client = Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        reason = "nothing answers there" if isinstance(error, OSError) else error
        raise InputError(f"no Dask scheduler at '{scheduler}': {reason}; it takes tcp://HOST:PORT") from None
    with client:
        if not client.nthreads():
            tell(f"waiting for a worker to join the scheduler at {scheduler}")
            client.wait_for_workers(1)
        yield partial(_on_cluster, client)


def _locally(jobs: int, task: Task, indices: list[int]) -> Iterator[tuple[int, Point]]:
    from joblib import Parallel, delayed, effective_n_jobs

    if effective_n_jobs(jobs) == 1 or len(indices) < 2:
        yield from (attempt(task, index) for index in indices)
        return
    left = dict.fromkeys(indices)
    pool = partial(Parallel, jobs, return_as="generator_unordered", initializer=_follow, initargs=(os.getpid(),))
    careful = False
    while left:  # a worker that dies takes the pool with it; go on one point at a time until the cause is known
        batch = [next(iter(left))] if careful else list(left)
        finished = pool(batch_size=1)(delayed(attempt)(task, index) for index in batch)
        try:
            for index, point in finished:
                del left[index]
                yield index, point
            careful = False
        except BrokenExecutor:
            if careful:
                del left[batch[0]]
                yield batch[0], {"feasible": False, "error": "the worker process died"}
            careful = not careful
        finally:
            with warnings.catch_warnings(action="ignore"):  # joblib remarks on the tasks that Ctrl-C cancels
                finished.close()


def _follow(parent: int) -> None:
    """In a worker: leave Ctrl-C to the parent, and end when it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _on_cluster(client: Any, task: Task, indices: Iterable[int]) -> Iterator[tuple[int, Point]]:
    from distributed import KilledWorker, as_completed

    waiting, sent = iter(indices), {}
    finished = as_completed(loop=client.loop)

    def send(count: int) -> None:
        for index in islice(waiting, count):
            future = client.submit(
                partial(_remotely, code_fingerprint(), task), index, key=f"point-{index}-{os.urandom(8).hex()}"
            )
            sent[future] = index
            finished.add(future)

    send(_IN_FLIGHT)
    for future in finished:
        index = sent.pop(future)
        try:
            yield future.result()
        except KilledWorker as error:
            yield index, _failure(error)
        except InputError:
            raise
        except Exception as error:
            raise ConnectionError(f"the cluster failed ({error!r}); the same command carries on from here") from None
        send(1)


def _remotely(fingerprint: str, task: Task, index: int) -> tuple[int, Point]:
    if code_fingerprint() != fingerprint:
        raise InputError(f"a worker has dragkite {code_fingerprint()}, but this is {fingerprint}; install the same")
    return attempt(task, index)
