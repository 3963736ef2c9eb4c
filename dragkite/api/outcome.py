"""The outcome that users hold: a thin facade over a `Record`."""

import json
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import Any, NamedTuple

from dragkite.api import notebook
from dragkite.api.figures import Figures
from dragkite.api.plant import Plant
from dragkite.api.result import Result
from dragkite.core.errors import InputError, needs_extra
from dragkite.plant.loading import Source
from dragkite.plant.spec import Spec
from dragkite.saved import record as records
from dragkite.saved import reopening
from dragkite.saved.record import Record
from dragkite.saved.tables import Table
from dragkite.study.evaluation import Evaluation
from dragkite.text.encoding import shorten


class Outcome:
    """What a task found. Each entry of `document`, such as `points` or `elasticities`, is also an attribute."""

    def __init__(self, record: Record, plant: Spec | Path | None, result: Evaluation | None) -> None:
        """In place of the plant, saved results give their folder."""
        self._record, self._plant = record, plant
        self.result = result and Result(result)  # None for a sweep or a comparison

    @cached_property
    def plant(self) -> Plant | None:
        """The design that was found; for a sweep, the study. That of saved results is loaded only now."""
        found = held_by(self).plant()
        return Plant(found) if found else None

    @cached_property
    def figures(self) -> Figures:
        """The matplotlib figures by name, drawn when they are asked for."""
        return Figures(self._record)

    @cached_property
    def document(self) -> dict[str, Any]:
        """The content of result.json."""
        return dict(json.loads("".join(self._record.json_text())))

    @cached_property
    def tables(self) -> dict[str, Table]:
        """The CSV files, such as `sweep` or `power_curve`, each as columns by name."""
        return self._record.all_tables()

    def frame(self, name: str) -> Any:
        """One of the `tables` as a pandas DataFrame, with the columns' units in its `attrs["units"]`."""
        if name not in self.tables:
            held = ", ".join(self.tables) or "none"
            raise InputError(f"{shorten(name)} is no table of this outcome, which has: {held}")
        with needs_extra("tables", "a frame"):
            import pandas

        frame, known = pandas.DataFrame(self.tables[name]), self._record.quantities
        frame.attrs["units"] = {column: known[column].unit for column in frame.columns if column in known}
        return frame

    def __getitem__(self, key: str) -> Any:
        return self.document[key]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or hasattr(Outcome, name) or name not in self.document:
            raise AttributeError(f"this outcome has no {name}")
        return self.document[name]

    def __repr__(self) -> str:
        return f"<Outcome of {self._record.document['name']}: {self._record.document['kind']}>"

    def _repr_html_(self) -> str:
        return notebook.of_record(self._record)


class Held(NamedTuple):
    record: Record
    plant: Callable[[], Spec | None]  # loads it, if it was saved
    folder: Path | None  # that it was read from


def held_by(outcome: Outcome) -> Held:
    """What lies behind an outcome that a user passed."""
    record, plant = outcome._record, outcome._plant
    if isinstance(plant, Path):
        return Held(record, partial(reopening.plant, record, plant), plant)
    return Held(record, lambda: plant, None)


def read(source: Source) -> Outcome:
    """The results that any release saved, from their folder or their result.json. Nothing is computed."""
    path = reopening.result_file(source)
    with reopening.refusing_damage(path.parent):
        record = records.read(path.parent, path.name)
        return Outcome(record, path.parent.resolve(), reopening.result(record))
