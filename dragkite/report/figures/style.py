"""The look that all figures share."""

import textwrap
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib import cycler  # type: ignore[attr-defined]
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from dragkite.core.errors import ignoring_warnings
from dragkite.core.quantity import Array
from dragkite.report import characters, numbers
from dragkite.report.document import Document

# Okabe and Ito's palette, which readers with any kind of colour vision can tell apart.
BLUE, ORANGE, GREEN, PINK, SKY, RED = "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"
GREY, INK = "#8a939c", "#1c2530"
COLOURS = (BLUE, ORANGE, GREEN, PINK, SKY, RED, INK)

_SETTINGS: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # to find a place for a title, matplotlib would measure all ticks
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 8),
    "grid.color": "#e6e9ed",
    "legend.frameon": False,
    "lines.linewidth": 1.6,
    "figure.dpi": 150,
    "text.parse_math": False,  # users' labels may hold dollar signs
    "svg.fonttype": "none",
    "svg.hashsalt": "dragkite",
    "pdf.fonttype": 42,
}


_LOCK = threading.Lock()  # matplotlib has one set of settings for all threads


@contextmanager
def applied() -> Iterator[None]:
    """With these settings, whatever the user's are. A label in a script that the font lacks is drawn all the same."""
    with _LOCK, matplotlib.style.context(["default", _SETTINGS]), ignoring_warnings("Glyph .* missing"):
        yield


class Drawing(NamedTuple):
    name: str
    caption: str
    figure: Figure


def figure(width: float, height: float) -> Figure:
    return Figure((width, height), layout="constrained")


def scaled(saved: Document, name: str, values: Array, words: str = "", width: int = 34) -> tuple[float, str]:
    """What to divide a quantity's values by, and its title with the unit that they then have."""
    finite = np.abs(np.asarray(values, float))
    finite = finite[np.isfinite(finite)]
    divisor, unit = saved.scale(name, finite.max() if finite.size else 0)
    title = words or saved.label(name)
    title = title[0].upper() + title[1:] if title != name or name.isidentifier() else title
    aside = ", ".join(filter(None, (unit.replace(" ", "\u00a0"), saved.caveat(name))))
    return divisor, wrapped(f"{title} ({aside})" if aside else title, width)


def wind_axis(saved: Document) -> str:
    return f"Wind speed at {saved.show('site.reference_height', saved['parameters']['site.reference_height'])} (m/s)"


def wrapped(text: str, width: int) -> str:
    """Users' text, or any other, as a figure can hold it."""
    lines = textwrap.wrap(text, width, max_lines=3, placeholder="...")
    return characters.printable("\n".join(lines))


def plain_log_ticks(axis: Any) -> None:
    """1, 2, 5, 10 in place of powers of ten."""
    low, high = axis.get_view_interval()
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 60 * low else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: numbers.digits(value)))
    axis.set_minor_formatter(NullFormatter())


def steady_range(axes: Any) -> None:
    """Keep a constant from filling its panel with rounding noise."""
    low, high = axes.get_ylim()
    if high - low < 0.02 * max(abs(low), abs(high)):
        middle = (low + high) / 2
        axes.set_ylim(middle - 0.02 * abs(middle), middle + 0.02 * abs(middle))
