"""What a summary says of the tether's shape in flight."""

from collections.abc import Iterator

from dragkite.report.document import Document
from dragkite.report.summary.design import Section

_COLUMNS = {
    "wind_speed": "wind",
    "tether_sag": "most sag",
    "tether_clearance": "least clearance",
    "tether_drag_force": "mean drag",
    "straight_drag_force": "if straight",
    "force_at_kite": "mean force at the kite",
    "straight_force": "if straight",
}


def shape(saved: Document) -> Iterator[Section]:
    if found := saved.get("flight", {}).get("tether"):
        line = "The flight has a straight tether. This is how a real one would hang between the same ends."
        rows = [[saved.show(name, row[name], 3) for name in _COLUMNS] for row in found]
        yield Section("The tether's shape", [line], list(_COLUMNS.values()), rows)
