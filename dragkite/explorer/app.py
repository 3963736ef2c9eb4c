"""The Dash application: which change on the page calls what. assets/page.js holds those that need no server."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from dash import ALL, MATCH, ClientsideFunction, Dash, Input, Output, State, html, set_props
from dash.exceptions import PreventUpdate
from flask import has_request_context, request

from dragkite.core.errors import InputError
from dragkite.explorer import bands, charts, controls, layout, optimizing, panels, rows, suggestions
from dragkite.explorer.jobs import Job, Jobs
from dragkite.explorer.menu import Menu
from dragkite.explorer.uploads import as_known
from dragkite.explorer.workbench import Workbench
from dragkite.plant import wind_source
from dragkite.report.summary import site
from dragkite.study.optimization import Answer

_STATE, _TICKED = State("state", "data"), State("ticked", "data")
_TEXTS = ("verdict", "caption", "failures", "suggestions", "differences", "headlines", "wholes", "warnings")
_SHOWN = [
    *((name, "children") for name in _TEXTS),
    *(("drawing", "figure"), ("curve", "figure"), ("verdict", "className"), ("trouble", "hidden")),
]


def of(menu: Menu) -> Dash:
    app = Dash(
        __name__,
        assets_folder=str(Path(__file__).with_name("assets")),
        title="dragkite",  # Dash would put a plant's name into the page unescaped
        update_title="",
        serve_locally=True,
        add_log_handler=False,
        on_error=_complain,
    )
    app.index_string = app.index_string.replace("<html>", '<html lang="en">')
    app.layout = lambda: layout.page(menu, (has_request_context() and request.referrer) or "")
    _in_the_browser(app)
    _on_the_server(app, menu, Jobs())
    return app


def _in_the_browser(app: Dash) -> None:
    def call(name: str, *dependencies: Any, at_start: bool = False) -> None:
        app.clientside_callback(ClientsideFunction("page", name), *dependencies, prevent_initial_call=not at_start)

    row = [({"part": part, "key": MATCH}, "value") for part in ("slider", "box")]
    call("edit", *(Output(*one) for one in row), *(Input(*one) for one in row), _STATE, State("facts", "data"))
    call("tick", Input({"part": "tick", "key": ALL}, "value"), _TICKED)
    changes = [Input(name, "data") for name in ("state", "pinned", "busy")]
    call("ask", Output("asked", "data"), *changes, State("asked", "data"), at_start=True)
    asked = [Input(name, "data") for name in ("state", "busy", "sampling", "banded")]
    call("band", *asked, Input("rating", "value"), at_start=True)
    call("leave", Input("address", "data"))
    call("suggestion", Input({"suggestion": ALL, "to": ALL}, "n_clicks"), _STATE)
    call("press", *(Input(name, "n_clicks") for name in ("pin", "unpin", "reset", "calm")), _STATE)
    call("begin", Input("facts", "data"), at_start=True)


def _on_the_server(app: Dash, menu: Menu, jobs: Jobs) -> None:
    def call(function: Callable[..., Any], *dependencies: Any, at_start: bool = False, **options: Any) -> None:
        """The function gets the tab's workbench, and then the dependencies."""
        register = app.callback(*dependencies, _STATE, prevent_initial_call=not at_start, **options)
        register(lambda *given: function(menu.bench_of(given[-1]), *given[:-1]))

    busy, jumped, job = Output("busy", "data"), Input("jumped", "data"), State("job", "data")
    call(_show, *(Output(*part) for part in _SHOWN), Input("asked", "data"), running=[(busy, True, False)])
    call(_suggest, Output("suggestions", "children", allow_duplicate=True), Input("settled", "data"))
    band = Output("bands", "children"), Output("banded", "data"), Input("unbanded", "data")
    call(_band, *band, running=[(Output("sampling", "data"), True, False)])
    leading = [Output("leading", "children"), Output("wind", "children"), Output("calm", "hidden")]
    call(_leading, *leading, jumped, _STATE, _TICKED, at_start=True)
    call(_others, Output("others", "children"), jumped, Input("search", "value"), _STATE, _TICKED, at_start=True)
    call(_download, Output("file", "data"), Input("download", "n_clicks"), _STATE)
    call(_upload, Input("dropped", "data"), _STATE)
    wishes = [State(name, "value") for name in ("goal", "rating", "confidence")]
    call(partial(_optimize, jobs), Input("optimize", "n_clicks"), job, _STATE, _TICKED, *wishes)
    call(partial(_choose, jobs, menu), Input("chosen", "data"), _STATE)
    call(partial(_follow, jobs), Input("timer", "n_intervals"), job)


def _complain(error: Exception) -> None:
    """The last results stay on the page, greyed out."""
    words = f"{error}." if isinstance(error, InputError) else f"The model failed on this design: {error!r}."
    set_props("verdict", {"children": panels.capital(words), "className": "stale"})


def _show(bench: Workbench, asked: Any) -> list[Any]:
    shown = bench.document_at(asked["state"])
    pinned = bench.document_at(asked["pinned"]) if asked["pinned"] else None
    parts = {
        ("drawing", "figure"): charts.drawing(shown, pinned),
        ("curve", "figure"): charts.power_curve(shown, pinned),
        ("verdict", "children"): panels.verdict(shown),
        ("verdict", "className"): "good" if shown["feasible"] else "bad",
        ("caption", "children"): charts.caption(shown),
        ("trouble", "hidden"): shown["feasible"],
        ("failures", "children"): panels.other_failures(shown),
        ("suggestions", "children"): "Looking for what would mend it…",
        ("differences", "children"): panels.differences(shown, pinned, bench.controls),
        ("headlines", "children"): panels.headlines(shown, pinned),
        ("wholes", "children"): panels.wholes(shown),
        ("warnings", "children"): panels.warnings(shown),
    }
    return [parts[part] for part in _SHOWN]


def _suggest(bench: Workbench, settled: Any) -> list[Any]:
    state = settled["state"]
    plant, shown = bench.plant_at(state), bench.document_at(state)
    if shown["feasible"]:
        raise PreventUpdate
    usable = controls.usable(plant, bench.controls)
    near = {*controls.own(bench.leading(plant)), *bench.bounds, *state["values"]}
    rounds = [[key for key in usable if key in near], [key for key in controls.own(usable) if key not in near]]
    return panels.suggestions(shown, suggestions.of(plant, bench.plant, bench.controls, rounds))


def _band(bench: Workbench, asked: Any) -> tuple[Any, Any]:
    try:
        return bands.of(bench, asked["state"], asked["rating"]), asked
    except InputError as error:
        return f"No band. {panels.capital(str(error))}", asked


def _leading(bench: Workbench, _: Any, state: Any, ticked: Any) -> tuple[list[Any], list[Any], bool]:
    wind: list[Any] = []
    if state["wind"]:
        upload = bench.uploads.named(state["wind"])
        read = [html.P(as_known(line, upload)) for line in site.account(bench.document_at(state)["wind"])]
        wind = [html.P(f"The wind is that of {upload.name}. Keep a download in one folder with this file.")]
        wind += [html.Details([html.Summary("How it was read"), *read])] if read else []
    return rows.leading(bench, bench.plant_at(state), ticked), wind, not wind


def _others(bench: Workbench, _: Any, query: Any, state: Any, ticked: Any) -> list[Any]:
    return rows.others(bench, bench.plant_at(state), ticked, [*state["values"]], str(query or ""))


def _download(bench: Workbench, _: Any, state: Any) -> dict[str, str]:
    name, text = bench.file_at(state)
    return {"filename": name, "content": text, "type": "application/yaml"}


def _upload(bench: Workbench, dropped: Any, state: Any) -> None:
    bench.plant_at(state)  # a bad number must be mended first
    try:
        token = bench.uploads.add(dropped["name"], dropped["content"], bench.in_wind)
    except InputError as error:
        why = "; ".join(problem.removeprefix(f"{wind_source.KEY}: ") for problem in error.problems)
        set_props("refusal", {"children": f"{why}. The wind stays as it was."})
        return
    set_props("refusal", {"children": ""})
    _jump(state | {"wind": token})


def _optimize(jobs: Jobs, bench: Workbench, _: Any, token: Any, state: Any, *wishes: Any) -> None:
    """The one button starts and cancels."""
    if token:
        if job := jobs.named(token):
            job.cancelled = True
        _tell(None, "Cancelled. The design is as it was.")
        return

    def finish(best: Answer) -> None:
        _tell(None, f"{panels.outcome(optimizing.document(study, best))} {remark}".strip())
        _jump(state | {"values": state["values"] | optimizing.optimum(bench.plant_at(state), best)})

    try:
        study, remark = optimizing.study_at(bench, state, optimizing.Wishes(*wishes))
        _tell(jobs.start(Job(partial(optimizing.solve, study), finish)), "Searching…")
    except InputError as error:
        _tell(None, panels.capital(str(error)))


def _choose(jobs: Jobs, menu: Menu, bench: Workbench, chosen: Any, state: Any) -> None:
    if not chosen:
        raise PreventUpdate
    bench.plant_at(state)  # a bad number must be mended first
    job = Job(partial(menu.prepare, chosen["name"], state), lambda address: set_props("address", {"data": address}))
    _tell(jobs.start(job), "Preparing that plant…")


def _follow(jobs: Jobs, _bench: Workbench, _: Any, token: Any) -> None:
    job = jobs.named(token)
    if not token or (job and job.cancelled):
        return
    if job and job.is_alive():
        set_props("steps", {"children": f"{job.state} ({time.monotonic() - job.began:.0f} s)"})
    elif job and job.answer:
        job.finish(job.answer)
    else:
        _tell(None, f"The search ended without a design. {job.failure if job else ''}")


def _tell(token: str | None, words: str) -> None:
    """While a search runs the parameters are locked, since its answer holds for them as they were."""
    set_props("job", {"data": token})
    set_props("optimizer", {"children": words})
    set_props("optimize", {"children": "Cancel" if token else "Optimize"})
    set_props("progress", {"hidden": not token})
    set_props("steps", {"children": ""})
    set_props("timer", {"disabled": not token})
    for name in ("parameters", "menu", "reset", "choose", "calm"):
        set_props(name, {"disabled": bool(token)})


def _jump(state: Any) -> None:
    set_props("state", {"data": state})
    set_props("jumped", {"data": time.time()})
