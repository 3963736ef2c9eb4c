"""Optimizations that run beside the page, which asks after them by their tokens."""

import secrets
import threading
import time
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Quantity
from dragkite.explorer import controls
from dragkite.explorer.workbench import Workbench
from dragkite.parallel.progress import Listener
from dragkite.plant import loading
from dragkite.plant.keys import VARIABLES
from dragkite.plant.spec import Spec
from dragkite.report.document import Document
from dragkite.report.summary.design import search_state
from dragkite.saved import documents
from dragkite.study import optimization
from dragkite.text.formulas import Formula

MAX_JOBS = 4
_ABANDONED = 150  # s without a question; a tab in the background may ask only once a minute
_SENSES = {"minimize": "lowest", "maximize": "highest"}


class Goal(NamedTuple):
    sense: str
    formula: Formula
    words: str


def goals(bench: Workbench) -> list[Goal]:
    """The study's own, and then the usual ones that are among the plant's headlines."""
    study, shown = bench.study, bench.start
    usual = {"lcoe": "minimize", study.keys.concept.objective: "maximize"}
    given = [(sense, study.values[f"optimize.{sense}"]) for sense in _SENSES if f"optimize.{sense}" in study.values]
    if study.has("optimize") and not given:
        given = [("maximize", Formula(study.keys.concept.objective))]
    given += [(usual[name], Formula(name)) for name in shown.presentation.headlines if name in usual]
    found = [Goal(sense, formula, f"{_SENSES[sense]} {shown.label(formula.text)}") for sense, formula in given]
    return [*{goal.words: goal for goal in found}.values()]


def study_at(bench: Workbench, state: Any, ticked: Any, goal: Any) -> Spec:
    """The design on the page, with the study's limits and with the ticked parameters free along their sliders."""
    plant = bench.plant_at(state)
    free = [key for key in controls.usable(plant, bench.controls) if isinstance(ticked, list) and key in ticked]
    spans = {key: span for key in free if (span := bench.controls[key].span)}
    chosen = next((one for one in goals(bench) if one.words == goal), None)
    if not spans or not chosen:
        raise InputError("Tick the parameters that the optimizer may change.")
    section = {
        key: value
        for key, value in bench.study.values.items()
        if key.startswith("optimize.") and not key.startswith((VARIABLES, "optimize.minimize", "optimize.maximize"))
    }
    section[f"optimize.{chosen.sense}"] = chosen.formula
    for key, span in spans.items():
        section |= {f"{VARIABLES}{key}.min": np.float64(span.low), f"{VARIABLES}{key}.max": np.float64(span.high)}
    return loading.build(plant.fixed(section).settings)


class _Stopped(Exception):
    pass


class Job(threading.Thread, Listener):
    """Once it has ended, it has an `answer` or a `failure`, unless it was cancelled."""

    def __init__(self, study: Spec, origin: Any) -> None:
        super().__init__(daemon=True)
        self.study, self.state, self.cancelled = study, "starting", False
        self.origin = origin  # the state that it started from
        self.began = self.asked = time.monotonic()
        self.answer: optimization.Answer | None = None
        self.failure = ""

    @property
    def unwanted(self) -> bool:
        return self.cancelled or time.monotonic() - self.asked > _ABANDONED

    def run(self) -> None:
        try:
            self.answer = optimization.solve(self.study, listener=self, usual_method="quick")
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

    def start(self, study: Spec, origin: Any) -> str:
        with self._lock:
            self._jobs = {token: job for token, job in self._jobs.items() if not job.unwanted}
            if sum(job.is_alive() for job in self._jobs.values()) >= MAX_JOBS:
                raise InputError(f"{MAX_JOBS} optimizations are running in other tabs, which is the limit.")
            token = secrets.token_hex(16)
            self._jobs[token] = Job(study, origin)
            self._jobs[token].start()
        return token

    def named(self, token: Any) -> Job | None:
        if job := self._jobs.get(str(token)):
            job.asked = time.monotonic()
        return job


def optimum(best: optimization.Answer) -> dict[str, float]:
    """What the optimizer chose, which may include a count that was `auto`."""
    chosen = {key: best.plant.values[key] for key in (*best.problem.bounds, *best.problem.box.keys)}
    return {key: float(value) for key, value in chosen.items() if isinstance(value, float)}


def document(study: Spec, best: optimization.Answer) -> Document:
    more = {"search_warnings": best.warnings, "optimization": documents.optimization(study, best)}
    return Document(documents.quick_record(best.plant, best.result, more))
