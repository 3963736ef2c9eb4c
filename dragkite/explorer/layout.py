"""The page, before any result is in it. The stores hold all that a tab has changed."""

from typing import Any

from dash import dcc, html

from dragkite.explorer import optimizing
from dragkite.explorer.panels import capital
from dragkite.explorer.uploads import MAX_MEGABYTES
from dragkite.explorer.workbench import Workbench
from dragkite.plant.keys import LIMITS

_LIVE: dict[str, Any] = {"role": "status"}


def page(bench: Workbench) -> Any:
    description = str(bench.study.values.get("description", ""))
    title = html.Div([html.H1(bench.plant.name), html.P(description, className="quiet")])
    actions = [
        html.Button("Pin", id="pin", title="Keep this design to compare with"),
        html.Button("Unpin", id="unpin", hidden=True),
        html.Button("Back to the start", id="reset"),
        html.Button("Download", id="download", title="A YAML file that dragkite run turns into the same numbers"),
    ]
    header = html.Header([title, html.Div(actions, className="actions")])
    verdict = html.P("Working it out…", id="verdict", **_LIVE)
    return html.Main([header, verdict, _inputs(bench), *_results(bench), *_stores(bench)])


def _inputs(bench: Workbench) -> Any:
    goals = [goal.words for goal in optimizing.goals(bench)]
    limits = [
        f"{bench.start.label(key)}: {bench.start.show(key, value)}"
        for key, value in bench.study.values.items()
        if key.startswith(LIMITS)
    ]
    search = dcc.Input("", "search", id="search", debounce=0.2, placeholder="Search all other parameters")
    parameters = [
        html.Div(id="leading"),
        html.Label([html.Span("Search all other parameters", className="unseen"), search]),
        html.Div(id="others"),
    ]
    optimize = [
        html.Button("Optimize", id="optimize", className="primary"),
        dcc.RadioItems(
            {words: ("for the " if len(goals) == 1 else "") + words for words in goals}, goals[0], id="goal"
        ),
    ]
    hint = " ".join(["It frees the ticked parameters.", *(f"{capital(limit)}." for limit in limits)])
    wind = [html.Button("Use my wind file", id="choose"), html.Button("Remove", id="calm", hidden=True)]
    parts = [
        html.Fieldset(parameters, id="parameters"),
        html.Div(optimize, className="actions ruled"),
        html.Div([html.Progress(), html.P(id="steps")], id="progress", hidden=True),
        html.P(hint, className="quiet"),
        html.P(" ".join(f"{capital(warning)}." for warning in bench.warnings), id="optimizer", **_LIVE),
        html.Div(wind, className="actions ruled"),
        html.P(f"Or drop it on the page, up to {MAX_MEGABYTES} MB. It stays on this computer.", className="quiet"),
        html.P(id="wind"),
        html.P(id="refusal", role="alert"),
    ]
    return html.Section(parts, id="inputs")


def _results(bench: Workbench) -> list[Any]:
    def chart(name: str, still: bool) -> Any:
        config: Any = {"staticPlot": still, "displayModeBar": False}
        empty = {"layout": {"xaxis": {"visible": False}, "yaxis": {"visible": False}}}
        return html.Div(dcc.Graph(id=name, figure=empty, config=config, responsive=True), className=name)

    title = html.Div([html.H2("The plant, to scale"), html.P(id="caption", className="quiet")], className="title")
    curve = html.Div(
        [
            html.H2("Power at the grid"),
            html.P("Shaded: how often the wind has each speed", className="quiet"),
            chart("curve", still=False),
        ]
    )
    presentation = bench.start.presentation
    return [
        html.Section([title, chart("drawing", still=True)], id="plant", className="result"),
        html.Section([html.Div(id="failures"), html.Div(id="suggestions")], id="trouble", hidden=True),
        html.Section(
            [
                html.P(id="differences"),
                html.Ul(id="headlines"),
                html.Div([curve, html.Div(id="wholes")], className="figures"),
                html.Div(id="warnings"),
                html.P(presentation.source, className="quiet"),
            ],
            id="numbers",
            className="result",
        ),
    ]


def _stores(bench: Workbench) -> list[Any]:
    stores = {
        "state": bench.first_state,
        "pinned": None,
        "ticked": [*bench.bounds],
        "asked": None,  # the state and the pinned one, once the server is free for them
        "busy": False,
        "settled": None,  # the state, once the sliders have come to rest
        "jumped": 0,  # changes when the state does by other means than a row, so that the rows are made anew
        "dropped": None,
        "job": None,
        "facts": {"divisors": {key: one.divisor for key, one in bench.controls.items()}, "megabytes": MAX_MEGABYTES},
    }
    timer = dcc.Interval(id="timer", interval=400, disabled=True)
    return [*(dcc.Store(id=name, data=data) for name, data in stores.items()), timer, dcc.Download(id="file")]
