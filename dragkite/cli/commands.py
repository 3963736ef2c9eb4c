"""The commands and their options."""

import atexit
import fnmatch
import gc
import glob
import os
import sys
from collections.abc import Callable
from contextlib import ExitStack
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from dragkite.api import redrawing, tasks
from dragkite.api.compared import gather, projects
from dragkite.api.tasks import Done, Options
from dragkite.cli import running
from dragkite.core.errors import InputError, needs_extra
from dragkite.core.version import __version__
from dragkite.optimize import evolution
from dragkite.plant import loading
from dragkite.plant.spec import Spec
from dragkite.plant.writing import plant_text
from dragkite.report import catalogue, terminal
from dragkite.saved import comparison, reopening
from dragkite.saved import folder as folders
from dragkite.text.encoding import file_name
from dragkite.text.values import expanded

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


class Format(StrEnum):
    png = "png"
    svg = "svg"
    pdf = "pdf"


Name = Annotated[str, typer.Argument(metavar="FILE_OR_NAME", help="A YAML file or a shipped name.")]
Sets = Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change one setting; repeatable.")]
Out = Annotated[Path | None, typer.Option(metavar="FOLDER", help="Where to save; by default under results/.")]
Json = Annotated[bool, typer.Option("--json", help="Print result.json in place of the summary.")]
NoPlots = Annotated[bool, typer.Option("--no-plots", help="Draw no figures.")]
NoBand = Annotated[bool, typer.Option("--no-band", help="Leave out the chance to work, and the cost's band.")]
Formats = Annotated[list[Format] | None, typer.Option("--format", help="Save the figures in this format beside PNG.")]
Jobs = Annotated[int | None, typer.Option(metavar="N", help="How many cores to use; all by default.")]


def _show_version(asked: bool) -> None:
    if asked:
        print(f"dragkite {__version__}")
        raise typer.Exit


@app.callback()
def _top(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """What a kite power plant will weigh, yield and cost. Start with: dragkite verdict"""


@app.command()
def verdict(
    wind_file: Annotated[str | None, typer.Argument(help="Your site's wind; without it, the shipped site.")] = None,
    power: Annotated[str | None, typer.Option(metavar="RATING", help="Fix the rating of all, such as 100kW.")] = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="A,B", help="Some of drag, rigid_pumping, soft_pumping and turbine.")
    ] = None,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_plots: NoPlots = False,
    formats: Formats = None,
    jobs: Jobs = None,
    no_band: NoBand = False,
) -> None:
    """Does a kite beat a turbine on this site, and how sure is that?"""
    options = Options(out, _formats(formats, no_plots), jobs, band=not no_band)
    compared = projects(wind_file, loading.assignments(sets or []), power, only, "--set")
    folder = expanded(out or f"results/verdict{f'_{file_name(Path(wind_file).stem)}' if wind_file else ''}")
    raise typer.Exit(
        running.one(partial(tasks.compare_plants, compared, is_verdict=True), "verdict", folder, options, json)
    )


@app.command()
def run(
    names: Annotated[
        list[str], typer.Argument(metavar="FILE_OR_NAME...", help='Files, names or a pattern: "sweep_*".')
    ],
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_plots: NoPlots = False,
    formats: Formats = None,
    jobs: Jobs = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run sweeps on this Dask cluster.")] = None,
    no_band: NoBand = False,
) -> None:
    """Evaluate, optimize or sweep, as each file says."""
    studies = _load([found for name in names for found in _expand(name)], sets)
    if json and len(studies) > 1:
        raise InputError("--json prints one document; run one study at a time, or read each result.json")
    root = expanded(out or "results")
    options = Options(root, _formats(formats, no_plots), jobs, scheduler, band=not no_band)
    if len(studies) > 1:
        raise typer.Exit(running.several(studies, root, options))
    ((name, study),) = studies.items()
    raise typer.Exit(
        running.one(partial(tasks.run_plant, study), study.name, root if out else root / name, options, json)
    )


@app.command()
def explain(
    name: Name,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_plots: NoPlots = False,
    formats: Formats = None,
    learn: Annotated[bool, typer.Option("--learn", help="Add what it is worth to measure an input first.")] = False,
    jobs: Jobs = None,
    no_band: NoBand = False,
) -> None:
    """Show what the result depends on, and how sure it is."""
    options = Options(out, _formats(formats, no_plots), jobs, band=not no_band)
    _single(partial(tasks.explain_plant, learn=learn), name, sets, "explain", options, json)


@app.command("break-even")
def break_even(
    name: Name,
    target: Annotated[str, typer.Option(metavar="VALUE_OR_PLANT", help='Such as "60 EUR/MWh", or turbine_project.')],
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY", help="An input to vary; repeatable. By default the uncertain ones."),
    ] = None,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_plots: NoPlots = False,
    formats: Formats = None,
    jobs: Jobs = None,
    no_band: NoBand = False,
) -> None:
    """Find what would have to be true for the plant to meet a target."""
    options = Options(out, _formats(formats, no_plots), jobs, band=not no_band)
    _single(partial(tasks.find_break_even, target=target, vary=vary), name, sets, "break_even", options, json)


@app.command()
def fly(
    name: Name,
    wind: Annotated[
        list[str] | None, typer.Option(metavar="SPEED", help="Fly at this wind speed only; repeatable.")
    ] = None,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_plots: NoPlots = False,
    formats: Formats = None,
    jobs: Jobs = None,
    no_band: NoBand = False,
) -> None:
    """Fly the plant in the point-mass simulator."""
    options = Options(out, _formats(formats, no_plots), jobs, band=not no_band)
    _single(partial(tasks.fly_plant, wind=wind or None), name, sets, "fly", options, json)


@app.command()
def site(
    wind_file: Annotated[Path, typer.Argument(help="A time series, an awesIO wind resource, or a WAsP .lib or .tab.")],
    plant: Annotated[
        str, typer.Option(metavar="FILE_OR_NAME", help="Whose energy; a study is optimized.")
    ] = "utility_biplane",
    shapes: Annotated[int, typer.Option(metavar="N", help="How many profile shapes to find.")] = 8,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_plots: NoPlots = False,
    formats: Formats = None,
) -> None:
    """Describe a wind data file and its profile shapes."""
    folder = out or Path("results", f"{file_name(wind_file.stem)}_site")
    task = partial(tasks.describe_site, wind_file, shapes=shapes)
    _single(task, plant, sets, "site", Options(folder, _formats(formats, no_plots)), json)


@app.command()
def compare(
    names: Annotated[
        list[str], typer.Argument(metavar="FILE_NAME_OR_FOLDER...", help="Plants, optimizations or saved results.")
    ],
    sets: Sets = None,
    site: Annotated[
        str | None, typer.Option(metavar="PLANT_OR_WIND_FILE", help="Move all to this plant's site, or to this wind.")
    ] = None,
    out: Out = None,
    json: Json = False,
    no_plots: NoPlots = False,
    formats: Formats = None,
    jobs: Jobs = None,
    no_band: NoBand = False,
) -> None:
    """Set plants of any concept side by side."""
    options = Options(out, _formats(formats, no_plots), jobs, band=not no_band)
    sources = [found for name in names for found in _expand(name)]
    compared = gather(sources, loading.assignments(sets or []), site, "--set")
    folder = expanded(out or f"results/{comparison.folder_name([plant_.name for plant_ in compared])}")
    raise typer.Exit(running.one(partial(tasks.compare_plants, compared), "comparison", folder, options, json))


@app.command()
def identify(
    logs: Annotated[list[str], typer.Argument(metavar="LOG...", help="The logs of one flight, in their order.")],
    plant: Annotated[
        str, typer.Option(metavar="FILE_OR_NAME", help="Gives the area, the mass, the tether and the air.")
    ],
    swing: Annotated[
        bool, typer.Option("--swing", help="Add the control unit's swing along one figure of eight.")
    ] = False,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_plots: NoPlots = False,
    formats: Formats = None,
) -> None:
    """Find a soft pumping kite's coefficients in its flight logs, and write its plant file."""
    task = partial(tasks.identify_plant, [found for name in logs for found in _expand(name)], swing=swing)
    _single(task, plant, sets, "identify", Options(out, _formats(formats, no_plots)), json)


@app.command()
def explore(
    name: Name = "drag_project",
    sets: Sets = None,
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="On 127.0.0.1; 0 is any free one.")] = 8050,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Try a plant, or a study's optimum, on a live page in the browser."""
    (study,) = _load([name], sets).values()
    with needs_extra("explore", "the explorer"):
        from dragkite.explorer import server

    with ExitStack() as stack:
        with terminal.Display(study.name) as display:
            if study.has("optimize"):
                display.tell(f"Optimizing {study.name} first; the page opens when that is done")
            serving = stack.enter_context(server.opened(study, port, display))
        terminal.say(f"Exploring {study.name} at {server.address(serving)} until you press Ctrl+C")
        server.serve(serving, browse=not no_browser)


@app.command()
def plot(
    folder: Annotated[Path, typer.Argument(help="A folder that a run wrote.")],
    formats: Formats = None,
    quantities: Annotated[
        list[str] | None, typer.Option(metavar="A,B", help="Draw these saved quantities, in a further figure.")
    ] = None,
) -> None:
    """Draw the figures and the report again from saved results."""
    path, suffixes = reopening.result_file(folder), _formats(formats, False)
    if quantities:
        for file, caption in redrawing.quantities(path, ",".join(quantities), suffixes, terminal.warn).items():
            terminal.say(f"Drew {file}. {caption}")
    else:
        redrawing.report(path, suffixes, terminal.warn)
        terminal.say(f"Drew {path.with_name('report.html')} and {path.with_name('figures')}")


@app.command("list")
def list_shipped(word: Annotated[str, typer.Argument(help="Show only those that mention this.")] = "") -> None:
    """List the shipped plants and studies, by kind."""
    terminal.say("\n".join(catalogue.lines(word, brief=sys.stdout.isatty())))


@app.command()
def new(
    file: Annotated[Path, typer.Argument(help="The file to write.")],
    start: Annotated[str, typer.Option("--from", metavar="NAME", help="What to start from.")] = "utility_biplane",
    sets: Sets = None,
) -> None:
    """Write a complete, commented file to edit."""
    (plant,) = _load([start], sets).values()
    file = expanded(file if file.suffix else f"{file}.yaml")
    heading = f"Made from {plant.name}. A value may carry any unit that fits, or be a formula that starts with =."
    folders.write_new(file, plant_text(plant, heading))
    terminal.say(f"Wrote {file}. Edit it, then: dragkite run {file}")


def _expand(name: str) -> list[str]:
    """The files or the shipped names that a pattern matches, for shells that pass it on."""
    path = expanded(name)
    if "*" not in name or os.path.exists(path):  # noqa: PTH110 (Path.exists raises on an overlong name)
        return [name]
    files = glob.glob(path.name, root_dir=path.parent, include_hidden=True)  # noqa: PTH207 (Path.glob raises on a**)
    return fnmatch.filter(loading.shipped(), name) or [str(path.parent / file) for file in sorted(files)] or [name]


def _load(names: list[str], sets: list[str] | None) -> dict[str, Spec]:
    """Every study, by the name of its folder. All files are checked before the first study is computed."""
    overrides = loading.assignments(sets or [])
    studies: dict[str, Spec] = {}
    problems: list[str] = []
    for name in dict.fromkeys(names):
        try:
            study = loading.load(name, overrides, "--set")
        except InputError as error:
            problems += error.problems
            continue
        if (folder := file_name(study.name)).lower() in map(str.lower, studies):
            problems.append(f"{name}: another study would also be saved as {folder}; give it a name: of its own")
        studies[folder] = study
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return studies


def _formats(formats: list[Format] | None, no_plots: bool) -> list[str]:
    return [] if no_plots else list(dict.fromkeys(["png", *map(str, formats or [])]))


def _single(
    task: Callable[[Spec, Options], Done],
    name: str,
    sets: list[str] | None,
    suffix: str,
    asked: Options,
    json: bool,
) -> None:
    ((stem, study),) = _load([name], sets).items()
    folder = expanded(Path(asked.out or f"results/{stem}_{suffix}"))
    raise typer.Exit(running.one(partial(task, study), study.name, folder, asked, json))


def main() -> None:
    gc.set_threshold(100_000)  # imports and figures make many objects that last, and each search for cycles visits them
    atexit.register(gc.freeze)  # as would the last one, just before the process ends
    evolution.import_cma_quickly()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a console that lacks Ω or ² is no reason to fail
    try:
        app(prog_name="dragkite")
    except InputError as error:
        for problem in error.problems:
            terminal.warn(f"error: {problem}")
        sys.exit(2)
    except OSError as error:
        where = f" ({error.filename})" if error.filename else ""
        unchanged = "; results that were there are unchanged" if error.errno else ""
        terminal.warn(f"error: {error.strerror or error}{where}{unchanged}")
        sys.exit(1)
