"""Tables for a notebook, with the numbers in the units in which Python gives them. All text is escaped."""

import math
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

import numpy as np

from dragkite.core.quantity import Quantity
from dragkite.plant.spec import Spec

PLAIN = Quantity("", "", "")
"""Of a value that has no declaration, such as a margin."""


def shown(quantity: Quantity, value: Any) -> str:
    """A value with its unit, as plain text; an array as its range. Every value in a notebook passes through here."""
    numbers = np.asarray(math.nan if value is None else value)
    if numbers.dtype.kind not in "iuf":
        return str(value)
    known = numbers[~np.isnan(numbers)]
    if not known.size:
        return "n/a"
    ends = dict.fromkeys(_digits(end) for end in (known.min(), known.max()))
    gaps = ", or n/a" if known.size < numbers.size else ""
    return f"{' to '.join(ends)} {quantity.unit}".strip() + gaps + f" ({quantity.caveat})" * bool(quantity.caveat)


def _digits(number: float) -> str:
    return f"{number:,.0f}" if 1e4 <= abs(number) < 1e12 else f"{number:,.5g}"


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    body = "".join(_row("td", row) for row in rows)
    return f"<table><thead>{_row('th', header)}</thead><tbody>{body}</tbody></table>" if body else ""


def _row(tag: str, cells: Sequence[str]) -> str:
    return "<tr>" + "".join(f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in cells) + "</tr>"


def listing(kind: str, values: Mapping[str, Any], quantities: Mapping[str, Quantity]) -> str:
    """A row to each name, with its value and its meaning."""
    declared = {name: quantities.get(name, PLAIN) for name in values}
    rows = [(name, shown(quantity, values[name]), quantity.meaning) for name, quantity in declared.items()]
    return table((kind, "Value", "Meaning"), rows)


def folded(title: str, html: str) -> str:
    return f"<details><summary>{escape(title)}</summary>{html}</details>" if html else ""


def whole(title: str, *parts: str) -> str:
    """The classes keep Jupyter from reading the text between two dollar signs as a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(title)}</b></p>{"".join(parts)}</div>'


def of_plant(plant: Spec) -> str:
    batch = f", a batch of shape {plant.shape}" if plant.shape else ""
    description = plant.values.get("description")
    return whole(
        f"{plant.name}: a {plant.keys.concept.name} plant{batch}",
        paragraph(description) if description else "",
        listing("Parameter", plant.parameters, plant.keys.parameters),
    )
