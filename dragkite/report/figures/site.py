"""The figures of a wind file."""

import calendar
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import matplotlib
import numpy as np
from matplotlib.ticker import MaxNLocator

from dragkite.physics.atmosphere import Weibull, logarithmic_shear
from dragkite.report.document import Document, Entry
from dragkite.report.figures import style
from dragkite.report.figures.style import BLUE, GREY, ORANGE, SKY, Drawing


def drawings(saved: Document) -> Iterator[Drawing]:
    count = 3 if saved["rose"] else 2
    figure = style.figure(3.7 * count, 4.4)
    _profile(figure.add_subplot(1, count, 1), saved)
    _distribution(figure.add_subplot(1, count, 2), saved["weibull"])
    if saved["rose"]:
        _rose(figure.add_subplot(1, count, 3, projection="polar"), saved["rose"])
    yield Drawing(
        "wind",
        "The mean profile, the distribution of speeds and, where the file has directions, the wind rose.",
        figure,
    )
    if saved["shapes"]:
        yield _shapes(saved)
    if "month_hours" in saved["wind"]:
        yield _months(saved["wind"])


def _months(wind: Entry) -> Drawing:
    figure = style.figure(6.4, 2.6)
    axes, days = figure.add_subplot(), np.array(wind["month_hours"]) / 24
    axes.bar(calendar.month_abbr[1:], days, color=SKY, label="data")
    lengths = [calendar.monthrange(2001, month)[1] for month in range(1, 13)]
    axes.stairs(lengths, np.arange(13) - 0.5, baseline=None, color=ORANGE, ls="--", label="one whole year")
    axes.set(ylabel="Days of data", xlim=(-0.5, 11.5), ylim=(0, 1.1 * max(days.max(), 31)))
    axes.grid(False, axis="x")
    figure.legend(loc="outside upper center", ncols=2)
    weighted = " Each month is weighted by its length." if wind["months_weighted"] else ""
    return Drawing("months", f"How much of each calendar month the data cover.{weighted}", figure)


def _profile(axes: Any, saved: Document) -> None:
    heights, (low, high) = np.array(saved["heights"]), np.transpose(saved["speed_ranges"])
    axes.fill_betweenx(
        heights, low, high, color=SKY, alpha=0.3, lw=4 * (len(heights) == 1), label="10th to 90th percentile"
    )
    axes.plot(saved["mean_speeds"], heights, "o-", color=BLUE, ms=3, label="mean")
    if shear := saved["shear"]:
        fine = np.geomspace(heights[0], heights[-1])
        law = saved["weibull"]["mean"] * logarithmic_shear(fine, saved["weibull"]["height"], shear["roughness_length"])
        axes.plot(law, fine, "--", color=ORANGE, label="logarithmic law")
    axes.set(
        title="Profile", xlabel="Wind speed (m/s)", ylabel="Height (m)", xlim=(0, None), ylim=(0, 1.3 * heights[-1])
    )
    axes.legend(fontsize=8, loc="upper left", labelspacing=0.2)


def _distribution(axes: Any, weibull: Entry) -> None:
    shares = 100 * np.array(weibull["histogram"])
    speed = np.linspace(0.2, len(shares), 200)
    axes.stairs(shares, fill=True, color=SKY, label="data")
    axes.plot(
        speed, 100 * Weibull(weibull["scale"], weibull["shape"]).density(speed), "--", color=ORANGE, label="Weibull fit"
    )
    axes.set(
        title=f"Distribution at {weibull['height']:g} m",
        xlabel="Wind speed (m/s)",
        ylabel="Time per m/s (%)",
        xlim=(0, None),
    )
    axes.legend(fontsize=8, loc="upper right")


def _rose(axes: Any, rose: Entry) -> None:
    shares, speeds = 100 * np.array(rose["shares"]), rose["speeds"]
    names = [f"{low} to {high}" for low, high in pairwise(speeds)] + [f"over {speeds[-1]} m/s"]
    colours = matplotlib.colormaps["viridis"](np.linspace(0.9, 0, len(speeds)))
    for at, (name, colour) in enumerate(zip(names, colours, strict=True)):
        below = shares[:, :at].sum(axis=1)
        axes.bar(
            np.radians(rose["directions"]), shares[:, at], 1.8 * np.pi / len(shares), below, color=colour, label=name
        )
    axes.set(theta_zero_location="N", theta_direction=-1, axisbelow=False)  # so that no bar hides a label
    axes.set_xticks(np.radians([0, 90, 180, 270]), ["N", "E", "S", "W"])
    axes.set_rlabel_position(rose["directions"][np.argmin(shares.sum(axis=1))])
    axes.set_rticks(MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(0, shares.sum(axis=1).max())[1:-1])
    axes.yaxis.set_major_formatter("{x:g} %")
    axes.legend(
        title="Where the wind comes from",
        fontsize=8,
        ncols=3,
        loc="upper center",
        bbox_to_anchor=(0.5, -0.08),
        handlelength=1,
        columnspacing=1,
    )


def _shapes(saved: Document) -> Drawing:
    shapes, heights = saved["shapes"], saved["heights"]
    count = len(shapes["frequencies"])
    across = min(count, 4 if count <= 16 else 8)
    figure = style.figure(max(2.3 * across, 5), 2.3 * math.ceil(count / across) + 0.8)
    panels = figure.subplots(math.ceil(count / across), across, sharex=True, sharey=True, squeeze=False).ravel()
    law = logarithmic_shear(
        np.array(heights), shapes["reference_height"], (saved["shear"] or {}).get("roughness_length", 0.1)
    )
    for at, axes in enumerate(panels[:count]):
        axes.plot(law, heights, "--", color=GREY, lw=1, label=("the site's logarithmic law" if at == 0 else ""))
        axes.plot(shapes["speed_ratios"][at], heights, color=BLUE)
        axes.set(title=f"{at + 1}: {100 * shapes['frequencies'][at]:.0f} % of the time", ylim=(0, 1.03 * heights[-1]))
    for axes in panels[count:]:
        axes.set_visible(False)
    figure.supxlabel(f"Wind speed over that at {shapes['reference_height']:g} m", fontsize=10)
    figure.supylabel("Height (m)", fontsize=10)
    figure.legend(loc="outside upper center")
    return Drawing("shapes", "The shapes of the wind profile.", figure)
