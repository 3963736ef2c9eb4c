"""Whole tasks, as the commands and their Python twins do them: load, compute, and save if asked."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from contextvars import copy_context
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from dragkite.api import designs, identifying
from dragkite.api.compared import ComparedPlant, gather, members, projects
from dragkite.api.designs import Task, design_of
from dragkite.api.optimum import Optimum
from dragkite.api.outcome import Outcome
from dragkite.api.plant import Plant, loaded
from dragkite.core.errors import InputError
from dragkite.parallel.progress import Listener
from dragkite.plant import caveats, loading, wind_source
from dragkite.plant.changes import Change, Place
from dragkite.plant.loading import Source
from dragkite.plant.spec import Spec
from dragkite.report.output import report_files
from dragkite.saved import comparison, documents
from dragkite.saved import folder as folders
from dragkite.saved.record import Record
from dragkite.simulation.compiling import CORES
from dragkite.study import optimization, work_limits
from dragkite.study.evaluation import Evaluation
from dragkite.text.values import expanded


class Done(NamedTuple):
    """A task that is computed. Its folder, if it has one, stays locked until `save` has drawn and written all."""

    record: Record
    plant: Spec | None = None
    result: Evaluation | None = None
    save: Callable[[], None] = lambda: None
    folder: Path | None = None

    @property
    def stopped(self) -> bool:
        """Whether Ctrl-C ended its search. Whoever has saved it must then stop too."""
        return self.record.document.get("optimization", {}).get("finished") is False


@dataclass(frozen=True)
class Options:
    out: Source | None = None
    formats: Sequence[str] = ("png",)  # of the figures; none for no figures
    jobs: int | None = None
    scheduler: str | None = None
    listener: Listener = Listener()
    band: bool = True
    may_fork: bool = False  # to draw side by side; a Python caller's process is not ours to copy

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
    band: bool = True,
) -> Outcome:
    """Evaluate, optimize or sweep, as the file says. Nothing is written unless `out` names a folder."""
    return _saved(run_plant(loaded(source, overrides), Options(out, ("png",) * plots, jobs, scheduler, band=band)))


def explain(
    source: Source | Plant,
    overrides: Mapping[str, Any] | None = None,
    *,
    learn: bool = False,
    out: Source | None = None,
    plots: bool = True,
    jobs: int | None = None,
    band: bool = True,
) -> Outcome:
    """Elasticities, shadow prices and how sure the results are. `learn` adds what it is worth to measure an input."""
    return _saved(explain_plant(loaded(source, overrides), Options(out, ("png",) * plots, jobs, band=band), learn))


def break_even(
    source: Source | Plant,
    target: Any,
    overrides: Mapping[str, Any] | None = None,
    vary: str | Sequence[str] | None = None,
    *,
    out: Source | None = None,
    plots: bool = True,
    jobs: int | None = None,
) -> Outcome:
    """For each key alone, the value at which the objective, optimized again, meets a value or that of another plant."""
    return _saved(find_break_even(loaded(source, overrides), Options(out, ("png",) * plots, jobs), target, vary))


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
    return _saved(fly_plant(loaded(source, overrides), Options(out, ("png",) * plots, jobs), wind))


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
    return _saved(describe_site(wind_file, loaded(plant, overrides), Options(out, ("png",) * plots), shapes))


def compare(
    sources: Sequence[Source | Mapping[str, Any] | Plant | Optimum | Outcome],
    overrides: Mapping[str, Any] | None = None,
    *,
    site: Source | Mapping[str, Any] | Plant | Outcome | None = None,
    out: Source | None = None,
    plots: bool = True,
    jobs: int | None = None,
    band: bool = True,
) -> Outcome:
    """Set plants, optimizations and saved results side by side. `site`, a plant or a wind file, moves all to one."""
    options = Options(out, ("png",) * plots, jobs, band=band)
    return _saved(compare_plants(gather(sources, overrides or {}, site), options))


def verdict(
    wind_file: Source | None = None,
    overrides: Mapping[str, Any] | None = None,
    power: float | str | None = None,
    only: str | Sequence[str] | None = None,
    *,
    out: Source | None = None,
    plots: bool = True,
    jobs: int | None = None,
) -> Outcome:
    """Does a kite beat a turbine on this site? `power` fixes the rating of all, and `only` names some concepts."""
    compared = projects(wind_file, overrides or {}, power, only)
    return _saved(compare_plants(compared, Options(out, ("png",) * plots, jobs), is_verdict=True))


def identify(
    logs: Source | Sequence[Source],
    plant: Source | Plant,
    overrides: Mapping[str, Any] | None = None,
    *,
    swing: bool = False,
    out: Source | None = None,
    plots: bool = True,
) -> Outcome:
    """The wing's coefficients from flight logs. The outcome's `plant` has them, with their uncertainty."""
    return _saved(identify_plant(logs, loaded(plant, overrides), Options(out, ("png",) * plots), swing))


def identify_plant(logs: Any, plant: Spec, options: Options, swing: bool) -> Done:
    paths = identifying.log_files(logs)
    read = [*folders.inputs_of(plant), *(path.resolve() for path in paths)]
    return _computed(
        lambda out: Done(*identifying.identified(paths, plant, swing, out)), options, "flight_cycles.csv", read
    )


def run_plant(study: Spec, options: Options) -> Done:
    if not (study.has("sweep") or study.settings.cases):
        work_limits.check_study(study)
        return _stoppable(study, "design", options)
    return _sweep(study, options)


def _stoppable(study: Spec, kind: str, options: Options, task: Task = designs.one_design) -> Done:
    """One design. If Ctrl-C ends its search, the best so far is saved, and never over the results of a whole run."""
    computed = partial(_computed, table="power_curve.csv", read=folders.inputs_of(study))
    try:
        return computed(lambda _: Done(*task(study, kind, options.listener, options.band)), options)
    except optimization.Stopped as stop:
        if options.out is None:
            raise
        best, out = stop.answer(), expanded(Path(options.out))
    more = {
        "warnings": best.warnings,
        "optimization": documents.optimization(study, best),
        "caveats": caveats.of(study),
    }
    done = Done(documents.design_record("design", best.plant, best.result, more), best.plant, best.result)
    return computed(lambda _: done, replace(options, out=out / "unfinished" if (out / "result.json").exists() else out))


def _sweep(study: Spec, options: Options) -> Done:
    from dragkite.parallel import workers
    from dragkite.saved.journal import Journal
    from dragkite.study import sweep
    from dragkite.study.grid import Grid

    grid = Grid(study, options.band)

    def compute(folder: Path | None) -> Done:
        journal = Journal(folder, study) if folder else None
        record = documents.sweep_record(study, *sweep.sweep(study, grid, runner, journal, options.listener))
        if journal:
            journal.remove_others()
        return Done(record, study)

    with workers.runner(options.jobs, options.scheduler, options.listener.tell) as runner:
        return _computed(compute, options, "sweep.csv", folders.inputs_of(study))


def explain_plant(study: Spec, options: Options, learn: bool = False) -> Done:
    work_limits.refuse_if_slow(study, "explain")
    return _stoppable(study, "explain", options, designs.learning(study, options.jobs) if learn else designs.one_design)


def find_break_even(study: Spec, options: Options, target: Any, vary: str | Sequence[str] | None) -> Done:
    work_limits.refuse_if_slow(study, "break-even")
    return _stoppable(study, "break-even", options, designs.breaking_even(study, target, vary, options.jobs))


def fly_plant(study: Spec, options: Options, wind: Any) -> Done:
    from dragkite.study import flying

    simulator, speeds = flying.simulator_of(study.keys.concept), flying.read_speeds(wind)

    def compute(_: Path | None) -> Done:
        simulator.prepare()  # so that a missing extra is reported before any optimization
        plant, result, _best, more = design_of(study, options.listener)
        more |= designs.with_band(study, plant, more["warnings"]) if options.band else {}
        flown, entries, tables, warnings = flying.flights(plant, speeds)
        result = result._replace(results=flown | result.results)
        record = documents.design_record(
            "fly", plant, result, more | entries | {"warnings": more["warnings"] + warnings}
        )
        record.tables |= tables
        return Done(record, plant, result)

    return _computed(compute, options, "power_curve.csv", folders.inputs_of(study))


def describe_site(wind_file: Source, study: Spec, options: Options, shapes: int) -> Done:
    from dragkite.study.site import describe
    from dragkite.wind import reading

    if type(shapes) is not int or not 1 <= shapes <= 50:
        raise InputError(f"shapes: takes a whole number from 1 to 50, not {shapes}")
    if study.shape:
        raise InputError("a plant that holds arrays can only be evaluated")
    path = expanded(Path(wind_file)).resolve()
    arguments = wind_source.source(study.values | {wind_source.KEY: str(path)})
    found = reading.read(*arguments)
    work_limits.check_study(study.without("uncertainty"))
    alone = study.without("sweep", "cases", "uncertainty", "plot", *([] if study.has("optimize") else ["simulation"]))
    climates = {repr(arguments): reading.climate(found)}
    settings = replace(alone.settings, climates=climates, files=(*alone.settings.files, str(path)))
    at_site = loading.build(settings.merged([Change(wind_source.KEY, str(path), Place())], fixing=True))

    def compute(_: Path | None) -> Done:
        plant, result, _best, more = design_of(at_site, options.listener)
        plant = plant.without("simulation")
        content, texts = describe(plant, result, found, shapes)
        content = more | content | {"warnings": more["warnings"] + content["warnings"]}
        return Done(documents.site_record(path.stem, plant, content, texts), plant, result)

    return _computed(compute, options, "profile.csv", [path, *folders.inputs_of(study)])


def compare_plants(compared: Sequence[ComparedPlant], options: Options, is_verdict: bool = False) -> Done:
    if options.out is not None and (out := expanded(Path(options.out)).resolve()) in [one.folder for one in compared]:
        raise InputError(f"{out}: holds results that are compared, which would be lost; choose another folder")
    for item in compared:
        if item.study:
            work_limits.check_study(item.study.without("uncertainty"))

    def compute(_: Path | None) -> Done:
        found = members(compared, "verdict" if is_verdict else "compare", options.listener, options.band, options.jobs)
        return Done(comparison.record(found, is_verdict))

    return _computed(compute, options, "comparison.csv", [path for one in compared for path in one.files])


def _computed(compute: Callable[[Path | None], Done], options: Options, table: str, read: list[Path]) -> Done:
    """Do the work, which reads some files. Any folder is checked first, so that no work is lost."""
    context = copy_context()
    context.run(CORES.set, options.jobs)
    if options.out is None:
        return context.run(compute, None)
    with ExitStack() as lock:
        folder = lock.enter_context(folders.opened(expanded(Path(options.out)), options.listener.tell, read))
        folder.refuse_foreign(["result.json", "design.yaml", "report.html", table])
        if other := folder.other_source():
            options.listener.warn(f"{folder.path} holds the results of {other}, which this run replaces")
        done = context.run(compute, folder.path)
        return done._replace(save=partial(_save, done.record, folder, lock.pop_all(), options), folder=folder.path)


def _save(record: Record, folder: folders.Folder, lock: ExitStack, options: Options) -> None:
    with lock:
        files = [*report_files(record, options.formats, options.jobs if options.may_fork else 1), *record.files()]
        for name, instead in folder.write(files, reusable=record.reusable).items():
            options.listener.warn(f"{folder.path / name} is an input and stays as it is; the new one is {instead}")


def _saved(done: Done) -> Outcome:
    done.save()
    if done.stopped:
        raise KeyboardInterrupt
    return Outcome(done.record, done.plant, done.result)
