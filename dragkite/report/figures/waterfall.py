"""A sweep's cases as steps, each from the value of the one before."""

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, GREEN, GREY, ORANGE, Drawing
from dragkite.report.numbers import digits
from dragkite.report.summary.sweep import named, shown
from dragkite.study.points import Points


def drawing(saved: Document, points: Points) -> Drawing:
    """A case that is infeasible has no step."""
    column, feasible = shown(saved)[0], points.fields["feasible"]
    labels, values = (
        [style.wrapped(str(case), 44) for case in points.fields["case"][feasible]],
        points.column(column)[feasible],
    )
    divisor, title = style.scaled(saved, named(saved, column), values, width=70)
    ends = np.append(values, values[-1]) / divisor
    starts = np.concatenate([[0], ends[:-2], [0]])
    figure = style.figure(8.5, 1.2 + 0.42 * len(ends))
    axes = figure.add_subplot()
    colours = [BLUE, *(ORANGE if step > 0 else GREEN for step in (ends - starts)[1:-1]), BLUE]
    axes.barh(np.arange(len(ends)), ends - starts, 0.65, starts, color=colours)
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        step = f"{'+' if end >= start else ''}{digits(end - start, 3)}, to " if 0 < row < len(values) else ""
        axes.annotate(
            step + digits(end), (max(start, end), row), (4, 0), textcoords="offset points", va="center", fontsize=8
        )
    axes.vlines(ends[:-1], np.arange(len(values)), np.arange(len(values)) + 1, color=GREY, lw=0.8, zorder=0.6)
    axes.set_yticks(np.arange(len(ends)), [*labels, "in the end"])
    axes.set(title=title, ylim=(len(ends) - 0.5, -0.5))
    axes.set_xlim(min(ends.min(), 0), max(ends.max(), 0) + 0.22 * abs(ends).max())
    axes.grid(axis="y", visible=False)
    how = "Each is optimized afresh." if "optimization" in saved else "The design is held fixed."
    return Drawing("waterfall", f"The cases as steps. {how}", figure)
