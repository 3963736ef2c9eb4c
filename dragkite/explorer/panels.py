"""The results in words and bars. Dash shows every string as text, whatever it holds."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from dash import html

from dragkite.core.presentation import Bar
from dragkite.costs.results import void
from dragkite.explorer.controls import Control
from dragkite.explorer.suggestions import Suggestion
from dragkite.report.document import Document
from dragkite.report.summary import design

_SMALL = 0.005  # of a whole: a part that gets no bar


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def failing(shown: Document) -> list[str]:
    """What each failing condition asks for, the worst first."""
    margins = {name: margin or 0 for name, margin in shown["margins"].items() if margin is None or margin < 0}
    return [design.condition(name, shown) for name in sorted(margins, key=margins.__getitem__)]


def verdict(shown: Document) -> str:
    return design.verdict(shown) if shown["feasible"] else f"Infeasible: it needs that {failing(shown)[0]}."


def other_failures(shown: Document) -> list[Any]:
    return [html.P(f"It also needs that {words}.") for words in failing(shown)[1:]]


def headlines(shown: Document, pinned: Document | None) -> list[Any]:
    """A tile is one element, since the browser's time goes by their number. The style sheet adds its attributes."""
    return [_tile(name, shown, pinned) for name in shown.presentation.headlines if name in shown["results"]]


def _tile(name: str, shown: Document, pinned: Document | None) -> Any:
    parts: list[Any] = [shown.show(name, shown["results"][name])]
    if shown.caveat(name):
        parts.append(html.Small(shown.caveat(name)))
    if pinned:
        state = pinned.show if pinned.caveat(name) == shown.caveat(name) else pinned.stated
        parts.append(html.Ins(f"pinned: {state(name, pinned['results'].get(name))}"))
    words: dict[str, Any] = {"data-name": name, "data-label": capital(shown.label(name))}
    meaningless = void([name]) and not shown["feasible"]
    return html.Li(parts, title=shown.quantity_of(name).meaning, className=("void" if meaningless else ""), **words)


def differences(shown: Document, pinned: Document | None, controls: Mapping[str, Control]) -> str:
    """The inputs in which the pinned design differs."""
    if not pinned:
        return ""
    now, then = shown["parameters"], pinned["parameters"]
    keys = [key for key in controls if not controls[key].locked and key in then and now.get(key) != then[key]]
    parts = [f"{pinned.label(key)} {pinned.show(key, then[key])}" for key in keys]
    parts += ["other wind data"] if now.get("site.wind_data") != then.get("site.wind_data") else []
    verb = "has" if pinned["feasible"] else "is infeasible and has"
    return f"The pinned design, in orange, {verb} {', '.join(parts)}." if parts else "This design is pinned."


def wholes(shown: Document) -> list[Any]:
    """Where mass and money go."""
    numbers, presentation = shown.numbers, shown.presentation
    if None in (numbers["investment"], numbers["rated_power"]):
        return []
    bars = presentation.parts(numbers) or [bar for bar in presentation.bars(numbers) if bar.like]
    bars = bars or [presentation.cost_lines.bar(numbers)._replace(allowed=None)]
    return [html.Div([*_whole(shown, bar)]) for bar in bars]


def _whole(shown: Document, bar: Bar) -> Iterator[Any]:
    total, largest = sum(bar.parts.values()), max(map(abs, bar.parts.values()), default=0) or 1
    yield html.H2(f"{bar.title}: {shown.show(bar.like, total, 3)}")
    if aside := "; ".join(filter(None, (shown.caveat(bar.like), _allowed(shown, bar)))):
        yield html.P(capital(aside), className="quiet")
    parts = sorted(bar.parts.items(), key=lambda part: -part[1])
    small = [value for _, value in parts if abs(value) < _SMALL * abs(total)]
    parts = [part for part in parts if abs(part[1]) >= _SMALL * abs(total)] + (
        [("the rest", sum(small))] if any(small) else []
    )
    for words, value in parts:
        amount: dict[str, Any] = {"data-amount": shown.show(bar.like, value, 3)}
        yield html.Div(words, className="part", style={"--share": f"{max(value, 0) / largest:.3f}"}, **amount)


def _allowed(shown: Document, bar: Bar) -> str:
    if bar.allowed is None:
        return ""
    most = shown.show(bar.like, bar.allowed, 3)
    if bar.like != "investment":
        return f"allowed: {most}"
    return f"pays up to {most}" if bar.allowed > 0 else "it never pays"


def warnings(shown: Document) -> list[Any]:
    remarks = [shown.filled(line) for lines in shown.presentation.remarks(shown.numbers).values() for line in lines]
    warnings = [html.P(f"{capital(warning)}.", className="warning") for warning in shown["warnings"]]
    return [*warnings, html.P(" ".join(remarks))]


def suggestions(shown: Document, found: Sequence[Suggestion]) -> list[Any]:
    """Buttons that make each change."""
    if not found:
        return [html.P("No single change was found that mends it. Optimize, or go back to the start.")]
    whole = [suggestion for suggestion in found if suggestion.whole]
    buttons = []
    for suggestion in whole or found:
        verb = "Raise" if suggestion.value > shown["parameters"][suggestion.key] else "Lower"
        words = f"{verb} {shown.label(suggestion.key)} to {shown.show(suggestion.key, suggestion.value)}"
        buttons.append(html.Button(words, id={"suggestion": suggestion.key, "to": repr(suggestion.value)}))
    return [html.P("To mend it:" if whole else "To mend a part of it:"), *buttons]


def outcome(best: Document) -> str:
    """Of an optimization, whose conditions include the study's limits."""
    if not best["feasible"]:
        return f"{design.verdict(best)} It needs that {', and that '.join(failing(best))}."
    bounds = [best.label(name) for name in best["optimization"]["active"] if name in best.known.bounds]
    held = f" It is held by the {', the '.join(bounds)}." if bounds else ""
    warnings = "".join(f" {capital(warning)}." for warning in best["search_warnings"])
    goal = design.goal(best).replace(name := best["optimization"]["objective"], best.label(name))
    return f"Found the {goal}.{held}{warnings} Method {design.method(best['optimization'])}."
