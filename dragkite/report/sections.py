"""What a summary says, apart from how it is shown. The terminal and the report show the same sections."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from dragkite.concepts.drag.flight import settings as flight
from dragkite.concepts.drag.results import CONDITIONS, GROUPS, MASS_CASES
from dragkite.plant import keys
from dragkite.report.numbers import digits, label, quantity_of, show

Document = Mapping[str, Any]

_HEADLINES = (
    ("budget_per_area", "rated_power", "annual_energy", "capacity_factor", "budget", "rated_wind_speed"),
    ("altitude", "tether_force", "tether_diameter", "cable_count", "tether_mass", "max_airborne_mass"),
)


@dataclass(frozen=True)
class Section:
    title: str
    lines: Sequence[str] = ()
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    detail: bool = False  # whether it is only for the report, where it follows the figures


def verdict(saved: Document) -> str:
    if not saved["feasible"]:
        return "No feasible design was found; this one comes closest." if "optimization" in saved else "Infeasible."
    results = saved["results"]
    plant = f"{show('rated_power', results['rated_power'], 3)}, {show('annual_energy', results['annual_energy'], 3)}"
    if "optimization" not in saved:
        return f"Feasible: {plant}, a budget of {show('budget_per_area', results['budget_per_area'])}."
    study = saved["optimization"]
    best = f"{'highest' if study['sense'] == 'maximize' else 'lowest'} {study['objective']}"
    return f"Feasible: {plant}. The {best} is {show(study['objective'], study['value'], 7)}."


def condition(name: str, saved: Document) -> str:
    """What a margin's condition asks for, in words."""
    if name.startswith(keys.LIMITS):
        result, end = name.removeprefix(keys.LIMITS).split(".")
        limit = saved.get("optimization", {}).get("limits", {}).get(result, {}).get(end)
        return f"{label(result)} is at {'least' if end == 'min' else 'most'} {show(result, limit).removeprefix('= ')}"
    if name.startswith("range."):
        return f"the formula for {name.removeprefix('range.')} gives a valid value"
    return (CONDITIONS | flight.CONDITIONS).get(
        name, "the objective has a finite value" if name == "objective_defined" else name
    )


def design_sections(saved: Document) -> Iterator[Section]:
    results, margins = saved["results"], saved["margins"]
    if failing := {name: margin for name, margin in margins.items() if margin is None or margin < 0}:
        rows = [
            (name, show("", margin, 3), condition(name, saved))
            for name, margin in sorted(failing.items(), key=lambda item: item[1] or 0)
        ]
        yield Section("Conditions that fail", header=("Condition", "Margin", "It needs that"), rows=rows)
    pairs = [
        [text for name in pair for text in (label(name), show(name, results[name]))]
        for pair in zip(*_HEADLINES, strict=True)
    ]
    allowed = {case: results[f"max_airborne_mass_{case}"] for case in MASS_CASES}
    case = min((case for case in allowed if allowed[case] is not None), key=allowed.__getitem__)
    airframe = show("max_airframe_mass", results["max_airframe_mass"])
    yield Section(
        "Design",
        [f"The allowed mass is limited by {MASS_CASES[case]}; {airframe} is left for the airframe."],
        rows=pairs,
    )
    if built := saved["parameters"].get("built_for.air_density"):
        air = [show("site.air_density", density) for density in (built, saved["parameters"]["site.air_density"])]
        power = show("installed_power", results["installed_power"])
        line = f"The tether and the powertrain of {power} stay as built for air of {air[0]}. Here the air has {air[1]}."
        yield Section("As built", [line])
    if "optimization" in saved:
        yield from _optimization(saved)


def _optimization(saved: Document) -> Iterator[Section]:
    study = saved["optimization"]
    rows = []
    for key, ends in study["variables"].items():
        at = [
            word
            for end, word in (("min", "lower"), ("max", "upper"))
            if f"{keys.VARIABLES}{key}.{end}" in study["active"]
        ]
        state = "fixed" if ends["min"] == ends["max"] else f"at its {at[0]} bound" if at else ""
        rows.append(
            (key, show(key, saved["parameters"][key]), f"{show(key, ends['min'])} to {show(key, ends['max'])}", state)
        )
    if rows:
        yield Section("Variables", header=("Variable", "Optimum", "Bounds", ""), rows=rows)
    if not saved["feasible"]:
        return
    prices = saved.get("shadow_prices", {})
    lines = []
    for name in study["active"]:
        if name.startswith(keys.VARIABLES):
            key, _, end = name.removeprefix(keys.VARIABLES).rpartition(".")
            size = study["variables"][key][end]
            line = f"{label(key)} is at {'least' if end == 'min' else 'most'} {show(key, size)}"
        else:
            limited = name.removeprefix(keys.LIMITS).rpartition(".")[0]
            line, size = condition(name, saved), saved["results"].get(limited)
        if name == "wind_ceiling":
            name, size = "site.wind_ceiling", saved["parameters"]["site.wind_ceiling"]
            line = f"altitude is at most {show(name, size)}, the ceiling of the wind data"
        if prices.get(name):
            line += f": {_worth(name, prices[name], size or 0, study)}"
        lines.append(f"{line[0].upper()}{line[1:]}.")
    yield Section("What holds the design", lines or ["No bound, limit or condition: the optimum lies inside them all."])


def _worth(bound: str, price: float, size: float, study: Document) -> str:
    """A shadow price in words, for a step that is small beside the bound itself."""
    step = 10.0 ** int(f"{abs(size) / 10 or 1:e}".partition("e")[2])
    amount = "one unit" if step == 1 and not quantity_of(bound).unit else show(bound, step)
    gain = abs(price) * step
    share = f" ({digits(100 * gain / abs(study['value']), 2)} %)" if study["value"] else ""
    return (
        f"{amount} {'less' if bound.endswith('.min') else 'more'} is worth {show(study['objective'], gain, 3)}{share}"
    )


def design_details(saved: Document) -> Iterator[Section]:
    for group, quantities in GROUPS.items():
        rows = [
            (name, show(name, saved["results"][name]), q.meaning)
            for name, q in quantities.items()
            if name in saved["results"]
        ]
        if rows:
            yield Section(f"Results: {group.lower()}", header=("Result", "Value", "Meaning"), rows=rows, detail=True)
    rows = [(name, show("", margin, 3), condition(name, saved)) for name, margin in saved["margins"].items()]
    yield Section("Margins", header=("Condition", "Margin", "It needs that"), rows=rows, detail=True)


def inputs(saved: Document) -> Section:
    rows = [(key, show(key, value, 6), quantity_of(key).meaning) for key, value in saved["parameters"].items()]
    study = saved.get("optimization")
    lines = [f"The study is to {study['sense']} {study['objective']}, from the seed {study['seed']}."] if study else []
    for part in ("variables", "limits") if study else ():
        for name, ends in saved["optimization"][part].items():
            for key, value in ((f"optimize.{part}.{name}.{end}", value) for end, value in ends.items()):
                rows.append((key, show(key, value, 6), quantity_of(key).meaning))
    return Section("Inputs", lines, ("Key", "Value", "Meaning"), rows, detail=True)
