"""The reference of parameters and results, from their declarations."""

from docs.generate import markdown
from docs.generate.markdown import table
from dragkite.concepts.drag.flight import settings as flight
from dragkite.concepts.drag.results import CONDITIONS, GROUPS
from dragkite.model.materials import MATERIALS, PROPERTIES
from dragkite.model.quantity import Quantity
from dragkite.saved.record import Record

_RECORD = Record({"concept": "drag"})
keys, COLUMNS = _RECORD.keys, _RECORD.columns


def _parameters(section: str) -> str:
    rows = []
    for key, quantity in keys.parameters.items():
        if key.startswith(f"{section}.") and key.rpartition(".")[0] not in keys.materials:
            default = (
                f"{quantity.default:.4g}" if isinstance(quantity.default, float) else str(quantity.default).lower()
            )
            meaning = quantity.meaning + (f"; or `{keys.rival[key]}`" if key in keys.rival else "")
            rows.append(
                (
                    f"`{key.partition('.')[2]}`",
                    quantity.symbol,
                    quantity.valid_range,
                    default.replace("none", ""),
                    meaning,
                )
            )
    return f"### {section}\n\n" + table(("Key", "Symbol", "Takes", "Default", "Meaning"), rows)


def _results(title: str, quantities: dict[str, Quantity]) -> str:
    rows = [(f"`{name}`", quantity.symbol, quantity.unit, quantity.meaning) for name, quantity in quantities.items()]
    return f"### {title}\n\n" + table(("Name", "Symbol", "Unit", "Meaning"), rows)


def page() -> str:
    materials = [
        (f"`{name}`", *(f"{given[key]:.4g}" if key in given else "" for key in PROPERTIES))
        for name, given in MATERIALS.items()
    ]
    return markdown.page(
        "Parameters and results",
        "Symbols and equation numbers are those of Bauer 2021. A bare number is in the unit shown here.",
        "## Parameters",
        *map(_parameters, keys.plant_sections),
        "### Materials\n\nFrom Bauer 2021, Table 3.2. The nanotubes combine the best values of separate samples.",
        table(("Name", *(f"`{key}` ({quantity.unit})" for key, quantity in PROPERTIES.items())), materials),
        table(("Part", "Needs"), [(f"`{part}`", ", ".join(needed)) for part, needed in keys.materials.items()]),
        "## Results",
        *(_results(*group) for group in GROUPS.items()),
        _results("In flight, computed only when a study names one", flight.RESULTS),
        _results("Columns of power curves and time series", COLUMNS),
        "## Margins\n\nA margin is dimensionless, and negative where its condition is violated. One that does not "
        "apply to a plant is absent.",
        table(
            ("Name", "It needs that"),
            [
                *((f"`{name}`", words) for name, words in (CONDITIONS | flight.CONDITIONS).items()),
                ("`optimize.limits.<result>.min`, `.max`", "the result keeps that limit"),
                ("`range.<parameter>`", "the parameter's formula gives a valid value"),
                ("`objective_defined`", "the objective has a finite value"),
            ],
        ),
    )
