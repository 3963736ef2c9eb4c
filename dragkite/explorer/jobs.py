"""Work that runs beside the page, which asks after it by a token, and may stop it."""

import secrets
import threading
import time
from collections.abc import Callable
from typing import Any

from dragkite.core.errors import InputError
from dragkite.core.quantity import Quantity
from dragkite.parallel.progress import Listener
from dragkite.report.summary.design import search_state

MAX_JOBS = 4
_ABANDONED = 150  # s without a question; a tab in the background may ask only once a minute


class _Stopped(Exception):
    pass


class Job(threading.Thread, Listener):
    """Once it has ended, it has an `answer` for `finish` or a `failure`, unless it was cancelled."""

    def __init__(self, work: Callable[[Listener], Any], finish: Callable[[Any], None]) -> None:
        super().__init__(daemon=True)
        self.work, self.finish, self.state, self.cancelled = work, finish, "starting", False
        self.began = self.asked = time.monotonic()
        self.answer: Any = None
        self.failure = ""

    @property
    def unwanted(self) -> bool:
        return self.cancelled or time.monotonic() - self.asked > _ABANDONED

    def run(self) -> None:
        try:
            self.answer = self.work(self)
        except _Stopped:
            pass
        except Exception as error:  # the page must hear of it, whatever it is
            self.failure = str(error) or type(error).__name__

    def searching(self, stage: str, objective: Quantity, best: float, feasible: bool) -> None:
        self.state = search_state(stage, objective, best, feasible)
        if self.unwanted:
            raise _Stopped


class Jobs:
    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._lock = threading.Lock()

    def start(self, job: Job) -> str:
        with self._lock:
            self._jobs = {token: one for token, one in self._jobs.items() if not one.unwanted}
            if sum(one.is_alive() for one in self._jobs.values()) >= MAX_JOBS:
                raise InputError(f"{MAX_JOBS} optimizations are running in other tabs, which is the limit.")
            token = secrets.token_hex(16)
            self._jobs[token] = job
            job.start()
        return token

    def named(self, token: Any) -> Job | None:
        if job := self._jobs.get(str(token)):
            job.asked = time.monotonic()
        return job
