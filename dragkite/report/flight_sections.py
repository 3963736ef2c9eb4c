"""What a summary says of flight."""

from collections import Counter
from collections.abc import Iterator, Sequence

from dragkite.report import sections
from dragkite.report.document import Document, Entry
from dragkite.report.numbers import evenly, percent
from dragkite.report.sections import Section

_ROWS = 11
_COLUMNS = ("power", "steady_power", "loop_time", "mean_azimuth", "lowest_altitude", "peak_lift")


def has_circle(saved: Document) -> bool:
    """Whether the power that a flight is compared with is that of a circle, and not of the steady model."""
    return "flight.loop_radius" in saved["parameters"]


def verdict(saved: Document) -> str:
    counts = Counter(point["status"] for point in saved["points"])
    flown = counts.pop("ok", 0)
    text = f"Flown at {flown} of {len(saved['points'])} wind speeds"
    text += "".join(f"; {status.replace('_', ' ')} at {count}" for status, count in counts.items()) + "."
    if (ratio := saved["results"].get("flown_energy_ratio")) is not None:
        energy = saved.show("annual_energy", saved["results"]["flown_annual_energy"], 3)
        designed = "the energy on the designed circle" if has_circle(saved) else "the steady model's energy"
        text += f" It yields {energy}, {percent(ratio)} of {designed}."
    return text if saved["feasible"] else f"{sections.verdict(saved)} {text}"


def flight_sections(saved: Document) -> Iterator[Section]:
    if flown := [
        (saved.label(name), saved.stated(name, saved["results"][name]))
        for name in saved.known.flown
        if name in saved["results"]
    ]:
        yield Section("In flight, from calm to cut-out", rows=flown)
    if "flight" not in saved:
        return
    flight, points = saved["flight"], saved["points"]
    settings = flight["settings"]
    path = settings["simulation.path"]
    stated = {
        "simulation.mass_fraction": f"airborne mass {saved.show('flown_mass', flight['airborne_mass'])}",
        "simulation.max_roll_angle": f"roll limit {settings['simulation.max_roll_angle']:g} deg",
        "simulation.path": f"path {path.replace('_', ' ') if isinstance(path, str) else 'by target points'}",
        "simulation.integrator": f"{settings['simulation.integrator']} in steps of {flight['time_step']:.2g} s",
    }
    if (share := settings.get("simulation.mass_fraction")) is not None:
        stated["simulation.mass_fraction"] += f", {percent(share)} of the allowed"
    elif "simulation.kite_mass" not in settings:
        known = not saved["parameters"].keys().isdisjoint(("override.kite_mass", "override.airframe_mass"))
        stated["simulation.mass_fraction"] += (
            ", from the known mass" if known else ", with the airframe estimated to ±50 %"
        )
    lines = [
        "Flown with: "
        + "; ".join(words + " (default)" * (key in flight["defaults"]) for key, words in stated.items())
        + "."
    ]
    lines.append(_targets(saved))
    some = [points[at] for at in evenly(len(points), _ROWS)] if len(points) > 2 * _ROWS else points
    yield Section("Flights", lines, ("wind", "status", *_labels(saved, _COLUMNS)), _rows(saved, some, _COLUMNS))
    everything = [name for name in points[0] if name not in ("wind_speed", "status")]
    yield Section(
        "All flights",
        (),
        ("wind", "status", *_labels(saved, everything)),
        _rows(saved, points[:500], everything),
        True,
    )
    rows = [
        (key, saved.show(key, value), "default" * (key in flight["defaults"]), saved.quantity_of(key).meaning)
        for key, value in settings.items()
    ]
    yield Section("Simulation settings", (), ("Key", "Value", "", "Meaning"), rows, True)


def _targets(saved: Document) -> str:
    targets = saved["flight"]["targets"]
    if saved["flight"]["settings"]["simulation.path"] == "round":
        return saved.filled(f"{len(targets)} target points lie on a circle with a radius of {{flight.loop_radius}}.")
    corners = ", ".join(f"({point['azimuth']:.3g}, {point['elevation']:.3g})" for point in targets)
    return f"Target points in degrees of azimuth and elevation: {corners}."


def _labels(saved: Document, columns: Sequence[str]) -> list[str]:
    own = {"steady_power": "designed power"} if has_circle(saved) else {}
    return [own.get(name) or saved.label(name) for name in columns]


def _rows(saved: Document, points: list[Entry], columns: Sequence[str]) -> list[list[str]]:
    return [
        [saved.show("wind_speed", p["wind_speed"]), p["status"], *(saved.show(name, p[name], 3) for name in columns)]
        for p in points
    ]
