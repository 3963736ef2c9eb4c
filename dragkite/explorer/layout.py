"""The page, before any result is in it. The stores hold all that a tab has changed."""

from typing import Any

from dash import dcc, html

from dragkite.explorer import optimizing
from dragkite.explorer.menu import Menu
from dragkite.explorer.panels import capital
from dragkite.explorer.uploads import MAX_MEGABYTES
from dragkite.explorer.workbench import Workbench
from dragkite.plant.keys import CONFIDENCE, LIMITS

_LIVE: dict[str, Any] = {"role": "status"}


def page(menu: Menu, address: str) -> Any:
    bench, state = menu.at(address)
    description = str(bench.study.values.get("description", ""))
    title = html.Div([html.H1(bench.plant.name), html.P(description, className="quiet")])
    plants = [
        html.Option(words, value=name, selected=name == menu.name_of(bench)) for name, words in menu.names.items()
    ]
    actions = [
        html.Label(["Plant ", html.Select(plants, id="menu")]),
        html.Button("Pin", id="pin", title="Keep this design to compare with"),
        html.Button("Unpin", id="unpin", hidden=True),
        html.Button("Back to the start", id="reset"),
        html.Button("Download", id="download", title="A YAML file that dragkite run turns into the same numbers"),
    ]
    header = html.Header([title, html.Div(actions, className="actions")])
    verdict = html.P("Working it out…", id="verdict", **_LIVE)
    return html.Main([header, verdict, _inputs(bench), *_results(bench), *_stores(bench, state, menu.name_of(bench))])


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
    confidence = bench.study.values.get(CONFIDENCE)
    wishes = [
        _wish("rating", "Rating", "kW", "", "free"),
        _wish("confidence", "Chance to work", "%", f"{100 * confidence:g}" if confidence else "", "any"),
    ]
    hint = " ".join(["It frees the ticked parameters.", *(f"{capital(limit)}." for limit in limits)])
    wind = [html.Button("Use my wind file", id="choose"), html.Button("Remove", id="calm", hidden=True)]
    parts = [
        html.Fieldset(
            [*parameters, html.Div([html.H2("What to ask of the optimum"), *wishes], className="ruled")],
            id="parameters",
        ),
        html.Div(optimize, className="actions"),
        html.Div([html.Progress(), html.P(id="steps")], id="progress", hidden=True),
        html.P(hint, className="quiet"),
        html.P(" ".join(f"{capital(warning)}." for warning in bench.warnings), id="optimizer", **_LIVE),
        html.Div(wind, className="actions ruled"),
        html.P(f"Or drop it on the page, up to {MAX_MEGABYTES} MB. It stays on this computer.", className="quiet"),
        html.Div(id="wind"),
        html.P(id="refusal", role="alert"),
    ]
    return html.Section(parts, id="inputs")


def _wish(name: str, label: str, unit: str, value: str, empty: str) -> Any:
    box = dcc.Input(value, "text", id=name, debounce=True, placeholder=empty, className="box")
    return html.Div(
        [html.Span(), html.Label(label, htmlFor=name), box, html.Span(unit, className="unit")], className="wish"
    )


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
                html.Div(id="bands", className="waiting", hidden=not banded(bench)),
                html.Div([curve, html.Div(id="wholes")], className="figures"),
                html.Div(id="warnings"),
                html.P(presentation.source, className="quiet"),
            ],
            id="numbers",
            className="result",
        ),
    ]


def banded(bench: Workbench) -> bool:
    return "lcoe" in bench.start.presentation.headlines


def _stores(bench: Workbench, state: dict[str, Any], name: str) -> list[Any]:
    stores = {
        "state": state,
        "pinned": None,
        "ticked": [*bench.bounds],
        "asked": None,  # the state and the pinned one, once the server is free for them
        "busy": False,
        "settled": None,  # the state, once the sliders have come to rest
        "sampling": False,  # whether the server is working out a band
        "unbanded": None,  # the state and the rating whose band is asked for
        "banded": None,  # those whose band is shown
        "chosen": None,  # in the menu
        "address": None,  # of the page to go on to
        "jumped": 0,  # changes when the state does by other means than a row, so that the rows are made anew
        "dropped": None,
        "job": None,
        "facts": {
            "divisors": {key: one.divisor for key, one in bench.controls.items()},
            "megabytes": MAX_MEGABYTES,
            "plant": name,
        },
    }
    timer = dcc.Interval(id="timer", interval=400, disabled=True)
    return [*(dcc.Store(id=key, data=data) for key, data in stores.items()), timer, dcc.Download(id="file")]
