"""Short jobs in copies of this process, which need not import anything again."""

import os
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, Generic, TypeVar

from dragkite.parallel.interrupts import uninterrupted

Item = TypeVar("Item")
Answer = TypeVar("Answer")


def side_by_side(work: Callable[[Item], Answer], items: Iterable[Item], jobs: int | None) -> list[Answer]:
    """The answer for each item, in order. A copy takes an item if a core is free, and else this process does."""
    spare_cores = _cores(jobs) - 1
    answers: dict[int, Answer] = {}
    running: dict[int, _Fork[Item, Answer]] = {}
    try:
        for number, item in enumerate(items):
            for done in [earlier for earlier, fork in running.items() if fork.reader.poll()]:
                answers[done] = running[done].answer()
                running.pop(done).end()
            if len(running) < spare_cores:
                with uninterrupted():
                    running[number] = _Fork(work, item)
            else:
                answers[number] = work(item)
        answers |= {number: fork.answer() for number, fork in running.items()}
    finally:
        for fork in running.values():
            fork.end()
    return [answers[number] for number in sorted(answers)]


def _cores(jobs: int | None) -> int:
    """A copy could hang on a lock that another thread holds, and only Linux makes copies safely at all."""
    if sys.platform != "linux" or threading.active_count() > 1:
        return 1
    return min(jobs or sys.maxsize, len(os.sched_getaffinity(0)))


class _Fork(Generic[Item, Answer]):
    def __init__(self, work: Callable[[Item], Answer], item: Item) -> None:
        import multiprocessing

        self.work, self.item = work, item
        self.reader, writer = multiprocessing.Pipe(duplex=False)
        self.process = multiprocessing.get_context("fork").Process(target=self._send, args=(writer,))
        with writer, suppress(OSError):  # no room for another process
            self.process.start()

    def _send(self, writer: Any) -> None:
        self.reader.close()  # or the copy would wait for ever to be heard, once the original is killed
        with suppress(Exception):
            writer.send(self.work(self.item))

    def answer(self) -> Answer:
        """If the copy has none, the work is done again here, where any error can be raised."""
        with suppress(EOFError, OSError):
            found: Answer = self.reader.recv()
            return found
        return self.work(self.item)

    def end(self) -> None:
        self.reader.close()
        if self.process.pid is not None:
            self.process.kill()
            self.process.join()
