"""A logged flight with its phases, its coefficients, their predictions, and the control unit's swing."""

from collections.abc import Iterator

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, GREEN, GREY, INK, ORANGE, SKY, Drawing
from dragkite.report.summary.identification import POWERS
from dragkite.saved.tables import Table

_PHASES = {"traction": BLUE, "retraction": ORANGE, "transition": GREEN, "left out": GREY}


def drawings(saved: Document) -> Iterator[Drawing]:
    drawn = (("flight", _flight), ("flight_cycles", _coefficients), ("flight_cycles", _prediction), ("swing", _swing))
    yield from (draw(saved, saved.tables[name]) for name, draw in drawn if name in saved.tables)


def _flight(saved: Document, table: Table) -> Drawing:
    figure, steps = style.figure(9.5, 5), np.diff(table["time"], prepend=table["time"][0])
    minutes = np.cumsum(np.clip(steps, 0, 60)) / 60
    for axes, name in zip(figure.subplots(3, sharex=True), ("altitude", "force", "reel_speed"), strict=True):
        divisor, title = style.scaled(saved, name, table[name])
        for phase, colour in _PHASES.items():
            shown = (table["phase"] == phase) | np.roll(table["phase"] == phase, 1)
            axes.plot(minutes, np.where(shown, table[name], np.nan) / divisor, color=colour, lw=0.9, label=phase)
        axes.set_title(title)
    axes.set_xlabel("Minutes of the log")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return Drawing("flight", "The flight, and the phases that were found in it.", figure)


def _coefficients(saved: Document, table: Table) -> Drawing:
    figure, number = style.figure(9.5, 4.6), np.arange(len(table["start"])) + 1
    for axes, (name, found) in zip(figure.subplots(2, 2, sharex=True).flat, saved["coefficients"].items(), strict=True):
        axes.axhspan(
            found["mean"] - found["std"],
            found["mean"] + found["std"],
            color=SKY,
            alpha=0.3,
            lw=0,
            label="mean, with scatter and bias",
        )
        axes.plot(number, table[name], "o", color=BLUE, ms=4, label="of a cycle")
        if f"measured_{name}" in table:
            axes.plot(number, table[f"measured_{name}"], "x", color=INK, ms=4, label="directly measured drag")
        axes.set_title(saved.quantity_of(name).meaning)
        axes.locator_params(axis="x", integer=True)
    figure.supxlabel("Cycle", size=9)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return Drawing("coefficients", "The coefficients of each cycle.", figure)


def _prediction(saved: Document, table: Table) -> Drawing:
    figure = style.figure(9.5, 3.7)
    for axes, (name, words) in zip(figure.subplots(1, 3), POWERS.items(), strict=True):
        divisor, unit = saved.scale(name, abs(table[name]).max())
        for way, label, marker, colour in (
            ("model", "model", "o", BLUE),
            ("line", "straight line in the wind", "s", ORANGE),
        ):
            axes.plot(table[name] / divisor, table[f"{way}_{name}"] / divisor, marker, color=colour, ms=5, label=label)
        ends = min(axes.get_xlim()[0], axes.get_ylim()[0]), max(axes.get_xlim()[1], axes.get_ylim()[1])
        axes.plot(ends, ends, color=GREY, lw=0.8, zorder=1, label="no error")
        axes.set(
            title=words.capitalize(),
            xlabel=f"Measured ({unit})",
            ylabel=f"Predicted ({unit})",
            xlim=ends,
            ylim=ends,
            aspect=1,
        )
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return Drawing("prediction", "The power of the later cycles, as the earlier ones predict it.", figure)


def _swing(saved: Document, table: Table) -> Drawing:
    figure, time = style.figure(9.5, 5.5), table["time"] - table["time"][0]
    for axes, name in zip(figure.subplots(3, sharex=True), ("pitch", "roll", "force"), strict=True):
        divisor, title = style.scaled(saved, name, table[name])
        other, label, colour = (
            (f"steady_{name}", "steady tether", ORANGE) if name != "force" else ("measured_force", "measured", INK)
        )
        axes.plot(time, table[name] / divisor, color=BLUE, lw=1.2, label="dynamic tether")
        axes.plot(time, table[other] / divisor, color=colour, lw=1.2, label=label)
        axes.set_title(title)
        axes.legend(loc="lower right", bbox_to_anchor=(1, 0.96), ncols=2)
    axes.set_xlabel("Time (s)")
    return Drawing("swing", "The link from the control unit to the wing, and the force at the ground.", figure)
