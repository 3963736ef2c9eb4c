"""The figures of bands side by side, of a break-even, and of the worth of learning."""

from collections.abc import Sequence

import numpy as np

from dragkite.report.document import Document
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, GREY, INK, SKY, Drawing
from dragkite.report.numbers import chance, digits
from dragkite.report.summary import confidence

_BESIDE = {"textcoords": "offset points", "va": "center", "fontsize": 8}


def bands(plants: Sequence[Document]) -> Drawing:
    """Of feasible plants that work in some samples."""
    plants = sorted(plants, key=lambda one: one["results"]["lcoe"])
    divisor, unit = plants[0].scale("lcoe", 0)
    low, middle, high = np.array([[*one["band"]["lcoe"].values()] for one in plants]).T / divisor
    rows, nominal = np.arange(len(plants)), [one["results"]["lcoe"] / divisor for one in plants]
    figure = style.figure(9.5, 1.3 + 0.55 * len(plants))
    axes = figure.add_subplot(title=f"Cost of energy ({unit}; estimates, not validated)")
    axes.barh(rows, high - low, 0.5, low, color=SKY, label="eight in ten of the samples that work")
    axes.plot(middle, rows, "|", color=INK, ms=18, mew=1.6, label="median")
    axes.plot(nominal, rows, "o", color="white", mec=INK, ms=6, label="at the nominal inputs")
    for row, one in enumerate(plants):
        words = f"{digits(low[row], 3)} to {digits(high[row], 3)}; works in {chance(one['band']['chance'])}"
        axes.annotate(words, (max(high[row], nominal[row]), row), (7, 0), **_BESIDE)  # type: ignore[arg-type]
    axes.set_yticks(rows, [style.wrapped(one["name"], 28) for one in plants])
    axes.set(xlim=(0, 1.3 * max(*high, *nominal)), ylim=(len(plants) - 0.5, -0.5))
    axes.grid(axis="y", visible=False)
    figure.legend(loc="outside lower center", ncols=3, reverse=True)
    return Drawing(
        "bands", "Each plant's cost of energy, with its band. Most spreads of the inputs are assumed.", figure
    )


def break_even(saved: Document) -> Drawing:
    name, searches = saved["target_is_for"], saved["searches"]
    keys = [*dict.fromkeys([*confidence.nearest_first(saved), *searches])]
    figure = style.figure(9, 1.3 + 0.3 * max(len(keys), 3))
    title = f"What one input would have to be, for a {saved.label(name)} of {saved.stated(name, saved['target'], 3)}"
    axes = figure.add_subplot(xscale="log", xlabel="Factor on the input", xlim=(0.045, 22))
    figure.suptitle(style.wrapped(title, 100), size=9.5)
    for at, key in enumerate(keys):
        row, met = searches[key], searches[key]["value"] is not None
        factor = (row["value"] if met else row["nearest"]["value"]) / row["own"]
        words = (
            saved.show(key, row["value"], 3) if met else f"at best {saved.show(name, row['nearest']['objective'], 3)}"
        )
        words = "jumps across the target" if row["reason"] == "jump" else words
        axes.plot([1, factor], [at, at], color=BLUE if met else GREY, lw=5 if met else 1.5, solid_capstyle="butt")
        side = {"ha": "right", "xytext": (-5, 0)} if factor < 1 else {"ha": "left", "xytext": (5, 0)}
        axes.annotate(words, (factor, at), color=INK if met else GREY, **side, **_BESIDE)  # type: ignore[arg-type]
    axes.axvline(1, color=INK, lw=0.8)
    axes.set_xticks([0.2, 0.5, 1, 2, 5], ["0.2", "0.5", "1", "2", "5"])
    axes.set_yticks(range(len(keys)), [saved.input_label(key) for key in keys])
    axes.set_ylim(len(keys) - 0.5, -0.5)
    axes.minorticks_off()
    axes.grid(axis="y", visible=False)
    return Drawing("break_even", "Blue inputs meet the target alone. Grey ones do not, within their range.", figure)


def learning(saved: Document) -> Drawing:
    name, worths = saved["optimization"]["objective"], saved["worth_of_learning"]
    keys = sorted(worths, key=lambda key: -(worths[key] or 0))
    sizes = np.array([max(worths[key] or 0, 0) for key in keys])
    divisor, unit = saved.scale(name, sizes.max())
    figure = style.figure(8, 1.1 + 0.4 * len(keys))
    axes = figure.add_subplot(xlabel=style.wrapped(f"Gain in the mean {saved.label(name)} ({unit})", 70))
    bars = axes.barh([saved.input_label(key) for key in keys], sizes / divisor, 0.6, color=BLUE)
    axes.bar_label(bars, [confidence.worth_in_words(saved, worths[key]) for key in keys], padding=3, fontsize=8)
    axes.set(title="Worth of knowing an input before designing", xlim=(0, 1.25 * sizes.max() / divisor or 1))
    axes.invert_yaxis()
    axes.grid(axis="y", visible=False)
    return Drawing("learning", "What to measure first.", figure)
