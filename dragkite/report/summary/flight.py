"""What a summary says of flight."""

from collections import Counter
from collections.abc import Iterator, Sequence

from dragkite.core.flight_layout import FlightLayout
from dragkite.report.document import Document, Entry
from dragkite.report.numbers import evenly, percent
from dragkite.report.summary import design
from dragkite.report.summary.design import Section
from dragkite.study.flying import simulator_of

_ROWS = 11


def layout_of(saved: Document) -> FlightLayout:
    return simulator_of(saved.known.concept).layout(saved)


def verdict(saved: Document) -> str:
    counts = Counter(point["status"] for point in saved["points"])
    flown = counts.pop("ok", 0)
    text = f"Flown at {flown} of {len(saved['points'])} wind speeds"
    text += "".join(f"; {status.replace('_', ' ')} at {count}" for status, count in counts.items()) + "."
    if (ratio := saved["results"].get("flown_energy_ratio")) is not None:
        energy = saved.show("annual_energy", saved["results"]["flown_annual_energy"], 3)
        text += f" It yields {energy}, {percent(ratio)} of {layout_of(saved).beside.energy}."
    return text if saved["feasible"] else f"{design.verdict(saved)} {text}"


def flight_sections(saved: Document) -> Iterator[Section]:
    if flown := [
        (saved.label(name), saved.stated(name, saved["results"][name]))
        for name in saved.known.flown
        if name in saved["results"]
    ]:
        whole = saved["results"].get("flown_annual_energy") is not None
        yield Section("In flight, from calm to cut-out" if whole else "In flight", rows=flown)
    if "flight" not in saved:
        return
    flight, points, layout = saved["flight"], saved["points"], layout_of(saved)
    some = [points[at] for at in evenly(len(points), _ROWS)] if len(points) > 2 * _ROWS else points
    yield Section(
        "Flights", layout.lines, ("wind", "status", *_labels(saved, layout.columns)), _rows(saved, some, layout.columns)
    )
    everything = [name for name in points[0] if name not in ("wind_speed", "status")]
    yield Section(
        "All flights",
        (),
        ("wind", "status", *_labels(saved, everything)),
        _rows(saved, points[:500], everything),
        True,
    )
    rows = [
        (key, saved.show(key, value), ("default" if key in flight["defaults"] else ""), saved.quantity_of(key).meaning)
        for key, value in flight["settings"].items()
    ]
    yield Section("Simulation settings", (), ("Key", "Value", "", "Meaning"), rows, True)


def _labels(saved: Document, columns: Sequence[str]) -> list[str]:
    own = layout_of(saved).labels
    return [own.get(name) or saved.label(name) for name in columns]


def _rows(saved: Document, points: list[Entry], columns: Sequence[str]) -> list[list[str]]:
    return [
        [saved.show("wind_speed", p["wind_speed"]), p["status"], *(saved.show(name, p[name], 3) for name in columns)]
        for p in points
    ]


_TETHER_COLUMNS = {
    "wind_speed": "wind",
    "tether_sag": "most sag",
    "tether_clearance": "least clearance",
    "tether_drag_force": "mean drag",
    "straight_drag_force": "if straight",
    "force_at_kite": "mean force at the kite",
    "straight_force": "if straight",
}


def tether_shape(saved: Document) -> Iterator[Section]:
    if found := saved.get("flight", {}).get("tether"):
        line = "The flight has a straight tether. This is how a real one would hang between the same ends."
        rows = [[saved.show(name, row[name], 3) for name in _TETHER_COLUMNS] for row in found]
        yield Section("The tether's shape", [line], list(_TETHER_COLUMNS.values()), rows)
