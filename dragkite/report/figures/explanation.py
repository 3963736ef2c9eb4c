"""The tornado plot, and the figure of an uncertainty analysis."""

from collections.abc import Iterator

import numpy as np

from dragkite.costs.results import void
from dragkite.report.document import Document, Entry
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, INK, ORANGE, RED, SKY, Drawing
from dragkite.report.numbers import percent

_BARS = 25


def drawings(saved: Document) -> Iterator[Drawing]:
    if saved["kind"] == "explain":
        yield _tornado(saved)
    if "uncertainty" in saved:
        yield _uncertainty(saved, saved["uncertainty"])


def _tornado(saved: Document) -> Drawing:
    name = saved["explained"]
    ranked = {key: row[name] for key, row in list(saved["elasticities"].items())[:_BARS] if row[name]}
    figure = style.figure(8, 1 + 0.24 * max(len(ranked), 4))
    axes = figure.add_subplot(xlabel=style.wrapped(f"Change in {saved.label(name)} for 1 % more of the input (%)", 70))
    colours = [BLUE if value > 0 else ORANGE for value in ranked.values()]
    bars = axes.barh(range(len(ranked)), list(ranked.values()), color=colours)
    axes.set_yticks(range(len(ranked)), [saved.input_label(key) for key in ranked])
    axes.bar_label(bars, fmt="%+.2f", padding=3, fontsize=8)
    axes.axvline(0, color=INK, lw=0.8)
    axes.set_title(f"Elasticities, with the design {saved['design_is']}")
    axes.use_sticky_edges = False
    axes.margins(x=0.14, y=0.01)
    axes.invert_yaxis()
    axes.grid(axis="y", visible=False)
    return Drawing("elasticities", f"The inputs that {saved.label(name)} depends on most.", figure)


def _uncertainty(saved: Document, found: Entry) -> Drawing:
    first = next(iter(found["results"]))
    names = list(dict.fromkeys([first, "annual_energy", *found["results"]]))[:2]
    figure = style.figure(9.5, 3.9 + 0.32 * len(found["inputs"]))
    panels = figure.subplots(2, 2, height_ratios=(2.6, 0.6 + 0.32 * len(found["inputs"])))
    for (spread, sources), name in zip(panels.T, names, strict=True):
        row = found["results"][name]
        if histogram := row.get("histogram"):
            edges = np.linspace(histogram["from"], histogram["to"], len(histogram["counts"]) + 1)
            divisor, title = style.scaled(saved, name, edges, width=50)
            spread.stairs(100 * np.array(histogram["counts"]) / found["samples"], edges / divisor, fill=True, color=SKY)
            for rank, dashes in ((10, ":"), (50, "-"), (90, "--")):
                words = ("median" if rank == 50 else f"{rank} %") + (
                    " (P90)" if name == "annual_energy" and rank == 10 else ""
                )
                spread.axvline(row[f"percentile_{rank}"] / divisor, color=INK, lw=1, ls=dashes, label=words)
            spread.set(xlabel=title, ylabel="Samples (%)")
            spread.locator_params(axis="x", nbins=5)
            spread.legend(
                fontsize=8, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, handlelength=1.6, columnspacing=1
            )
        else:
            spread.set_title(style.wrapped(f"{name} does not vary", 50))
        order = sorted(found["inputs"], key=lambda key: found["sobol"][first][key]["total"] or 0)
        for kind, words, shift, colour in (("first_order", "alone", 0.2, BLUE), ("total", "total", -0.2, ORANGE)):
            rows = [found["sobol"][name][key] for key in order]
            centre, upper = np.array([[row[kind], row[f"{kind}_interval"][1]] for row in rows], float).T
            bars = {"xerr": upper - centre} if np.isfinite(centre).all() else {}
            sources.barh(np.arange(len(order)) + shift, centre, 0.4, color=colour, label=words, **bars)
        sources.set_yticks(range(len(order)), [saved.input_label(key) * (name == first) for key in order])
        sources.set(xlabel="Share of the variance (Sobol' index)", xlim=(0, 1))
        sources.grid(axis="y", visible=False)
        sources.legend(loc="lower right")
    if found["failing"] and void(names):
        failing = percent(1 - found["probability_feasible"])
        figure.suptitle(f"{failing} of the samples fail a condition, and their costs mean nothing", color=RED, size=9.5)
    return Drawing("uncertainty", "The spread of the results, and where it comes from, with 95 % intervals.", figure)
