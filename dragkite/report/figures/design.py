"""The figures of one design."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.patches import Circle, Patch

from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, GREEN, GREY, INK, ORANGE, PINK, SKY, Drawing
from dragkite.report.numbers import digits, show
from dragkite.report.sections import Document
from dragkite.saved.record import Record
from dragkite.saved.tables import Table

_STAGES = {"search": "CMA-ES, best of a generation", "relaxed": "polish, cables in fractions", "polish": "polish"}
_PANELS: list[tuple[str, dict[str, str]]] = [
    ("", {"airspeed": ""}),
    ("Tether force", {"force": ""}),
    ("", {"energy_distribution": ""}),
    ("Airfoil lift coefficient", {"lift_coefficient": ""}),
    ("Drag coefficients", {"rotor_drag": "rotors", "brake_drag": "air brakes"}),
    ("", {"elevation": ""}),
    ("Efficiencies", {"tether_efficiency": "tether", "disk_efficiency": "rotor disks", "efficiency": "overall"}),
    ("Rotor induction factor", {"induction": ""}),
    ("Wind speed probability", {"probability": ""}),
]


def drawings(record: Record) -> Iterator[Drawing]:
    saved = record.document
    if "power_curve" in record.tables:
        yield _power_curve(record.tables["power_curve"])
    yield _tether(saved)
    yield _shares(saved)
    if saved["feasible"] and saved.get("optimization", {}).get("history"):
        yield _convergence(saved["optimization"])


def _power_curve(curve: Table) -> Drawing:
    figure = style.figure(9.5, 9)
    grid = figure.add_gridspec(4, 3, height_ratios=(2.1, 1, 1, 1))
    wind, region = curve["wind_speed"], curve["region"]
    starts = np.flatnonzero(np.append(True, region[1:] != region[:-1]))
    edges = np.append(wind[np.maximum(starts - (region[starts] > "III(a)"), 0)], wind[-1])
    panels = [("Power", {"aerodynamic_power": "aerodynamic", "power": "at the grid"}), *_PANELS]
    for at, (title, lines) in enumerate(panels):
        axes = figure.add_subplot(grid[0, :] if at == 0 else grid[1 + (at - 1) // 3, (at - 1) % 3])
        first = next(iter(lines))
        divisor, title = style.scaled(first, curve[first], title, 40)
        for (name, words), colour in zip(reversed(lines.items()), style.COLOURS, strict=False):
            landed = (region == "IV") & (at > 0) & (name != "probability")
            axes.plot(wind, np.where(landed, np.nan, curve[name]) / divisor, color=colour, label=words)
        for index, (start, end) in enumerate(pairwise(edges)):
            axes.axvspan(start, end, color="#f0f2f5" if index % 2 else "white", lw=0, zorder=0)
            if at == 0:
                narrow = (end - start) < 0.011 * len(region[starts[index]]) * wind[-1]
                place = {
                    "transform": axes.get_xaxis_transform(),
                    "rotation": 90 * narrow,
                    "ha": "center",
                    "va": "bottom",
                }
                if end - start > 0.008 * wind[-1]:
                    axes.text((start + end) / 2, 1.01, region[starts[index]], fontsize=8, color="#55616e", **place)
        axes.set(xlim=(0, wind[-1]), **({"ylabel": title} if at == 0 else {"title": title}))
        axes.grid(axis="x", visible=False)
        if len(lines) > 1:
            axes.legend(fontsize=8 if at else 9, labelspacing=0.2, loc="best" if at else "upper left", reverse=True)
    figure.supxlabel("Wind speed at the reference height (m/s)", fontsize=10)
    caption = "The power curve and its regions. Below cut-in the power is what staying aloft would cost."
    return Drawing("power_curve", caption, figure)


def _tether(saved: Document) -> Drawing:
    results, given = saved["results"], saved["parameters"]
    outer, core, cable, wire = (500 * results[f"tether_{part}diameter"] for part in ("", "core_", "cable_", "wire_"))
    shielded = cable - 1000 * given["tether.cable_jacket_width"]
    layers = [(cable, INK), (shielded, GREY), (shielded - 1000 * given["tether.shield_width"], SKY), (wire, style.RED)]
    figure = style.figure(7.4, 3.9)
    axes = figure.add_subplot(aspect="equal", xlabel="mm", ylabel="mm", title="Cross-section of the tether")
    circles = [((0.0, 0.0), outer, INK), ((0.0, 0.0), core + 2 * cable, "white"), ((0.0, 0.0), core, ORANGE)]
    for angle in np.linspace(0, 2 * np.pi, int(results["cable_count"]), endpoint=False):
        circles += [(((core + cable) * np.sin(angle), (core + cable) * np.cos(angle)), *layer) for layer in layers]
    for centre, radius, colour in circles:
        axes.add_artist(Circle(centre, radius, facecolor=colour, lw=0))
    axes.set(xlim=(-1.08 * outer, 1.08 * outer), ylim=(-1.08 * outer, 1.08 * outer))
    parts = {
        ORANGE: ("core", f", {digits(2 * core, 3)} mm"),
        style.RED: ("wire", f", {results['cable_count']} × {digits(2 * wire, 3)} mm"),
        SKY: ("insulation", ""),
        GREY: ("shield", ""),
        INK: ("jacket", f", {digits(2 * outer, 3)} mm outside"),
    }
    handles = [
        Patch(color=colour, label=f"{part}: {given[f'tether.{part}_material'].replace('_', ' ')}{size}")
        for colour, (part, size) in parts.items()
    ]
    figure.legend(handles=handles, loc="outside right center")
    return Drawing("tether", "The tether's cross-section, to scale.", figure)


def _shares(saved: Document) -> Drawing:
    results = saved["results"]
    drag = {name: results[f"{name}_drag"] for name in ("induced", "parasitic", "tether")}
    tether = {name: results[f"tether_{name}_mass"] for name in ("core", "wire", "insulation")}
    carried = results["max_airborne_mass"] - results["max_kite_mass"]
    bars: dict[str, tuple[str, dict[str, float]]] = {
        "Drag coefficient, Region II": ("", drag | {"rotors": results["force_limit_rotor_drag"]}),
        "Drag coefficient, rated power": ("", drag | {"rotors": results["rated_rotor_drag"]}),
        "Tether mass": ("tether_mass", tether | {"shields and jackets": results["tether_mass"] - sum(tether.values())}),
        "Allowed airborne mass": (
            "tether_mass",
            {"airframe": results["max_airframe_mass"], "powertrain": results["powertrain_mass"], "tether": carried},
        ),
        "Largest investment": (
            "budget",
            {"all else, and profit": results["budget"], "powertrain": results["powertrain_investment"]},
        ),
    }
    figure = style.figure(8, 5.2)
    for axes, (title, (name, parts)) in zip(figure.subplots(len(bars)), bars.items(), strict=True):
        _stacked(axes, f"{title}: {show(name, sum(parts.values()), 3)}", name, parts)
    return Drawing("shares", "The shares of drag, mass and cost.", figure)


def _stacked(axes: Any, title: str, name: str, parts: dict[str, float]) -> None:
    total, left = sum(max(value, 0) for value in parts.values()) or 1, 0.0
    for (part, value), colour in zip(parts.items(), (BLUE, ORANGE, GREEN, PINK), strict=False):
        share = max(value, 0) / total
        words = f"{part} {100 * share:.0f} %" if value >= 0 else f"{part}: short by {show(name, -value, 3)}"
        axes.barh(0, share, left=left, color=colour, edgecolor="white", label=words)
        left += share
    axes.set(xlim=(0, 1), title=title)
    axes.axis("off")
    axes.legend(loc="upper left", bbox_to_anchor=(0, 0), ncols=4, borderaxespad=0, borderpad=0.1, handlelength=1)


def _convergence(study: Document) -> Drawing:
    figure = style.figure(8, 3.3)
    value, gap = figure.subplots(1, 2)
    final = study["value"]
    divisor, title = style.scaled(study["objective"], final, width=48)
    for (stage, words), colour in zip(_STAGES.items(), style.COLOURS, strict=False):
        if stage in study["history"]:
            evaluations, values = np.array(study["history"][stage], float).T
            value.plot(evaluations, values / divisor, ".", color=colour, ms=4, label=words)
            gap.plot(
                evaluations, np.maximum(100 * abs(values - final) / (abs(final) or 1), 1e-6), ".", color=colour, ms=4
            )
    value.axhline(final / divisor, color=GREY, lw=0.8, zorder=1)
    value.set(title=title, xlabel="Designs evaluated", xlim=(0, None))
    gap.set(title="Distance from the optimum (%)", xlabel="Designs evaluated", yscale="log", xlim=(0, None))
    style.plain_log_ticks(gap.yaxis)
    figure.legend(loc="outside upper center", ncols=3)
    caption = "The optimizer's steps that were feasible or nearly so. Each restart begins afresh."
    return Drawing("convergence", caption, figure)
