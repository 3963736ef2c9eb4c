"""Whole tasks, as the commands and their Python twins do them: load, compute, and save if asked."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from contextvars import copy_context
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from dragkite.api.compared import ComparedPlant, gather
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
from dragkite.study import optimization, sensitivity, work_limits
from dragkite.study.evaluation import Evaluation, evaluate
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
) -> Outcome:
    """Evaluate, optimize or sweep, as the file says. Nothing is written unless `out` names a folder."""
    return _saved(run_plant(loaded(source, overrides), Options(out, ("png",) * plots, jobs, scheduler)))


def explain(
    source: Source | Plant, overrides: Mapping[str, Any] | None = None, *, out: Source | None = None, plots: bool = True
) -> Outcome:
    """Elasticities, shadow prices and, given an `uncertainty` section, how sure the results are."""
    return _saved(explain_plant(loaded(source, overrides), Options(out, ("png",) * plots)))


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
) -> Outcome:
    """Set plants, optimizations and saved results side by side. `site`, a plant or a wind file, moves all to one."""
    options = Options(out, ("png",) * plots, jobs)
    return _saved(compare_plants(gather(sources, overrides or {}, site), options))


def run_plant(study: Spec, options: Options) -> Done:
    if not (study.has("sweep") or study.settings.cases):
        work_limits.check_study(study)
        return _stoppable(study, "design", options)
    return _sweep(study, options)


def _stoppable(study: Spec, kind: str, options: Options) -> Done:
    """One design. If Ctrl-C ends its search, the best so far is saved, and never over the results of a whole run."""
    computed = partial(_computed, table="power_curve.csv", read=folders.inputs_of(study))
    try:
        return computed(lambda _: _one_design(study, kind, options.listener), options)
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

    grid = Grid(study)

    def compute(folder: Path | None) -> Done:
        journal = Journal(folder, study) if folder else None
        record = documents.sweep_record(study, *sweep.sweep(study, grid, runner, journal, options.listener))
        if journal:
            journal.remove_others()
        if study.has("uncertainty"):
            record.document["warnings"].append("a sweep leaves out the uncertainty section; `explain` uses it")
        return Done(record, study)

    with workers.runner(options.jobs, options.scheduler, options.listener.tell) as runner:
        return _computed(compute, options, "sweep.csv", folders.inputs_of(study))


def explain_plant(study: Spec, options: Options) -> Done:
    work_limits.refuse_if_slow(study, "explain")
    return _stoppable(study, "explain", options)


def fly_plant(study: Spec, options: Options, wind: Any) -> Done:
    from dragkite.study import flying

    simulator, speeds = flying.simulator_of(study.keys.concept), flying.read_speeds(wind)

    def compute(_: Path | None) -> Done:
        simulator.prepare()  # so that a missing extra is reported before any optimization
        plant, result, _best, more = design_of(study, options.listener)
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


def compare_plants(compared: Sequence[ComparedPlant], options: Options) -> Done:
    if options.out is not None and (out := expanded(Path(options.out)).resolve()) in [one.folder for one in compared]:
        raise InputError(f"{out}: holds results that are compared, which would be lost; choose another folder")
    for item in compared:
        if item.study:
            work_limits.check_study(item.study)

    def member(item: ComparedPlant) -> comparison.Member:
        if item.study:
            done = _one_design(item.study, "design", options.listener)
            return comparison.Member(item.name, done.record, lambda: done.plant, item.warnings)
        assert item.record is not None
        return comparison.Member(item.name, item.record, item.plant, item.warnings)

    def compute(_: Path | None) -> Done:
        return Done(comparison.record([*map(member, compared)]))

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


def design_of(
    study: Spec, listener: Listener, usual_method: str = "cma"
) -> tuple[Spec, Evaluation, optimization.Answer | None, dict[str, Any]]:
    """The plant itself or its optimum, and what the saved results say of how it was found."""
    if study.shape:
        raise InputError("a plant that holds arrays can only be evaluated; put the values into a sweep section")
    warnings = []
    if study.has("sweep") or study.settings.cases:
        warnings.append("this is the study's reference design: its sweep and its cases are left out")
        study = loading.build(study.without("sweep", "cases").settings)
    if not study.has("optimize"):
        return study, evaluate(study), None, {"warnings": warnings}
    best = optimization.solve(study, listener=listener, usual_method=usual_method)
    more = {"warnings": warnings + best.warnings, "optimization": documents.optimization(study, best)}
    more["caveats"] = caveats.of(study)
    return best.plant, best.result, best, more


def _one_design(study: Spec, kind: str, listener: Listener) -> Done:
    plant, result, best, more = design_of(study, listener)
    found = sensitivity.of_optimum(best) if best and result.feasible else None
    if found is None and kind == "explain":
        found = sensitivity.of_fixed_design(plant)
        if best:
            why = "is infeasible" if not result.feasible else "is a flown one" if study.flown else "lies on a kink"
            more["warnings"].append(f"the optimum {why}, so it has no shadow prices and the design is held fixed")
    if found:
        more |= found | {"warnings": more["warnings"] + found["warnings"]}
    if study.has("uncertainty"):
        from dragkite.study.uncertain import analysis

        more["warnings"] += ["the uncertainty analysis covers the steady results alone"] if study.flown else []
        more["uncertainty"] = analysis.analyse(study, plant, listener)
    return Done(documents.design_record(kind, plant, result, more), plant, result)
