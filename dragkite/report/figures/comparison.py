"""The figures of a comparison: the power curves over the wind's distribution, and the costs stacked."""

from collections.abc import Container, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.patches import Patch

from dragkite.report.document import Document
from dragkite.report.figures import confidence, style
from dragkite.report.figures.plant import side_by_side
from dragkite.report.figures.style import GREY, INK, Drawing
from dragkite.report.numbers import digits
from dragkite.report.summary import costs
from dragkite.saved.tables import Table

_UNLIKE = 2.0  # ratio of ratings from which the curves are also drawn as shares of them
_SMALL = 0.04  # share of a cost of energy below which a line gets no colour of its own
_MOST_DRAWN = 6  # plants, to one scale
_OTHER = "smaller lines"
_TONES = [colormaps["tab20"](at) for at in (*range(0, 14, 2), 16, 18, *range(1, 14, 2), 17, 19)]  # without its greys


class Line(NamedTuple):
    plant: Document
    curve: Table
    marks: dict[str, Any]


def drawings(saved: Document) -> Iterator[Drawing]:
    feasible = [one for one in saved.members if one["feasible"]]
    if banded := [one for one in feasible if one.get("band", {}).get("chance")]:
        yield confidence.bands(banded)
    if any(one["results"].get("investment") for one in saved.members):
        yield _costs(saved)
    if drawn := [one for one in feasible if one.get("outlines")][:_MOST_DRAWN]:
        yield side_by_side(drawn)
    if "power_curves" in saved.tables:
        yield _power_curves(saved, list(_lines(saved, saved.tables["power_curves"])))


def _name(plant: Document, width: int) -> str:
    return style.wrapped(plant["name"], width) + ("\n(infeasible)" if not plant["feasible"] else "")


def _lines(saved: Document, table: Table) -> Iterator[Line]:
    for at, plant in enumerate(saved.members):
        rows = table["plant"] == at + 1
        lap, turn = divmod(at, len(style.COLOURS))
        if rows.any():
            marks = {"color": style.COLOURS[turn], "ls": ("-", "--", "-.", ":")[lap % 4]}
            yield Line(plant, {name: column[rows] for name, column in table.items()}, marks)


def _power_curves(saved: Document, lines: list[Line]) -> Drawing:
    """Winds at different heights never share an axis."""
    heights = sorted({line.plant["curve_height"] for line in lines})
    ratings = [line.curve["power"].max() for line in lines]
    panels = ["power", "share" if max(ratings) > _UNLIKE * min(ratings) else "energy_distribution"]
    figure = style.figure(9.5, 6 + 0.1 * len(lines))
    grid = figure.subplots(2, len(heights), squeeze=False, sharex="col", sharey="row", height_ratios=(1.7, 1))
    for column, height in zip(grid.T, heights, strict=True):
        here = [line for line in lines if line.plant["curve_height"] == height]
        for axes, name in zip(column, panels, strict=True):
            _panel(saved, axes, name, here, lines)
        _winds(column[0], here)
        column[-1].set(
            xlabel=f"Wind speed at {height:g} m (m/s)", xlim=(0, max(one.curve["wind_speed"][-1] for one in here))
        )
    handles = [handle for axes in grid[0] for handle in axes.get_lines()]
    figure.legend(
        handles, [handle.get_label() for handle in handles], loc="outside upper center", ncols=min(4, len(lines))
    )
    caption = "The power curves over the wind's distribution, which is shaded."
    caption += " Winds that differ are dotted, each in the colour of the first plant that meets it."
    if any(line.plant["curve_height"] != line.plant["parameters"]["site.reference_height"] for line in lines):
        caption += " The plants have different reference heights, so each wind is carried up by its own site's profile."
    if len(heights) > 1:
        caption += " A saved design whose wind profile is not at hand stays at its own reference height."
    return Drawing("power_curves", caption, figure)


def _panel(saved: Document, axes: Any, name: str, here: Sequence[Line], lines: Sequence[Line]) -> None:
    divisor, title = 0.01, "Share of rated power (%)"
    if name != "share":
        words = {"power": "Power at the grid"}.get(name, "")
        divisor, title = style.scaled(saved, name, [line.curve[name].max() for line in lines], words, 24)
    for plant, curve, marks in here:
        values = curve["power"] / (curve["power"].max() or 1) if name == "share" else curve[name]
        energy = plant.stated("annual_energy", plant["results"]["annual_energy"], 3)
        axes.plot(curve["wind_speed"], values / divisor, label=f"{_name(plant, 28)}\n{energy}", **marks)
    axes.set_ylabel(title)
    axes.get_lines()[0].sticky_edges.y.append(0)


def _winds(axes: Any, lines: Sequence[Line]) -> None:
    """Each distribution once. If there are several, each is outlined in the colour of the first plant that meets it."""
    peak = max(line.curve["probability"][1:].max() for line in lines)
    distinct: list[Line] = []
    for line in lines:
        if not any(_is_same_wind(line.curve, other.curve, 0.01 * peak) for other in distinct):
            distinct.append(line)
    behind = axes.twinx()
    for _, curve, marks in distinct:
        alike = [line.curve for line in lines if _is_same_wind(line.curve, curve, 0.01 * peak)]
        longest = max(alike, key=lambda one: one["wind_speed"][-1])
        wind, share = longest["wind_speed"], 100 * longest["probability"]
        behind.fill_between(wind, share, color=GREY, alpha=0.22 / len(distinct), lw=0)
        if len(distinct) > 1:
            behind.plot(wind, share, ":", color=marks["color"], lw=1)
    behind.set(ylabel="Time with this wind, shaded (% per m/s)", ylim=(0, 105 * peak or 1))
    behind.grid(visible=False)
    behind.spines["right"].set_visible(True)
    axes.set_zorder(behind.get_zorder() + 1)
    axes.patch.set_visible(False)


def _is_same_wind(one: Table, other: Table, tolerance: float) -> bool:
    speeds = np.linspace(1, min(one["wind_speed"][-1], other["wind_speed"][-1]))
    densities = [np.interp(speeds, curve["wind_speed"], curve["probability"]) for curve in (one, other)]
    return bool(np.ptp(densities, axis=0).max() <= tolerance)


def _costs(saved: Document) -> Drawing:
    plants = saved.members
    of_energy, of_power = [costs.by_line(plant) for plant in plants], [_of_power(plant) for plant in plants]
    large = dict.fromkeys(part for bar in of_energy for part, cost in bar.items() if cost >= _SMALL * sum(bar.values()))
    of_energy, of_power = ([_lumped(bar, large) for bar in bars] for bars in (of_energy, of_power))
    colours: dict[str, Any] = {part: _TONES[at % len(_TONES)] for at, part in enumerate(large)}
    colours |= {_OTHER: "#c9ced4"} if any(_OTHER in bar for bar in of_energy) else {}
    figure = style.figure(9.5, 2.2 + 1.15 * len(plants))
    energy, power = figure.subplots(2)
    _stack(energy, plants, of_energy, colours, ("lcoe", "lcoe", "Cost of energy"))
    _stack(power, plants, of_power, colours, ("investment", "max_investment_per_power", "Investment per rated power"))
    handles = [Patch(color=colour) for colour in colours.values()]
    figure.legend(handles, list(colours), loc="outside lower center", ncols=5)
    return Drawing("costs", "The cost of energy and the investment, by line.", figure)


def _lumped(bar: dict[str, float], large: Container[str]) -> dict[str, float]:
    rest = sum(cost for part, cost in bar.items() if part not in large)
    return {part: cost for part, cost in bar.items() if part in large and cost} | ({_OTHER: rest} if rest else {})


def _of_power(plant: Document) -> dict[str, float]:
    if not costs.by_line(plant):
        return {}
    parts = plant.presentation.cost_lines.investments(plant.numbers)
    return {part: cost / plant["results"]["rated_power"] for part, cost in parts.items()}


def _stack(
    axes: Any,
    plants: Sequence[Document],
    bars: Sequence[dict[str, float]],
    colours: dict[str, Any],
    about: tuple[str, str, str],
) -> None:
    """`about` holds the result whose caveat the bars carry, a result of their unit, and their title."""
    result, like, title = about
    totals = [sum(bar.values()) for bar in bars]
    divisor, unit = plants[0].scale(like, max(totals))
    for row, (plant, bar, total) in enumerate(zip(plants, bars, totals, strict=True)):
        parts = [part for part in colours if part in bar]
        sizes = np.array([bar[part] for part in parts]) / divisor
        if parts:
            fills = [colours[part] for part in parts]
            axes.barh(row, sizes, 0.7, np.cumsum(sizes) - sizes, color=fills, edgecolor="white", lw=0.5)
        words = plant.noted(result, digits(total / divisor, 3)) if bar else _why_none(plant)
        beside = {"xytext": (4, 0), "textcoords": "offset points", "va": "center", "fontsize": 8, "color": INK}
        axes.annotate(style.wrapped(words, 28 if bar else 60), (total / divisor, row), **beside)
    axes.set_yticks(range(len(plants)), [_name(plant, 28) for plant in plants])
    axes.set(title=f"{title} ({unit})", xlim=(0, 1.35 * max(totals) / divisor or 1), ylim=(len(plants) - 0.5, -0.5))
    axes.grid(axis="y", visible=False)


def _why_none(plant: Document) -> str:
    if "investment" not in plant["results"]:
        return "saved without costs"
    return "nothing to divide by part" if plant["feasible"] else plant.caveat("lcoe")
