"""What a summary says of a comparison."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import PurePath

import numpy as np

from dragkite.plant.keys import LIMITS, VARIABLES
from dragkite.report.document import Document
from dragkite.report.numbers import chance
from dragkite.report.summary import confidence, costs, design, site
from dragkite.report.summary.design import Section
from dragkite.study.uncertain.band import WINS

_ACROSS = 4  # plants in a table, so that a terminal can hold it
_SHARED = {"site": "sites", "economics": "economics", "prices": "price books"}
_NOT_IN_A_VERDICT = ("Side by side", "Cost of energy by line", "Site, economics")
_WIND_FILE = "site.wind_data"

Row = Sequence[str]


def verdict(saved: Document) -> str:
    priced = [one for one in saved.members if one["feasible"] and one["results"].get("lcoe") is not None]
    failing = [one["name"] for one in saved.members if not one["feasible"]]
    sentences = [f"Infeasible: {', '.join(failing)}."] if failing else []
    if len(priced) < 2:
        alone = [f"{one['name']} costs {one.stated('lcoe', one['results']['lcoe'], 3)}." for one in priced]
        ranked = "Fewer than two plants are feasible and have a cost of energy, so none is ranked."
        return " ".join([*sentences, *alone, ranked])
    priced.sort(key=lambda one: one["results"]["lcoe"])
    sentences.insert(0, _contest(saved, priced) or _by_nominal_cost(*priced[:2]))
    unlike = [words for key, words in _SHARED.items() if saved["differences"].get(key)]
    return " ".join(sentences + ([f"But the {' and the '.join(unlike)} differ."] if unlike else []))


def _contest(saved: Document, priced: list[Document]) -> str:
    """Nothing, unless each of these plants has a chance to beat each other."""
    table, names = saved.get("chance_to_beat"), [one["name"] for one in saved.members]
    places = [names.index(one["name"]) for one in priced]
    chances = {at: {other: table[at][other] for other in places if other != at} for at in places} if table else {}
    if not chances or any(None in row.values() for row in chances.values()):
        return ""
    first = max(places, key=lambda at: min(chances[at].values()))
    second = min(chances[first], key=chances[first].__getitem__)
    costs = [saved.members[at].stated("lcoe", saved.members[at]["results"]["lcoe"], 3) for at in (first, second)]
    odds = f"beats {names[second]} with a chance of {chance(chances[first][second])}"
    nominal = f"Their costs of energy are {costs[0]} and {costs[1]}."
    if saved["winner"]:
        others = ", and the others at least as surely" if len(places) > 2 else ""
        return f"{names[first]} wins: it {odds}{others}. {nominal}"
    close = [names[first], *(names[at] for at, one in chances[first].items() if one < WINS)]
    return f"Too close to call: {', '.join(close)}. {names[first]} {odds}, and a winner needs {chance(WINS)}. {nominal}"


def _by_nominal_cost(first: Document, second: Document) -> str:
    costs = [one.stated("lcoe", one["results"]["lcoe"], 3) for one in (first, second)]
    if first["results"]["lcoe"] == second["results"]["lcoe"]:
        return f"{first['name']} and {second['name']} share the lowest cost of energy, {costs[0]}."
    lowest = f"{first['name']} has the lowest cost of energy, {costs[0]}; {second['name']} has {costs[1]}."
    return f"{lowest} Without their bands, that names no winner."


def compare_sections(saved: Document) -> Iterator[Section]:
    """A verdict leads with its answer, and keeps the rest for the report."""
    if not saved.get("verdict"):
        yield from _sections(saved)
        return
    yield _answer(saved)
    for section in _sections(saved):
        yield replace(section, detail=True) if section.title.startswith(_NOT_IN_A_VERDICT) else section


def _answer(saved: Document) -> Section:
    plants = sorted(saved.members, key=lambda one: one["results"]["lcoe"] if one["feasible"] else math.inf)
    rows, lines = [], []
    for one in plants:
        if not one["feasible"]:
            needs = "; ".join(design.condition(name, one) for name in _failing(one))
            lines.append(f"{one['name']} has no feasible design here. It needs that {needs}.")
            continue
        figures = [one.show(name, one["results"][name], 3) for name in ("rated_power", "annual_energy")]
        band = [confidence.band_range(one), chance(one["band"]["chance"])] if "band" in one else ["", ""]
        rows.append((one["name"], one.stated("lcoe", one["results"]["lcoe"], 3), *band, *figures))
    if kite := next((one for one in plants if one["feasible"] and one.presentation.part == "kite"), None):
        line, cost = next(iter(costs.by_line(kite).items()))
        largest = f"Its largest cost is {line}, with {chance(cost / kite['results']['lcoe'])} of the whole."
        chief = confidence.chief_inputs(kite) if "band" in kite else []
        most = (
            f" The input that matters most to its band is {chief[0].replace(' %)', ' % of the spread)')}."
            if chief
            else ""
        )
        lines.insert(0, f"The best kite is {kite['name']}{_close_kites(saved, kite)}. {largest}{most}")
    ceiling = plants[0]["parameters"].get("site.wind_ceiling") if "wind" in plants[0] else None
    if held := [
        one["name"] for one in plants if ceiling and _top(one) > 0.9 * ceiling and one.presentation.part == "kite"
    ]:
        lines.append(
            f"The wind data end at {ceiling:g} m, which holds {', '.join(held)} down; higher data may favour them."
        )
    if any("band" in one for one in plants):
        lines.append("The band holds eight in ten of the samples of the uncertain inputs in which a plant works.")
    lines.append("The shipped prices are those of a large farm on land, wherever the wind is from.")
    header = "Plant", "Cost of energy", "Band", "Chance to work", "Rating", "Energy"
    return Section("The answer", lines, header, rows)


def _close_kites(saved: Document, best: Document) -> str:
    """Those that the kite with the lowest nominal cost does not surely beat."""
    plants = saved.members
    if not (table := saved.get("chance_to_beat")):
        return ""
    chances = table[[one["name"] for one in plants].index(best["name"])]
    close = [
        f"{one['name']} ({chance(share)})"
        for one, share in zip(plants, chances, strict=True)
        if one.presentation.part == "kite" and share is not None and share < WINS
    ]
    return f", but its chance to beat {' or '.join(close)} is too close to call" if close else ""


def _top(plant: Document) -> float:
    return float(max((max(line["z"]) for line in plant.get("outlines", ())), default=0))


def _chances(saved: Document) -> Iterator[Section]:
    plants = saved.members
    if "chance_to_beat" not in saved or len(plants) < 2:
        return
    rows = [
        (one["name"], *("" if share is None else chance(share) for share in row))
        for one, row in zip(plants, saved["chance_to_beat"], strict=True)
    ]
    lines = [
        "The share of samples in which the row's plant works, and the column's costs more or does not work.",
        f"Most spreads are assumed. {confidence.LIMITS}",
    ]
    for at, section in enumerate(_tables("Chance to beat", plants, rows)):
        yield replace(section, lines=() if at else lines)


def _sections(saved: Document) -> Iterator[Section]:
    plants, differences = saved.members, saved["differences"]
    yield from _tables("Side by side", plants, [*_figures(plants), *_land(plants), *_reasons(plants)])
    yield from _chances(saved)
    yield from _tables("Cost of energy by line", plants, _cost_lines(plants))
    priced = [one for one in plants if "lcoe" in one["results"]]
    if priced:
        yield Section("What the costs leave out", [f"{one['name']}: {' '.join(costs.limits(one))}" for one in priced])
    shared = [*differences["site"], *differences["economics"], *differences.get("prices", ())]
    yield from _tables("Site, economics and prices that differ", plants, _inputs(plants, shared))
    if not differences["site"]:
        yield Section("Site", [_site(plants[0]), *_mean_wind(plants)])
        yield from (replace(one, detail=True) for one in site.wind_file(plants[0]))
    for concept, keys in differences["variants"].items():
        variants = [one for one in plants if one["concept"] == concept]
        yield from _tables(f"Inputs that differ among the {concept} plants", variants, _inputs(variants, keys))
    yield Section("How far the models are validated", list(_validation(plants)))
    for one in plants:
        if one["feasible"] and "optimization" in one:
            yield design.what_holds(one, f"What holds {one['name']}", detail=True)
        if "band" in one:
            yield confidence.spreads(one, f"Uncertain inputs of {one['name']}")
        yield design.inputs(one, f"Inputs of {one['name']}")


def _tables(title: str, plants: Sequence[Document], rows: Sequence[Row]) -> Iterator[Section]:
    """A column to a plant."""
    for start in range(0, len(plants) if rows else 0, _ACROSS):
        names = [one["name"] for one in plants[start : start + _ACROSS]]
        part = [(label, *cells[start : start + _ACROSS]) for label, *cells in rows]
        yield Section(
            title + (", continued" if start else ""), header=("", *names), rows=[row for row in part if any(row)]
        )


def _figures(plants: Sequence[Document]) -> Iterator[Row]:
    yield ("concept", *(one["concept"] for one in plants))
    for name in plants[0].presentation.compared:
        label = plants[0].quantity_of(name).label or name.replace("_", " ")
        yield (label, *(_stated(one, one.presentation.compared[name]) for one in plants))
        if name == "lcoe" and any("band" in one for one in plants):
            yield ("band, if it works", *(confidence.band_range(one) if "band" in one else "" for one in plants))
            yield ("chance to work", *(chance(one["band"]["chance"]) if "band" in one else "" for one in plants))


def _cost_lines(plants: Sequence[Document]) -> list[Row]:
    lines = [costs.by_line(one) for one in plants]
    largest = {words: max(one.get(words, 0) for one in lines) for each in lines for words in each}
    return [
        (words, *(plants[0].show("lcoe", one[words], 3) if words in one else "" for one in lines))
        for words in sorted(largest, key=largest.__getitem__, reverse=True)
    ]


def _stated(plant: Document, name: str) -> str:
    if (value := plant.numbers.get(name)) is None:
        return "n/a"
    return design.marked(plant, name) if name in plant["results"] else plant.show(name, value)


def _land(plants: Sequence[Document]) -> Iterator[Row]:
    for name in ("land_area", "overflown_area"):
        if any(name in one["results"] for one in plants):
            yield (name.replace("_", " "), *(_stated(one, name) for one in plants))


def _reasons(plants: Sequence[Document]) -> Iterator[Row]:
    """What each study aimed at and what holds its optimum, or which conditions fail."""
    lists = {"optimized for": _goal, "by the method": _method, "held by": _holders, "infeasible: fails": _failing}
    for label, listing in lists.items():
        for line, cells in enumerate(zip_longest(*map(listing, plants), fillvalue="")):
            yield ("" if line else label, *cells)


def _goal(plant: Document) -> list[str]:
    return [design.goal(plant)] if "optimization" in plant else []


def _method(plant: Document) -> list[str]:
    return [plant["optimization"].get("method", "quick")] if "optimization" in plant else []


def _failing(plant: Document) -> list[str]:
    return [
        name for name, margin in plant["margins"].items() if not plant["feasible"] and (margin is None or margin < 0)
    ]


def _holders(plant: Document) -> list[str]:
    if "optimization" not in plant or not plant["feasible"]:
        return []
    active = plant["optimization"]["active"]
    return list(dict.fromkeys(_holder(plant, name, active) for name in active)) or ["no bound, limit or condition"]


def _holder(plant: Document, name: str, active: Sequence[str]) -> str:
    if not name.startswith((VARIABLES, LIMITS)):
        return name
    stem, _, end = name.rpartition(".")
    key = stem.removeprefix(VARIABLES).removeprefix(LIMITS)
    equality = f"{stem}.min" in active and f"{stem}.max" in active
    words = "is" if equality else {"min": "at least", "max": "at most"}[end]
    limit = plant["optimization"]["limits"].get(key, {}).get(end)  # text, if it is a formula
    return f"{key} {words} {plant.show(key, limit if isinstance(limit, int | float) else plant.numbers.get(key), 3)}"


def _inputs(plants: Sequence[Document], keys: Sequence[str]) -> list[Row]:
    return [(key, *(_input(one, key) for one in plants)) for key in keys]


def _input(plant: Document, key: str) -> str:
    if key == _WIND_FILE and "wind" in plant:
        return f"{PurePath(plant['wind']['file']).name}, hash {plant['wind']['sha256'][:6]}"
    value = plant["parameters"].get(key, plant.known.defaults.get(key))
    return "" if key not in plant.known.parameters else "not set" if value is None else plant.show(key, value, 6)


def _site(plant: Document) -> str:
    given = {key: value for key, value in plant["parameters"].items() if key.startswith("site.")}
    usual = {key for key, value in given.items() if value == plant.known.defaults.get(key)}
    facts = [f"{key.removeprefix('site.')} {_input(plant, key)}" for key in given if key not in usual]
    return f"All stand at one site: {'; '.join(facts)}."


def _mean_wind(plants: Sequence[Document]) -> list[str]:
    """By which a reader can tell that the wind is the one that was meant."""
    if not (profiles := [one["mean_profile"] for one in plants if "mean_profile" in one]):
        return []
    tallest = max(profiles, key=lambda profile: profile["heights"][-1])
    heights = [height for height in (30, 100, 200) if height <= tallest["heights"][-1]]
    speeds = np.interp(np.log1p(heights), np.log1p(tallest["heights"]), tallest["speeds"])
    means = ", ".join(f"{speed:.1f} m/s at {height} m" for height, speed in zip(heights, speeds, strict=True))
    return [f"Its mean wind is {means}."] if means else []


def _validation(plants: Sequence[Document]) -> Iterator[str]:
    names: dict[str, list[str]] = {}
    for one in plants:
        names.setdefault(one["validation"], []).append(one["name"])
    return (f"{', '.join(those)}: {words}" for words, those in names.items())
