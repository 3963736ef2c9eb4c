"""Whole tasks, as the commands and their Python twins do them: load, compute, and save if asked."""

import json
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from contextvars import copy_context
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from dragkite.concepts.drag.flight import compiled
from dragkite.errors import InputError
from dragkite.model.batch import CORES
from dragkite.plant import wind_source
from dragkite.plant.loading import Source
from dragkite.plant.plant import Plant, load_with
from dragkite.report.output import report_files
from dragkite.saved import documents
from dragkite.saved import folder as folders
from dragkite.saved.journal import Journal
from dragkite.saved.record import Record
from dragkite.saved.tables import Table
from dragkite.study import flying, optimization, sensitivity, sweep, uncertainty, workers
from dragkite.study.evaluation import Result, evaluate
from dragkite.study.grid import Grid
from dragkite.study.listener import Listener


class Outcome:
    """What a task found. Each entry of `document`, such as `points` or `elasticities`, is also an attribute."""

    def __init__(self, record: Record, plant: Plant | None = None, result: Result | None = None) -> None:
        self._record = record
        self.plant = plant  # the design that was found; for a sweep, the study
        self.result = result  # None for a sweep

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


@dataclass(frozen=True)
class Options:
    out: Source | None = None
    formats: Sequence[str] = ("png",)  # of the figures; none for no figures
    jobs: int | None = None
    scheduler: str | None = None
    listener: Listener = Listener()

    def __post_init__(self) -> None:
        if self.jobs is not None and (type(self.jobs) is not int or not 1 <= self.jobs <= 1024):
            raise InputError(f"jobs: takes a whole number from 1 to 1024, not {self.jobs}; leave it out for all cores")


def run(
    source: Source | Plant,
    overrides: Mapping[str, Any] | None = None,
    *,
    out: Source | None = None,
    plots: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Outcome:
    """Evaluate, optimize or sweep, as the file says. Nothing is written unless `out` names a folder."""
    return run_plant(load_with(source, overrides or {}), Options(out, ("png",) * plots, jobs, scheduler))


def explain(
    source: Source | Plant, overrides: Mapping[str, Any] | None = None, *, out: Source | None = None, plots: bool = True
) -> Outcome:
    """Elasticities, shadow prices and, given an `uncertainty` section, how sure the results are."""
    return explain_plant(load_with(source, overrides or {}), Options(out, ("png",) * plots))


def fly(
    source: Source | Plant,
    overrides: Mapping[str, Any] | None = None,
    *,
    wind: Any = None,
    out: Source | None = None,
    plots: bool = True,
    jobs: int | None = None,
) -> Outcome:
    """Fly the plant, or a study's optimum, at some wind speeds; by default from calm to cut-out."""
    return fly_plant(load_with(source, overrides or {}), Options(out, ("png",) * plots, jobs), wind)


def site(
    wind_file: Source,
    overrides: Mapping[str, Any] | None = None,
    *,
    plant: Source | Plant = "utility_biplane",
    shapes: int = 8,
    out: Source | None = None,
    plots: bool = True,
) -> Outcome:
    """Describe a wind file and its profile shapes, and compare a plant's energy by each description."""
    return describe_site(wind_file, load_with(plant, overrides or {}), Options(out, ("png",) * plots), shapes)


def run_plant(study: Plant, options: Options) -> Outcome:
    if not (study._has("sweep") or study._settings.cases):
        return saved(lambda _: _one_design(study, "design", options.listener), options, "power_curve.csv")
    grid = Grid(study)

    def compute(folder: Path | None) -> Outcome:
        journal = Journal(folder, study) if folder else None
        record = sweep.sweep(study, grid, runner, journal, options.listener)
        if journal:
            journal.remove_others()
        if study._has("uncertainty"):
            record.document["warnings"].append("a sweep leaves out the uncertainty section; `explain` uses it")
        return Outcome(record, study)

    with workers.runner(options.jobs, options.scheduler, options.listener.tell) as runner:
        return saved(compute, options, "sweep.csv")


def explain_plant(study: Plant, options: Options) -> Outcome:
    return saved(lambda _: _one_design(study, "explain", options.listener), options, "power_curve.csv")


def fly_plant(study: Plant, options: Options, wind: Any) -> Outcome:
    speeds = flying.read_speeds(wind)

    def compute(_: Path | None) -> Outcome:
        compiled.kernel()  # so that a missing extra is reported before any optimization
        plant, result, _best, more = design_of(study, options.listener)
        flown, entries, tables, notes = flying.flights(plant, speeds)
        result = Result(flown | result._results, result._margins, ())
        record = documents.design_record("fly", plant, result, more | entries | {"warnings": more["warnings"] + notes})
        record.tables |= tables
        return Outcome(record, plant, result)

    return saved(compute, options, "power_curve.csv")


def describe_site(wind_file: Source, study: Plant, options: Options, shapes: int) -> Outcome:
    from dragkite.study.site import describe
    from dragkite.wind import reading

    if type(shapes) is not int or not 1 <= shapes <= 50:
        raise InputError(f"shapes: takes a whole number from 1 to 50, not {shapes}")
    if study._shape:
        raise InputError("a plant that holds arrays can only be evaluated")
    named = {"site.wind_data": str(Path(wind_file).expanduser().resolve())}
    arguments = wind_source.source(study._values | named)
    found = reading.read(*arguments)
    settings = replace(study._settings, climates={repr(arguments): reading.climate(found)})
    plant = (
        Plant(settings, checked=False)
        ._without("optimize", "sweep", "cases", "uncertainty", "plot", "simulation")
        .replace(named)
    )
    result = evaluate(plant)
    return saved(lambda _: Outcome(describe(plant, result, found, shapes), plant, result), options, "profile.csv")


def saved(compute: Callable[[Path | None], Outcome], options: Options, table: str) -> Outcome:
    """Do the work, and save it if a folder is given. The folder is checked first, so that no work is lost."""
    place = None if options.out is None else folders.opened(Path(options.out).expanduser(), options.listener.tell)
    with place or nullcontext() as folder:
        if folder:
            folder.refuse_foreign(["result.json", "design.yaml", "report.html", table])
        context = copy_context()
        context.run(CORES.set, options.jobs)
        outcome = context.run(compute, folder.path if folder else None)
        if folder:
            folder.write([*report_files(outcome._record, options.formats), *outcome._record.files()])
    return outcome


def design_of(study: Plant, listener: Listener) -> tuple[Plant, Result, optimization.Optimum | None, dict[str, Any]]:
    """The plant itself or its optimum, and what the saved results say of how it was found."""
    if study._shape:
        raise InputError("a plant that holds arrays can only be evaluated; put the values into a sweep section")
    notes = []
    if study._has("sweep") or study._settings.cases:
        notes.append("this is the study's reference design: its sweep and its cases are left out")
        study = Plant(study._without("sweep", "cases")._settings)
    if not study._has("optimize"):
        return study, evaluate(study), None, {"warnings": notes}
    best = optimization.solve(study, step=lambda: listener.progress(0, None))
    more = {"warnings": notes + best._notes, "optimization": documents.optimization(study, best)}
    return best.plant, best.result, best, more


def _one_design(study: Plant, kind: str, listener: Listener) -> Outcome:
    plant, result, best, more = design_of(study, listener)
    found = sensitivity.of_optimum(best) if best and result.feasible else None
    if found is None and kind == "explain":
        found = sensitivity.of_fixed_design(plant)
        if best:
            why = "is infeasible" if not result.feasible else "is a flown one" if study._flown else "lies on a kink"
            more["warnings"].append(f"the optimum {why}, so it has no shadow prices and the design is held fixed")
    more |= found or {}
    if study._has("uncertainty"):
        more["warnings"] += ["the uncertainty analysis covers the steady results alone"] * study._flown
        more["uncertainty"] = uncertainty.analyse(study, plant, listener)
    return Outcome(documents.design_record(kind, plant, result, more), plant, result)
