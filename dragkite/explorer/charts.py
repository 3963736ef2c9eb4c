"""The plant's drawing and its power curve, as the plain data that Plotly draws in the browser."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from dragkite.core.presentation import Outline
from dragkite.core.quantity import Array
from dragkite.report import scale_drawing
from dragkite.report.document import Document
from dragkite.report.scale_drawing import ScaleDrawing

Chart = dict[str, Any]

_INK, _QUIET, _BLUE, _PINNED, _WIND, _GRID = "#1c2530", "#55616e", "#0072b2", "#c77700", "#dcecf7", "#edf0f3"
_LINES: dict[str, Chart] = {
    "turbine": {"color": "#a9b1ba", "width": 1.3},
    "return": {"color": _BLUE, "width": 1.3, "dash": "dot"},
    "path": {"color": _BLUE, "width": 1.5},
    "tether": {"color": _QUIET, "width": 1},
    "solid": {"color": _INK, "width": 2.4},
}
_GHOST = {"color": _PINNED, "width": 1.2, "dash": "dash"}
_LAYOUT = {"font": {"family": "system-ui, sans-serif", "size": 12, "color": _QUIET}, "showlegend": False}
_AXIS = {"gridcolor": _GRID, "zeroline": False, "fixedrange": True}
_GROUND = {"showgrid": False, "showline": True, "linecolor": _QUIET}


def drawing(shown: Document, pinned: Document | None) -> Chart:
    """The wind's profile, the side view and the front view, in one frame and so to one scale."""
    now = scale_drawing.of(shown)
    outlines = _finite(now.outlines)
    ghost = (
        [outline for outline in _finite(scale_drawing.of(pinned).outlines) if outline.role != "turbine"]
        if pinned
        else []
    )
    if not outlines:
        return {"data": [], "layout": {"xaxis": {"visible": False}, "yaxis": {"visible": False}}}
    top = 1.1 * max(outline.z.max() for outline in outlines + ghost)
    extents = [np.concatenate([view(outline)[0] for outline in outlines + ghost]) for view in (now.side, now.front)]
    gap = 0.06 * max(sum(map(np.ptp, extents)), 3 * top)
    traces, middles, edge = [*_profile(now, top, 2.2 * gap)], [1.1 * gap], 2.2 * gap
    for view, extent in zip((now.side, now.front), extents, strict=True):
        width = max(np.ptp(extent), 3 * gap)
        middles.append(edge + gap + width / 2)
        shift = middles[-1] - (extent.min() + extent.max()) / 2
        traces += [_lines(ghost, view, shift, _GHOST)] if ghost else []
        for role, line in _LINES.items():
            traces += [_lines(own, view, shift, line)] if (own := [one for one in outlines if one.role == role]) else []
        edge += gap + width
    names = {"tickvals": middles, "ticktext": ["mean wind", "from the side", "from upwind"], "tickangle": 0}
    across = {"range": [0, edge + gap / 2], "constrain": "domain"}
    up = {"range": [0, top], "scaleanchor": "x", "constraintoward": "bottom", "ticksuffix": " m ", "nticks": 6}
    axes = {"xaxis": _AXIS | _GROUND | names | across, "yaxis": _AXIS | up}
    return {"data": traces, "layout": _LAYOUT | axes | {"margin": {"l": 58, "r": 4, "t": 4, "b": 24}}}


def caption(shown: Document) -> str:
    """What the drawing's lines are."""
    outlines = scale_drawing.of(shown).outlines
    colours = {"path": "Blue", "return": "Dotted", "turbine": "Grey"}
    labels = {colours[outline.role]: outline.label for outline in outlines if outline.label and outline.role in colours}
    return " ".join(f"{colour}: {label}." for colour, label in labels.items())


def _finite(outlines: list[Outline]) -> list[Outline]:
    return [outline for outline in outlines if np.isfinite([outline.x, outline.y, outline.z]).all()]


def _lines(outlines: list[Outline], view: Callable[[Outline], tuple[Array, Array]], shift: float, line: Chart) -> Chart:
    """One trace for all, since Plotly's time goes by their number."""
    across, up = ([np.append(view(outline)[axis], np.nan) for outline in outlines] for axis in (0, 1))
    return _trace(np.concatenate(across) + shift, np.concatenate(up), line=line)


def _profile(now: ScaleDrawing, top: float, width: float) -> Iterator[Chart]:
    wind = np.nan_to_num(now.wind.astype(float))
    if not wind.any():
        return
    across = np.minimum(wind / np.interp(top, now.heights, wind), 1.3)  # a wide frame shows more than the top
    yield _trace(width * across, now.heights, fill="tozerox", fillcolor=_WIND, line={"width": 0})
    marked = min(top, now.heights[-1]) * np.array([0.2, 0.55, 0.9])
    words = [f" {speed:.1f} m/s" for speed in np.interp(marked, now.heights, wind)]
    yield _trace(
        np.zeros_like(marked), marked, mode="text", text=words, textposition="middle right", textfont={"size": 11}
    )


def _trace(x: Array, y: Array, **style: Any) -> Chart:
    return {"x": np.round(x, 3).tolist(), "y": np.round(y, 4).tolist(), "mode": "lines"} | style


def power_curve(shown: Document, pinned: Document | None) -> Chart:
    """Over the wind's distribution, which has no scale. Below cut-in a plant is on the ground and draws no power."""
    curve, rating = shown.tables["power_curve"], shown["results"]["rated_power"] or 1
    divisor, unit = shown.scale("power", rating)
    often = 0.8 * rating / divisor * curve["probability"] / (curve["probability"][1:].max() or 1)
    shade = {"fill": "tozeroy", "fillcolor": _WIND, "line": {"width": 0}, "hoverinfo": "skip"}
    traces = [_trace(curve["wind_speed"], np.minimum(often, rating / divisor), **shade)]
    hover = f"%{{y:.3~f}} {unit} at %{{x:.1f}} m/s<extra></extra>"
    for one, line in ((pinned, _GHOST | {"width": 2}), (shown, {"color": _BLUE, "width": 2.5})):
        if one:
            table = one.tables["power_curve"]
            power = np.maximum(table["power"], 0) / divisor
            traces.append(_trace(table["wind_speed"], power, line=line, hovertemplate=hover))
    wind = _title(shown.filled("Wind speed at {site.reference_height} (m/s)"))
    axes = {
        "xaxis": _AXIS | _GROUND | {"title": wind, "nticks": 7},
        "yaxis": _AXIS | {"rangemode": "tozero", "nticks": 6, "ticksuffix": f" {unit} "},
    }
    return {"data": traces, "layout": _LAYOUT | axes | {"margin": {"l": 64, "r": 8, "t": 8, "b": 42}}}


def _title(text: str) -> Chart:
    return {"text": text, "standoff": 6, "font": {"size": 12}}
