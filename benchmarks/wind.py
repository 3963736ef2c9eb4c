"""Reading wind data beside pandas, and optimizing on them beside a Weibull site."""

import multiprocessing
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
from timing import alone, scaling, seconds

import dragkite as dk

HEIGHTS = np.array([10, 40, 60, 80, 100, 120, 140, 160, 200])


def save(path: Path, years: int, dates: str = "%d.%m.%Y %H:%M") -> None:
    """Synthetic 10-minute records, with speeds and directions at nine heights."""
    random, rows = np.random.default_rng(0), years * 52_560
    speed = 8 * random.weibull(2.2, (rows, 1)) * (HEIGHTS / 100) ** random.uniform(0.05, 0.35, (rows, 1))
    table = {"time": pd.date_range("2001", periods=rows, freq="10min").strftime(dates)}
    table |= {f"speed {height} m (m/s)": column.round(2) for height, column in zip(HEIGHTS, speed.T, strict=True)}
    table |= {f"direction {height} m": random.integers(0, 360, rows) for height in HEIGHTS}
    pd.DataFrame(table).to_csv(path, index=False)


def optimizing(study: dk.Plant) -> float:
    return seconds(lambda: [dk.optimize(study, seed=seed) for seed in range(8)], 3) / 8


def cost(work: str) -> tuple[float, float]:
    """The CPU seconds of some code in a process of its own, the least of three, and that process's peak MB."""
    setup = "import pandas; from dragkite.wind import timeseries; from dragkite.wind.formats import delimited"
    setup += "\nplant = dk.load('utility_biplane')"
    setup += "\ntime.perf_counter = time.process_time  # other work on the machine does not count"
    return min(alone(setup, work) for _ in range(3))


def reading(path: Path) -> tuple[float, float]:
    return cost(f"plant.replace({{'site.wind_data': {str(path)!r}}})")


smooth = dk.load("optimize_utility_biplane")
with tempfile.TemporaryDirectory() as scratch:
    paths = {years: Path(scratch, f"{years}.csv") for years in (1, 10)}
    iso = Path(scratch, "iso.csv")
    with multiprocessing.get_context("fork").Pool(1) as apart:  # a process inherits its parent's peak memory
        apart.starmap(save, [(paths[1], 1), (paths[10], 10), (iso, 10, "%Y-%m-%d %H:%M:%S")])
    for dates, path in (("day first", paths[10]), ("ISO", iso)):
        scaling(
            f"ten years beside pandas.read_csv, dates {dates}", cost(f"pandas.read_csv({str(path)!r})"), reading(path)
        )
    scaling("reading ten years beside one", *map(reading, paths.values()))
    for years, path in paths.items():
        taken, usual = optimizing(smooth.replace({"site.wind_data": path})), optimizing(smooth)
        print(
            f"an optimization on {years} years: {taken / usual:.1f} times as long as on a Weibull site ({taken:.2f} s)"
        )
    book = openpyxl.Workbook()
    for row in pd.read_csv(paths[1], usecols=[0, 1], nrows=8760, header=None).itertuples(index=False):
        book.active.append(row)
    book.save(clean := Path(scratch, "clean.xlsx"))
    book.active["XFD1000"] = "x"
    book.save(stray := Path(scratch, "stray.xlsx"))
    scaling("a workbook with a stray cell beside a clean one", reading(clean), reading(stray))
