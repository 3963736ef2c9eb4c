"""The outcome that users hold: a thin facade over a `Record`."""

import json
from functools import cached_property
from typing import Any

from dragkite.plant.plant import Plant
from dragkite.plant.spec import Spec
from dragkite.saved.record import Record
from dragkite.saved.tables import Table
from dragkite.study.evaluation import Evaluation
from dragkite.study.result import Result


class Outcome:
    """What a task found. Each entry of `document`, such as `points` or `elasticities`, is also an attribute."""

    def __init__(self, record: Record, plant: Spec | None, result: Evaluation | None) -> None:
        self._record = record
        self.plant = plant and Plant(plant)  # the design that was found; for a sweep, the study
        self.result = result and Result(result)  # None for a sweep

    @cached_property
    def document(self) -> dict[str, Any]:
        """The content of result.json."""
        return dict(json.loads("".join(self._record.json_text())))

    @cached_property
    def tables(self) -> dict[str, Table]:
        """The CSV files, such as `sweep` or `power_curve`, each as columns by name."""
        return self._record.all_tables()

    def __getitem__(self, key: str) -> Any:
        return self.document[key]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name in ("document", "tables") or name not in self.document:
            raise AttributeError(f"this outcome has no {name}")
        return self.document[name]

    def __repr__(self) -> str:
        return f"<Outcome of {self._record.document['name']}: {self._record.document['kind']}>"
