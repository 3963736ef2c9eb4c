"""The parameters as rows of the page: a tick, a name, a box for the number, and a slider."""

import json
from typing import Any

from dash import dcc, html

from dragkite.explorer import controls
from dragkite.explorer.controls import Control, tidy
from dragkite.explorer.workbench import Workbench
from dragkite.plant.spec import Spec
from dragkite.report.numbers import digits

_MOST = 6  # that a search shows


def leading(bench: Workbench, plant: Spec, ticked: list[Any]) -> list[Any]:
    return [_row(bench.controls[key], plant, ticked, bench.plant) for key in bench.leading(plant)]


def others(bench: Workbench, plant: Spec, ticked: list[Any], changed: list[str], query: str) -> list[Any]:
    """Those that match a search; without one, those that are ticked or changed."""
    first, usable = bench.leading(plant), controls.usable(plant, bench.controls)

    def rows(keys: list[str]) -> list[Any]:
        return [_row(bench.controls[key], plant, ticked, bench.plant, key in usable, explained=True) for key in keys]

    if not query.strip():
        keys = [key for key in usable if key not in first and (key in ticked or key in changed)]
        return [html.Details([html.Summary(f"{len(keys)} more, ticked or changed"), *rows(keys)])] if keys else []
    found = [key for key, control in bench.controls.items() if control.matches(query)]
    keys = sorted((key for key in found if key not in first), key=lambda key: bench.controls[key].rank(query))
    remarks = [f"{bench.controls[key].label} is above." for key in found if key in first]
    remarks += [f"{len(keys) - _MOST} more match; add a word."] if len(keys) > _MOST else []
    return [*rows(keys[:_MOST]), html.P(" ".join(remarks) if found else "No parameter matches.", className="quiet")]


def _row(
    control: Control, plant: Spec, ticked: list[Any], start: Spec, usable: bool = True, explained: bool = False
) -> Any:
    key, span = control.key, control.span
    about = [html.P(f"{control.meaning} ({key})", className="quiet")] * explained
    if not usable:
        value = str(plant.parameters.get(key, "")) if key != "site.wind_data" else ""
        why = control.locked or "The wind file takes its place."
        return html.Div(
            [html.Span(control.label + (f": {value}" if value else "")), *about, html.P(why, className="quiet")],
            className="row locked",
        )
    given = plant.settings.values.get(key)
    number = plant.values.get(key, given) / control.divisor if isinstance(given, float) else None
    box = {"part": "box", "key": key}
    tick = dcc.Checklist(
        [{"label": f"Let the optimizer change {control.label.lower()}", "value": key, "disabled": not span}],
        ([key] if key in ticked else []),
        id={"part": "tick", "key": key},
        className="tick",
    )
    parts = [
        tick,
        html.Label(
            control.label, htmlFor=json.dumps(box, sort_keys=True, separators=(",", ":")), title=control.meaning
        ),
        dcc.Input(_typed(number), "text", id=box, debounce=True, placeholder=_start(control, start), className="box"),
        html.Span(control.unit, className="unit"),
        _slider(control, number),
    ]
    return html.Div([*parts, *about], className="row", **_named(key))


def _slider(control: Control, number: float | None) -> Any:
    """A parameter without a span has a hidden one, so that one callback serves all rows."""
    low, high, step = (tidy(value / control.divisor) for value in control.span or (0, 1, 1))
    slider = dcc.Input(number, "range", id={"part": "slider", "key": control.key}, min=low, max=high, step=step)
    name = html.Span(f"{control.label}{f' in {control.unit}' * bool(control.unit)}, slider", className="unseen")
    ends: dict[str, Any] = {"data-low": digits(low, 3), "data-high": digits(high, 3)}
    return html.Label([name, slider], className="slider", hidden=not control.span, **ends)


def _named(key: str) -> dict[str, Any]:
    return {"data-key": key}


def _typed(number: float | None) -> str:
    return "" if number is None else digits(number).replace(",", "")


def _start(control: Control, start: Spec) -> str:
    """What an empty box stands for."""
    given = start.settings.values.get(control.key, "not set")
    if isinstance(given, float):
        return _typed(given / control.divisor)
    return "formula" if callable(given) else str(given)
