"""Sweeps and cases. With an `optimize` section each point is optimized afresh; without, all are one batch."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any, Protocol

import numpy as np

from dragkite.core.batch import BLOCK
from dragkite.parallel import workers
from dragkite.parallel.progress import Listener
from dragkite.parallel.workers import Point
from dragkite.plant import caveats, loading, wind_source
from dragkite.plant.changes import Change
from dragkite.plant.keys import CONFIDENCE, LIMITS
from dragkite.plant.place import Place
from dragkite.plant.spec import Spec
from dragkite.study import optimization
from dragkite.study.evaluation import described, evaluate
from dragkite.study.grid import MOST_BANDS, Grid
from dragkite.study.points import Points, band_columns, plain
from dragkite.study.uncertain.band import band
from dragkite.study.uncertain.confidence import problem_of
from dragkite.study.uncertain.inputs import Uncertain

_METHOD = "quick"  # of a point, unless the study names one
_BESIDE = 4  # quantities that a figure shows beside the first, unless the study names others
FULL_POINTS = 20_000  # an evaluated sweep of more points keeps only the plotted quantities


class Journal(Protocol):
    """Where finished points are kept, so that a stopped run can carry on."""

    def read(self) -> Iterator[tuple[int, Point]]: ...

    def add(self, index: int, point: Point) -> None: ...


def sweep(
    study: Spec, grid: Grid, run: workers.Runner, journal: Journal | None, listener: Listener
) -> tuple[dict[str, Any], Points]:
    """What is to be said of the sweep as a whole, and its points."""
    points = Points(grid.size, study.keys.quantities)
    _label(grid, points)
    content: dict[str, Any] = {"description": study.values.get("description", "")}
    first, variables = caveats.presentation(study).merit or study.keys.concept.objective, []
    if grid.optimized:
        settings = [problem_of(plant, usual_method=_METHOD).settings() for plant in grid.cases.values()]
        content["optimization"] = settings[0]
        variables = list(dict.fromkeys(key for one in settings for key in one["variables"] if key not in grid.axes))
        points.variables = variables
        if all(one["objective"] == settings[0]["objective"] for one in settings):
            first = "objective"
        else:
            content["optimization"] = settings[0] | {"objective": "each case's own objective"}
        if len({one["method"] for one in settings}) > 1:
            content["optimization"] = content["optimization"] | {"method": "each case's own"}
    shown, changes = _shown(study, grid, first, variables), list(study.values.get("plot.changes", ()))
    if grid.optimized or grid.flown or grid.banded or grid.slow_solves > 1:
        references, warnings = _one_by_one(grid, points, run, journal, listener)
    else:
        references, warnings = _evaluate_all(grid, points, shown + changes, listener)
    if grid.asks_band and not grid.banded:
        warnings.append(f"a sweep of over {MOST_BANDS:,} points has no bands, so its uncertainty section is left out")
    if not grid.flown and any(key in study.keys.settings for key in grid.axes):
        warnings.append("nothing is flown, so the swept setting has no effect; name a flown result in plot.quantities")
    if study.values.get("plot.waterfall") and grid.axes:
        warnings.append("a waterfall steps through cases alone, so with a swept key plot.waterfall has no effect")
    if "plot.reference" in study.values:
        warnings.append("a sweep draws no power curve, so plot.reference has no effect")
    for label, plant in grid.cases.items():
        wind, warned = wind_source.facts(plant.settings, plant.values, None)
        content |= wind if label is None else {}
        warnings += [warning for warning in warned if warning not in warnings]
    content |= {
        "reference_case": next((label for label, case in study.settings.cases.items() if not case), None),
        "swept": list(grid.axes),
        "shape": grid.shape,
        "plot": {"quantities": shown, "changes": changes, "waterfall": study.values.get("plot.waterfall", False)},
        "warnings": warnings,
        "caveats": caveats.of_all([study, *grid.cases.values()]),
        "parameters": study.parameters,
        "references": [reference for reference in references if "error" not in reference],
    }
    return content, points


def _shown(study: Spec, grid: Grid, first: str, variables: list[str]) -> list[str]:
    """The columns to draw: those that the study names, or a few of the usual ones and the first variables."""
    chosen = study.values.get("plot.quantities")
    if chosen is None and grid.size > FULL_POINTS and not grid.optimized:
        chosen = (first,)
    elif chosen is None:
        usual = [*["chance"] * grid.banded, *study.keys.defined, *caveats.presentation(study).swept]
        others = dict.fromkeys([*usual[: max(_BESIDE - len(variables), 2)], *variables, *usual])
        chosen = (first, *[name for name in others if name != first][:_BESIDE])
    return list(dict.fromkeys([first, *chosen] if grid.optimized else chosen))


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
        best = optimization.solve(plant, usual_method=_METHOD)
        point = described(best.plant, best.result) | {"objective": best.objective}
        design, warnings = best.plant, best.warnings
    else:
        design, point, warnings = plant, described(plant, evaluate(plant)), []
    if grid.banded and Uncertain(plant).keys:
        point["band"] = band_columns(band(plant, design))
    if index < grid.size:
        point["warnings"] = warnings
    else:
        point = {
            "case": grid.label(index)["case"],
            "swept": {key: _own(plant, point, key) for key in grid.axes},
        } | point
    return dict(plain(point))


def _own(plant: Spec, reference: Point, key: str) -> Any:
    """Where a reference design lies along a swept key."""
    if key in plant.keys.bounds:
        limited = key.removeprefix(LIMITS).rpartition(".")[0]
        value = plant.values.get(key, reference["results"].get(limited))
        return value(plant.values | reference["results"]) if callable(value) else value
    value = reference["parameters"].get(key, plant.values.get(key) if key == CONFIDENCE else None)
    return reference["results"].get(key.partition(".")[2]) if value == "auto" else value


def _one_by_one(
    grid: Grid, points: Points, run: workers.Runner, journal: Journal | None, listener: Listener
) -> tuple[list[Point], list[str]]:
    total = grid.size + (len(grid.cases) if grid.axes else 0)
    left = dict.fromkeys(range(total))
    references: dict[int, Point] = {}
    warnings: Counter[str] = Counter()

    def take(index: int, point: Point) -> None:
        del left[index]
        warned = point.pop("warnings", ())
        if index < grid.size:
            points.put(index, point)
            warnings.update(warned)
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
    return [references[index] for index in sorted(references)], _counted(warnings, grid)


def _counted(warnings: Counter[str], grid: Grid) -> list[str]:
    return [f"{warning} (at {count} of {grid.size} points)" for warning, count in sorted(warnings.items())]


def _evaluate_all(grid: Grid, points: Points, shown: list[str], listener: Listener) -> tuple[list[Point], list[str]]:
    done = 0
    for indices, plant in _batches(grid):
        result = evaluate(plant)
        point = described(plant, result)
        if grid.size > FULL_POINTS:
            for group in ("parameters", "results"):
                point[group] = {name: value for name, value in point[group].items() if name in shown}
            point["margins"] = {"least": np.min(list(point["margins"].values()), axis=0)}
        points.put(indices, point)
        done += len(indices)
        listener.progress(done, grid.size)
    extra = range(grid.size, grid.size + len(grid.cases)) if grid.axes else ()
    warnings = [f"past {FULL_POINTS:,} points only the plotted quantities and the least margin are saved"]
    references = [workers.attempt(partial(solve_point, grid), index)[1] for index in extra]
    return references, warnings if grid.size > FULL_POINTS else []


def _batches(grid: Grid) -> Iterator[tuple[Any, Spec]]:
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
            yield block, loading.merged(plant, changes)
