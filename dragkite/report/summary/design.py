"""What a summary says, apart from how it is shown. The terminal and the report show the same sections."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from dragkite.core.overrides import OVERRIDE
from dragkite.core.quantity import Quantity
from dragkite.plant.keys import CONFIDENCE, LIMITS, VARIABLES
from dragkite.report.document import Document, Entry, scale_of
from dragkite.report.numbers import digits, percent


@dataclass(frozen=True)
class Section:
    title: str
    lines: Sequence[str] = ()
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    detail: bool = False  # whether it is only for the report, where it follows the figures


def search_state(stage: str, objective: Quantity, best: float, feasible: bool) -> str:
    """How far an optimization has come."""
    if not feasible:
        return f"{stage}: nothing feasible yet"
    divisor, unit = scale_of(objective, abs(best))
    return f"{stage}: best so far {digits(best / divisor, 6)} {unit}".rstrip() + ", feasible"


def method(study: Entry) -> str:
    """The search that ran, in words. Results of the first releases name none."""
    if "method" not in study:
        return "gradients from many starts"
    if study["method"] == "quick":
        return "quick: gradients from many starts"
    if study["method"] != "cma":
        return str(study["method"])
    return "cma: CMA-ES, then a polish by gradients" if study["polish"] else "cma: CMA-ES alone, with no gradients"


def verdict(saved: Document) -> str:
    if saved.get("optimization", {}).get("finished") is False:
        return f"Unfinished: the search was stopped, and this is its best design so far. {_state(saved)}"
    return _state(saved)


def _state(saved: Document) -> str:
    failing = [name for name, margin in saved["margins"].items() if margin is None or margin < 0]
    if failing == [CONFIDENCE]:
        asked = saved["optimization"]["confidence"]
        reached = percent(asked + saved["margins"][CONFIDENCE])
        return f"No design was found with a confidence of {percent(asked)}; the best reaches {reached}."
    if not saved["feasible"]:
        words = "No feasible design was found; this one comes closest." if "optimization" in saved else "Infeasible."
        return f"{words} It yields no energy." if (saved["margins"].get("yields_energy") or 0) < 0 else words
    results = saved["results"]
    plant = ", ".join(saved.show(name, results[name], 3) for name in ("rated_power", "annual_energy"))
    if "optimization" not in saved:
        return f"Feasible: {plant}, {saved.filled(saved.presentation.verdict)}."
    study = saved["optimization"]
    name = study["objective"]
    return (
        f"Feasible: {plant}. The {goal(saved)} is {saved.stated(name, study['value'], 4 if saved.caveat(name) else 7)}."
    )


def goal(saved: Document) -> str:
    """What an optimization looked for, such as "lowest cost of energy"."""
    name, sense = saved["optimization"]["objective"], saved["optimization"]["sense"]
    statistic, confidence = saved["optimization"].get("statistic", "nominal"), saved["optimization"].get("confidence")
    of = (
        {"nominal": "", "mean": "mean "}.get(statistic)
        if isinstance(statistic, str)
        else f"{percent(statistic)} quantile of the "
    )
    sure = f" with a confidence of {percent(confidence)}" if confidence else ""
    return f"{'highest' if sense == 'maximize' else 'lowest'} {of}{saved.quantity_of(name).label or name}{sure}"


def condition(name: str, saved: Document) -> str:
    """What a margin's condition asks for, in words."""
    if name.startswith(LIMITS):
        result, end = name.removeprefix(LIMITS).split(".")
        limit = saved.get("optimization", {}).get("limits", {}).get(result, {}).get(end)
        return _at_most(saved, result, end, limit)
    if name == CONFIDENCE:
        return f"the chance that all conditions hold is at least {percent(saved['optimization']['confidence'])}"
    if name.startswith("range."):
        return f"the formula for {name.removeprefix('range.')} gives a valid value"
    return saved.known.conditions.get(name, "the objective has a finite value" if name == "objective_defined" else name)


def _at_most(saved: Document, name: str, end: str, value: Any) -> str:
    shown = saved.show(name, value).removeprefix("= ")
    return f"{saved.label(name)} is at {'least' if end == 'min' else 'most'} {shown}"


def design_sections(saved: Document) -> Iterator[Section]:
    results, margins = saved["results"], saved["margins"]
    if failing := {name: margin for name, margin in margins.items() if margin is None or margin < 0}:
        failed = [
            (name, saved.show("", margin, 3), condition(name, saved))
            for name, margin in sorted(failing.items(), key=lambda item: item[1] or 0)
        ]
        yield Section("Conditions that fail", header=("Condition", "Margin", "It needs that"), rows=failed)
    headlines = [(saved.label(name), marked(saved, name)) for name in saved.presentation.headlines if name in results]
    half = math.ceil(len(headlines) / 2)
    rows = [(*left, *right) for left, right in zip_longest(headlines[:half], headlines[half:], fillvalue=("", ""))]
    remarks = {title: [*map(saved.filled, lines)] for title, lines in saved.presentation.remarks(saved.numbers).items()}
    yield Section("Design", remarks.pop("Design", ()), rows=rows)
    yield from (Section(title, lines) for title, lines in remarks.items())
    yield from _own(saved)
    yield from _references(saved)


def optimum_sections(saved: Document) -> Iterator[Section]:
    if "optimization" in saved:
        yield from variables(saved)
        if saved["feasible"] and saved["optimization"].get("finished", True):
            yield what_holds(saved, "What holds the design")


def marked(saved: Document, name: str) -> str:
    return saved.stated(name, saved["results"][name]) + (
        " (overridden)" if OVERRIDE + name in saved["parameters"] else ""
    )


def _own(saved: Document) -> Iterator[Section]:
    """The results that the user has overridden, and those that they have defined."""
    overrides = {key.removeprefix(OVERRIDE): by for key, by in saved["parameters"].items() if key.startswith(OVERRIDE)}
    for title, given in (("Overridden results", overrides), ("Your own results", saved.get("formulas", {}))):
        rows = [
            (name, saved.stated(name, saved["results"][name]), by if isinstance(by, str) else "a given value")
            for name, by in given.items()
        ]
        if rows:
            yield Section(title, header=("Result", "Value", "From"), rows=rows)


def _references(saved: Document) -> Iterator[Section]:
    ours, rows = saved["results"]["annual_energy"], []
    for curve in saved.get("reference_curves", ()):
        wind = f"{curve['height']:g} m" if curve["height"] else "the reference height"
        share = percent(curve["annual_energy"] / ours if ours else None)
        rows.append((curve["name"], wind, saved.show("annual_energy", curve["annual_energy"]), share))
    if rows:
        line = "Each curve's energy on this site, at this plant's availability, and as it is: not scaled to this air."
        yield Section("Reference curves", [line], ("Curve", "Its wind is at", "Energy", "Of ours"), rows)


def variables(saved: Document) -> Iterator[Section]:
    study = saved["optimization"]
    rows = []
    for key, ends in study["variables"].items():
        at = [
            word for end, word in (("min", "lower"), ("max", "upper")) if f"{VARIABLES}{key}.{end}" in study["active"]
        ]
        state = "fixed" if ends["min"] == ends["max"] else f"at its {at[0]} bound" if at else ""
        rows.append(
            (
                key,
                saved.show(key, saved["parameters"][key]),
                f"{saved.show(key, ends['min'])} to {saved.show(key, ends['max'])}",
                state,
            )
        )
    if rows:
        yield Section("Variables", [_search(study)], ("Variable", "Optimum", "Bounds", ""), rows)


def _search(study: Entry) -> str:
    line = f"Method {method(study)}. It evaluated {study['evaluations']:,} designs"
    return f"{line}, and a second, independent run confirmed the optimum." if study.get("confirmed") else f"{line}."


def what_holds(saved: Document, title: str, detail: bool = False) -> Section:
    lines = [line[0].upper() + line[1:] + "." for line in _holding(saved, saved["optimization"])]
    return Section(title, lines or ["No bound, limit or condition: the optimum lies inside them all."], detail=detail)


def _holding(saved: Document, study: Entry) -> Iterator[str]:
    """Each active bound, limit and condition, with what loosening it is worth."""
    prices = saved.get("shadow_prices", {})
    for name in study["active"]:
        stem, _, end = name.rpartition(".")
        key = stem.removeprefix(VARIABLES).removeprefix(LIMITS)
        line, size = condition(name, saved), saved["results"].get(key)
        if name.startswith(VARIABLES):
            size = study["variables"][key][end]
            line = _at_most(saved, key, end, size)
        elif name == CONFIDENCE and prices.get(name):
            yield f"{line}: one point less is worth {saved.show(study['objective'], abs(prices[name]) / 100, 2)}"
            continue
        elif name == "wind_ceiling":
            name, size = "site.wind_ceiling", saved["parameters"]["site.wind_ceiling"]
            line = f"altitude is at most {saved.show(name, size)}, the ceiling of the wind data"
        elif {f"{stem}.min", f"{stem}.max"} <= set(study["active"]):  # an equality, which has one price
            if end != ("max" if prices.get(f"{stem}.max") else "min"):
                continue
            line = f"{saved.label(key)} is {saved.show(key, size)}"
        yield f"{line}: {_worth(saved, name, prices[name], size or 0, study)}" if prices.get(name) else line


def _worth(saved: Document, bound: str, price: float, size: float, study: Entry) -> str:
    """A shadow price in words, for a step that is small beside the bound itself."""
    step = 10.0 ** int(f"{abs(size) / 10 or 1:e}".partition("e")[2])
    amount = "one unit" if step == 1 and not saved.quantity_of(bound).unit else saved.show(bound, step)
    gain = abs(price) * step
    share = f" ({digits(100 * gain / abs(study['value']), 2)} %)" if study["value"] else ""
    direction = "less" if bound.endswith(".min") else "more"
    return f"{amount} {direction} is worth {saved.show(study['objective'], gain, 3)}{share}"


def design_details(saved: Document) -> Iterator[Section]:
    for group, quantities in saved.known.concept.groups.items():
        rows = [(name, marked(saved, name), q.meaning) for name, q in quantities.items() if name in saved["results"]]
        if rows:
            yield Section(f"Results: {group.lower()}", header=("Result", "Value", "Meaning"), rows=rows, detail=True)
    rows = [(name, saved.show("", margin, 3), condition(name, saved)) for name, margin in saved["margins"].items()]
    yield Section("Margins", header=("Condition", "Margin", "It needs that"), rows=rows, detail=True)


def inputs(saved: Document, title: str = "Inputs") -> Section:
    rows = [
        (key, saved.show(key, value, 6), saved.quantity_of(key).meaning) for key, value in saved["parameters"].items()
    ]
    study = saved.get("optimization")
    lines = (
        [f"The study is to {study['sense']} {study['objective']}, from the seed {study['seed']}, by {method(study)}."]
        if study
        else []
    )
    for part in ("variables", "limits") if study else ():
        for name, ends in saved["optimization"][part].items():
            for key, value in ((f"optimize.{part}.{name}.{end}", value) for end, value in ends.items()):
                rows.append((key, saved.show(key, value, 6), saved.quantity_of(key).meaning))
    return Section(title, lines, ("Key", "Value", "Meaning"), rows, detail=True)
