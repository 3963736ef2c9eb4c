"""The tether's real shape along flights that were flown with a straight one. It does not act back on them."""

from collections.abc import Callable

import numpy as np

from dragkite.core.concept import Design, Flights
from dragkite.core.quantity import Array, Quantity, Values
from dragkite.physics import atmosphere, hanging

_INSTANTS, _DRAWN = 160, 10  # of a loop
_NEAR = hanging.ELEMENTS // 10  # nodes that are low only because the anchor is

COLUMNS = {
    "tether_sag": Quantity("", "m", "Greatest distance of the tether from a straight line"),
    "tether_clearance": Quantity("", "m", "Lowest height of the tether past its first tenth, or where it dips"),
    "tether_drag_force": Quantity("", "N", "The tether's drag as the kite feels it"),
    "straight_drag_force": Quantity("", "N", "The same for a straight tether"),
    "force_at_kite": Quantity("", "N", "Tether force at the kite"),
    "straight_force": Quantity("", "N", "Tether force in the flight, which is taken as that at the ground"),
    "instant": Quantity("", "s", "Time of a drawn shape"),
}


def _line(design: Design, wing_area: float, anchor_height: float, wind_speed: float) -> hanging.Line:
    """Its mass and its drag are those of the results, and so follow any override."""
    site, length, results = design.inputs.site, design.inputs.tether.length, design.results

    def air(above_anchor: Array) -> tuple[Array, Array]:
        height = np.maximum(anchor_height + above_anchor, 0.1)
        return atmosphere.density(site, height), wind_speed * atmosphere.shear(site, height)

    return hanging.Line(
        results["tether_mass"] / length, 4 * wing_area * results["tether_drag"] / length, site.gravity, air
    )


def added(
    found: Flights, trace: Callable[[float], Values], design: Design, wing_area: float, anchor_height: float = 0
) -> Flights:
    """With the shape in the loop that is shown, and in the lightest and the strongest wind that give power."""
    curve, shown = found.tables["flown_power_curve"], found.entries["flight"]["loop"]["wind_speed"]
    working = curve["wind_speed"][(curve["status"] == "ok") & (curve["power"] > 0)]
    ends = (working.min(), working.max()) if len(working) else ()
    speeds = {*ends, *([shown] if found.entries["flight"]["loop"]["status"] == "ok" else [])}
    rows = []
    tables: dict[str, Values] = {}
    for speed in sorted(speeds):
        table, shapes = _along(
            found.tables["loop"] if speed == shown else trace(speed),
            _line(design, wing_area, anchor_height, speed),
            anchor_height,
        )
        rows.append({"wind_speed": speed} | _summary(table))
        tables |= {"tether": table, "tether_shapes": shapes} if speed == shown else {}
    found.entries["flight"]["tether"] = rows
    return found._replace(tables=found.tables | tables, warnings=[*found.warnings, *_warnings(rows)])


def _along(series: Values, line: hanging.Line, anchor_height: float) -> tuple[Values, Values]:
    """The tether at even instants of a time series, and the nodes of a few of those."""
    distinct = np.append(True, np.diff(series["time"]) > 1e-6)
    time = series["time"][distinct]
    position = np.column_stack([series["downwind"], series["sideways"], series["altitude"] - anchor_height])[distinct]
    velocity = np.gradient(position, time, axis=0, edge_order=2)
    acceleration = np.gradient(velocity, time, axis=0, edge_order=2)
    at = np.unique(np.searchsorted(time, np.linspace(time[0], time[-1], _INSTANTS)))
    spin, force = hanging.rotation(position[at], velocity[at], acceleration[at]), series["force"][distinct][at]
    shape = hanging.shape(line, position[at], spin, force)
    heights = shape.nodes[..., 2] + anchor_height
    counted = (np.arange(len(heights)) >= _NEAR)[:, None] | (heights < anchor_height)
    table = {
        "time": time[at],
        "tether_sag": hanging.sag(shape.nodes),
        "tether_clearance": np.where(counted, heights, np.inf).min(axis=0),
        "tether_drag_force": np.linalg.norm(shape.drag, axis=-1),
        "straight_drag_force": np.linalg.norm(hanging.straight_drag(line, position[at], spin), axis=-1),
        "force_at_kite": np.linalg.norm(shape.pull, axis=-1),
        "straight_force": force,
    }
    lowest = np.nan_to_num(table["tether_clearance"], nan=np.inf).argmin()
    drawn = np.unique([*np.linspace(0, len(at), _DRAWN, endpoint=False).astype(int), lowest])
    nodes = shape.nodes[:, drawn].swapaxes(0, 1).reshape(-1, 3)
    instants = np.repeat(time[at][drawn], len(heights))
    return table, {
        "instant": instants,
        "downwind": nodes[:, 0],
        "sideways": nodes[:, 1],
        "altitude": nodes[:, 2] + anchor_height,
    }


def _summary(table: Values) -> Values:
    """The worst sag and clearance, and the mean forces, over the instants that have a shape."""
    known = np.isfinite(table["tether_sag"])
    ways = {"tether_sag": np.max, "tether_clearance": np.min}
    found = {
        name: ways.get(name, np.mean)(table[name][known]) if known.any() else np.nan for name in table if name != "time"
    }
    return found | {"share_without_shape": 1 - known.mean()}


def _warnings(rows: list[Values]) -> list[str]:
    failing = {
        "the tether would touch the ground": [row for row in rows if row["tether_clearance"] < 0],
        "at times the force is too low to hold the tether in a steady shape": [
            row for row in rows if row["share_without_shape"]
        ],
    }
    winds = {words: " and ".join(f"{row['wind_speed']:g}" for row in some) for words, some in failing.items()}
    return [f"{words} at {speeds} m/s" for words, speeds in winds.items() if speeds]
