"""The reference of parameters and results, from their declarations."""

from collections.abc import Iterator

from docs.generate import markdown
from docs.generate.markdown import table
from dragkite import concepts
from dragkite.core.quantity import Quantity, Spread, declared
from dragkite.physics.materials import MATERIALS, Material
from dragkite.plant.keys import Keys, of
from dragkite.saved.record import Record

_SHARED = ("site", "economics")


def _spread(spread: Spread | None) -> str:
    if not spread:
        return ""
    shares = (
        f"log-normal, factor {spread.factor:g}"
        if spread.factor
        else f"triangular, {spread.low:g} to {spread.high:g} times"
    )
    return f". Spread: {shares}"


def _parameters(keys: Keys, section: str) -> str:
    rows = []
    for key, quantity in keys.parameters.items():
        if key.startswith(f"{section}.") and key.rpartition(".")[0] not in keys.materials:
            default = (
                f"{quantity.default:.4g}" if isinstance(quantity.default, float) else str(quantity.default).lower()
            )
            meaning = quantity.meaning + "".join(f"; or `{other}`" for other in keys.rivals.get(key, ()))
            meaning += _spread(keys.spreads.get(key))
            name = f"`{key.partition('.')[2]}`"
            rows.append((name, quantity.symbol, quantity.valid_range, default.replace("none", ""), meaning))
    return f"### {section}\n\n" + table(("Key", "Symbol", "Takes", "Default", "Meaning"), rows)


def _results(title: str, quantities: dict[str, Quantity]) -> str:
    rows = [(f"`{name}`", quantity.symbol, quantity.unit, quantity.meaning) for name, quantity in quantities.items()]
    return f"### {title}\n\n" + table(("Name", "Symbol", "Unit", "Meaning"), rows)


def _concept(name: str) -> Iterator[str]:
    keys = of(name)
    yield f"## Parameters of `concept: {name}`"
    yield from (_parameters(keys, section) for section in keys.plant_sections if section not in (*_SHARED, "define"))
    if keys.materials:
        yield table(("Material", "Needs"), [(f"`{part}`", ", ".join(needs)) for part, needs in keys.materials.items()])
    yield f"## Results of `concept: {name}`"
    yield from (_results(*group) for group in keys.concept.groups.items())
    if keys.flown:
        yield _results("In flight, computed only when a study names one", keys.flown)
    yield _results("Columns of tables", Record({"concept": name}).columns)
    yield "### Margins"
    yield table(("Name", "It needs that"), [(f"`{margin}`", words) for margin, words in keys.conditions.items()])


def page() -> str:
    materials = [
        (f"`{name}`", *(f"{given[key]:.4g}" if key in given else "" for key in declared(Material)))
        for name, given in MATERIALS.items()
    ]
    margins = [
        ("`optimize.limits.<result>.min`, `.max`", "the result keeps that limit"),
        ("`range.<parameter>`", "the parameter's formula gives a valid value"),
        ("`optimize.confidence`", "the chance that all conditions hold is at least that"),
        ("`objective_defined`", "the objective has a finite value"),
    ]
    return markdown.page(
        "Parameters and results",
        "Symbols and equation numbers are those of Bauer 2021. A bare number is in the unit shown here. "
        "The [spreads](confidence.md) are assumed, but for the airframe's mass. A turbine has narrower ones for its "
        "availability and upkeep.",
        "## All concepts",
        *(_parameters(of(concepts.DEFAULT), section) for section in _SHARED),
        "### Materials\n\nFrom Bauer 2021, Table 3.2. The nanotubes combine the best values of separate samples.",
        table(("Name", *(f"`{key}` ({quantity.unit})" for key, quantity in declared(Material).items())), materials),
        "### Margins\n\nA margin is dimensionless, and negative where its condition is violated. One that does not "
        "apply to a plant is absent. Each concept adds its own to these.",
        table(("Name", "It needs that"), margins),
        *(part for name in concepts.NAMES for part in _concept(name)),
    )
