"""Run many points, on this machine's cores or on a Dask cluster. They come back as they finish."""

import logging
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any

from dragkite.core.errors import InputError, ignoring_warnings, needs_extra
from dragkite.core.version import code_fingerprint
from dragkite.parallel.interrupts import uninterrupted
from dragkite.text.encoding import shorten

Point = dict[str, Any]
Task = Callable[[int], Point]
Runner = Callable[[Task, list[int]], Iterator[tuple[int, Point]]]

_CONNECT_SECONDS = 4
_REJOIN_SECONDS = 10  # for a cluster without workers to get one again, as when Dask restarts it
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
    with _without_logged_tracebacks(), client:
        if not client.nthreads():
            tell(f"waiting for a worker to join the scheduler at {scheduler}")
            client.wait_for_workers(1)
        yield partial(_on_cluster, client)


@contextmanager
def _without_logged_tracebacks() -> Iterator[None]:
    """Dask's client logs a lost connection at length, and the error that follows says it in a line."""

    def is_plain(entry: logging.LogRecord) -> bool:
        return not entry.exc_info

    logger = logging.getLogger("distributed.client")
    logger.addFilter(is_plain)
    try:
        yield
    finally:
        logger.removeFilter(is_plain)


def _locally(jobs: int, task: Task, indices: list[int]) -> Iterator[tuple[int, Point]]:
    from joblib import effective_n_jobs

    if effective_n_jobs(jobs) == 1 or len(indices) < 2:
        yield from (attempt(task, index) for index in indices)
        return
    left = dict.fromkeys(indices)
    careful = False
    while left:  # a worker that dies takes the pool with it; go on one point at a time until the cause is known
        batch = [next(iter(left))] if careful else list(left)
        try:
            with _started(jobs, task, batch) as finished:
                for index, point in finished:
                    del left[index]
                    yield index, point
            careful = False
        except BrokenExecutor:
            if careful:
                del left[batch[0]]
                yield batch[0], {"feasible": False, "error": "the worker process died"}
            careful = not careful


@contextmanager
def _started(jobs: int, task: Task, indices: list[int]) -> Iterator[Iterator[tuple[int, Point]]]:
    """The points from a pool of processes, which are deaf to Ctrl-C from their first moment."""
    from multiprocessing import resource_tracker

    from joblib import Parallel, delayed

    pool = Parallel(jobs, return_as="generator_unordered", batch_size=1, initializer=_follow, initargs=(os.getpid(),))
    with ExitStack() as stack:
        with uninterrupted():  # the processes that track resources unblock Ctrl-C as they start, so they come first
            stack.enter_context(pool)
            if os.name == "posix":
                resource_tracker.ensure_running()
        try:
            with uninterrupted():
                finished = pool(delayed(attempt)(task, index) for index in indices)
                stack.callback(_cancel, finished)
        except KeyboardInterrupt:
            time.sleep(0.3)  # joblib prints a traceback if it is stopped before it has passed on its first tasks
            raise
        yield finished


def _cancel(finished: Generator[Any, None, None]) -> None:
    with ignoring_warnings(r"\d+ tasks "):  # joblib remarks on those that Ctrl-C cancels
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
    from distributed import KilledWorker

    waiting, sent = iter(indices), {}
    finished: SimpleQueue[Any] = SimpleQueue()

    def send(count: int) -> None:
        for index in islice(waiting, count):
            future = client.submit(
                partial(_remotely, code_fingerprint(), task), index, key=f"point-{index}-{os.urandom(8).hex()}"
            )
            sent[future] = index
            future.add_done_callback(finished.put)

    send(_IN_FLIGHT)
    while sent:
        future = _next_finished(client, finished)
        index = sent.pop(future)
        try:
            yield future.result()
        except KilledWorker as error:
            yield index, _failure(error)
        except InputError:
            raise
        except Exception as error:
            raise _stopped(f"the cluster failed ({type(error).__name__}: {shorten(error)})") from None
        send(1)


def _next_finished(client: Any, finished: SimpleQueue[Any]) -> Any:
    """Dask itself would wait for ever on a cluster that has lost all its workers."""
    deserted = 0
    while deserted < _REJOIN_SECONDS:
        try:
            return finished.get(timeout=1)
        except Empty:
            deserted = 0 if client.status == "running" and client.nthreads() else deserted + 1
    raise _stopped("the cluster has no workers left")


def _stopped(reason: str) -> ConnectionError:
    return ConnectionError(f"{reason}; finished points are kept, and the same command carries on from them")


def _remotely(fingerprint: str, task: Task, index: int) -> tuple[int, Point]:
    if code_fingerprint() != fingerprint:
        raise InputError(f"a worker has dragkite {code_fingerprint()}, but this is {fingerprint}; install the same")
    return attempt(task, index)
