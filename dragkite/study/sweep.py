"""Sweeps and cases. With an `optimize` section each point is optimized afresh; without, all are one batch."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from dragkite.model.batch import BLOCK
from dragkite.plant import keys, wind_source
from dragkite.plant.changes import Change, Place
from dragkite.plant.plant import Plant
from dragkite.plant.writing import plant_text
from dragkite.saved import documents, record
from dragkite.saved.journal import Journal
from dragkite.saved.record import Record
from dragkite.study import optimization, workers
from dragkite.study.evaluation import evaluate
from dragkite.study.grid import Grid
from dragkite.study.listener import Listener
from dragkite.study.points import Points
from dragkite.study.workers import Point

FULL_POINTS = 20_000  # an evaluated sweep of more points keeps only the plotted quantities
MAIN_RESULTS = (
    *("rated_power", "annual_energy", "max_airborne_mass", "tether_mass"),
    *("capacity_factor", "altitude", "tether_diameter", "rated_wind_speed"),
)


def sweep(study: Plant, grid: Grid, run: workers.Runner, journal: Journal | None, listener: Listener) -> Record:
    points = Points(grid.size)
    _label(grid, points)
    content: dict[str, Any] = {"description": study._values.get("description", "")}
    chosen = study._values.get("plot.quantities")
    variables: list[str] = []
    if grid.optimized:
        settings = [documents.study_settings(plant) for plant in grid.cases.values()]
        content["optimization"] = settings[0]
        variables = [key for one in settings for key in one["variables"] if key not in grid.axes]
        if not (comparable := all(one["objective"] == settings[0]["objective"] for one in settings)):
            content["optimization"] = settings[0] | {"objective": "each case's own objective"}
    first = "objective" if grid.optimized and comparable else "budget_per_area"
    if grid.size > FULL_POINTS and not grid.optimized:
        chosen = chosen or (first,)
    if chosen is None:
        unique = dict.fromkeys(variables)
        chosen = (first, *unique, *MAIN_RESULTS[: max(12 - len(unique), 4) if len(unique) > 3 else 8 - len(unique)])
    shown = list(dict.fromkeys([first, *chosen] if grid.optimized else chosen))
    changes = list(study._values.get("plot.changes", ()))

    if grid.optimized or grid.flown:
        references, notes = _one_by_one(grid, points, run, journal, listener)
    else:
        references, notes = _evaluate_all(grid, points, shown + changes, listener)
    if not grid.flown and any(key.startswith("simulation.") for key in grid.axes):
        notes.append("nothing is flown, so the swept setting has no effect; name a flown result in plot.quantities")
    for label, plant in grid.cases.items():
        wind, warned = wind_source.facts(plant._settings, plant._values, None)
        content |= wind if label is None else {}
        notes += [note for note in warned if note not in notes]
    content |= {
        "reference_case": next((label for label, case in study._settings.cases.items() if not case), None),
        "swept": list(grid.axes),
        "shape": grid.shape,
        "plot": {"quantities": shown, "changes": changes},
        "warnings": notes,
        "parameters": study.parameters,
        "references": [reference for reference in references if "error" not in reference],
    }
    design = plant_text(study, "The study, complete. Running it gives the same numbers.")
    return Record(record.document("sweep", study.name, content), {}, {"design.yaml": design}, points)


def _label(grid: Grid, points: Points) -> None:
    numbers = np.arange(grid.size).reshape(grid.shape)
    for at, label in enumerate(grid.cases):
        points.put(numbers[at].ravel(), {"case": label})
    for axis, (key, values) in enumerate(grid.axes.items(), start=1):
        for at, value in enumerate(values):
            points.put(numbers.take(at, axis).ravel(), {"swept": {key: value}})


def solve_point(grid: Grid, index: int) -> Point:
    """One point, as plain data. It depends on the study and its index alone, never on the other points."""
    plant = grid.plant(index)
    if grid.optimized:
        best = optimization.solve(plant)
        point = documents.design(best.plant, best.result) | {"objective": best.objective, "warnings": best._notes}
    else:
        point = documents.design(plant, evaluate(plant))
    if index >= grid.size:
        point = {
            "case": grid.label(index)["case"],
            "swept": {key: _own(plant, point, key) for key in grid.axes},
        } | point
    return dict(record.plain(point))


def _own(plant: Plant, reference: Point, key: str) -> Any:
    """Where a reference design lies along a swept key."""
    if key in keys.BOUNDS:
        limited = key.removeprefix(keys.LIMITS).rpartition(".")[0]
        value = plant._values.get(key, reference["results"].get(limited))
        return value(plant._values | reference["results"]) if callable(value) else value
    value = reference["parameters"].get(key)
    return reference["results"].get(key.partition(".")[2]) if value == "auto" else value


def _one_by_one(
    grid: Grid, points: Points, run: workers.Runner, journal: Journal | None, listener: Listener
) -> tuple[list[Point], list[str]]:
    total = grid.size + (len(grid.cases) if grid.axes else 0)
    left = dict.fromkeys(range(total))
    references: dict[int, Point] = {}
    notes: Counter[str] = Counter()

    def take(index: int, point: Point) -> None:
        del left[index]
        warned = point.pop("warnings", ())
        if index < grid.size:
            points.put(index, point)
            notes.update(warned)
        else:
            references[index] = point
        listener.progress(total - len(left), total)

    for index, point in journal.read() if journal else ():
        if index in left:
            take(index, point)
    if len(left) < total:
        listener.tell(f"carrying on: {total - len(left)} of {total} points were already done")
    for index, point in run(partial(solve_point, grid), list(left)):
        if journal and "error" not in point:
            journal.add(index, point)
        take(index, point)
    counted = [f"{note} (at {count} of {grid.size} points)" for note, count in sorted(notes.items())]
    return [references[index] for index in sorted(references)], counted


def _evaluate_all(grid: Grid, points: Points, shown: list[str], listener: Listener) -> tuple[list[Point], list[str]]:
    done = 0
    for indices, plant in _batches(grid):
        result = evaluate(plant)
        point = documents.design(plant, result)
        if grid.size > FULL_POINTS:
            for group in ("parameters", "results"):
                point[group] = {name: value for name, value in point[group].items() if name in shown}
            point["margins"] = {"least": np.min(list(result.margins.values()), axis=0)}
        points.put(indices, point)
        done += len(indices)
        listener.progress(done, grid.size)
    extra = range(grid.size, grid.size + len(grid.cases)) if grid.axes else ()
    notes = [f"past {FULL_POINTS:,} points only the plotted quantities and the least margin are saved"]
    references = [workers.attempt(partial(solve_point, grid), index)[1] for index in extra]
    return references, notes if grid.size > FULL_POINTS else []


def _batches(grid: Grid) -> Iterator[tuple[Any, Plant]]:
    """The points' indices and a plant of arrays. Each value that is not a number needs a batch of its own."""
    numbers = np.arange(grid.size).reshape(grid.shape)
    choices = []
    for values in grid.axes.values():
        numeric = [at for at, value in enumerate(values) if isinstance(value, float)]
        choices.append([[at] for at, value in enumerate(values) if not isinstance(value, float)] + [numeric])
    columns = [np.array([value if isinstance(value, float) else 0.0 for value in axis]) for axis in grid.axes.values()]
    for (case, plant), chosen in product(enumerate(grid.cases.values()), product(*choices)):
        indices = numbers[np.ix_([case], *chosen)].ravel() if all(chosen) else ()
        for start in range(0, len(indices), 4 * BLOCK):
            block = indices[start : start + 4 * BLOCK]
            changes = []
            for (key, values), column, at in zip(
                grid.axes.items(), columns, np.unravel_index(block, grid.shape)[1:], strict=True
            ):
                changes.append(Change(key, column[at] if isinstance(values[at[0]], float) else values[at[0]], Place()))
            yield block, plant._with(changes)
