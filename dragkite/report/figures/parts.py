"""Wholes of many parts, such as a mass or an investment, against what is allowed."""

from typing import Any

import numpy as np

from dragkite.core.presentation import Bar
from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, INK, RED, SKY, Drawing
from dragkite.report.numbers import digits


def drawing(saved: Document, wholes: list[Bar]) -> Drawing:
    wholes = [whole._replace(parts={part: size for part, size in whole.parts.items() if size}) for whole in wholes]
    figure = style.figure(4.75 * max(len(wholes), 1.4), 1.5 + 0.28 * max(len(whole.parts) for whole in wholes))
    for axes, whole in zip(figure.subplots(1, len(wholes), squeeze=False).flat, wholes, strict=True):
        _steps(saved, axes, whole)
    titles = " and ".join(whole.title.lower() for whole in wholes)
    return Drawing("parts", f"The {titles} by part, against what is allowed.", figure)


def _steps(saved: Document, axes: Any, whole: Bar) -> None:
    """Each part starts where the last one ends, from the largest down, and their sum comes last."""
    names = sorted(whole.parts, key=whole.parts.__getitem__, reverse=True)
    total = sum(whole.parts.values())
    divisor, title = style.scaled(saved, whole.like, total, whole.title, 55)
    sizes = np.array([*map(whole.parts.get, names), total]) / divisor
    starts = np.append(np.cumsum(sizes[:-1]) - sizes[:-1], 0)
    bars = axes.barh([*names, "in all"], sizes, left=starts, color=[*[SKY] * len(names), BLUE])
    ground = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
    axes.bar_label(bars, [*(digits(size, 3) for size in sizes[:-1]), ""], padding=3, fontsize=8, bbox=ground)
    axes.text(0.02 * sizes[-1], len(names), digits(sizes[-1], 3), color="white", va="center", fontsize=8)
    if whole.error:
        axes.errorbar(sizes[-1], len(names), xerr=whole.error / divisor, color=INK, capsize=3, lw=1)
    if whole.allowed is not None:
        words = f"allowed: {digits(whole.allowed / divisor, 3)}"
        axes.vlines(whole.allowed / divisor, len(names) - 0.45, len(names) + 0.6, color=RED, lw=2, label=words)
        axes.legend(loc="upper right", frameon=True, edgecolor="white", framealpha=1)
    reach = max(total + whole.error, whole.allowed or 0) / divisor
    axes.set(title=title, xlim=(0, 1.14 * reach or 1))
    axes.invert_yaxis()
    axes.grid(axis="y", visible=False)
