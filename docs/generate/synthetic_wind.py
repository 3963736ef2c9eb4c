"""The made-up wind series of the shipped example: mixed days, sheared nights, some low-level jets, and thin air."""

import numpy as np
import pandas as pd
from scipy import signal, stats

HEIGHTS = np.array([20, 60, 100, 160, 250])


def text() -> str:
    random = np.random.default_rng(2021)
    times = pd.date_range("2001-01-01", periods=365 * 6, freq="4h")

    def weather() -> np.ndarray:
        return signal.lfilter([0.6], [1, -0.8], random.standard_normal(len(times)))

    night = np.cos(2 * np.pi * (times.hour.to_numpy() - 2) / 24).clip(0)
    exponent = 0.09 + night * random.uniform(0.05, 0.3, len(times))
    jet = night * (weather() > 0.7) * 0.35
    shape = (HEIGHTS / 100) ** (exponent - 0.45 * jet)[:, None] * (
        1 + jet[:, None] * np.exp(-(np.log(HEIGHTS / 130) ** 2) / 0.3)
    )
    speed = stats.weibull_min(2.2, scale=8).ppf(stats.norm.cdf(weather()))[:, None] * shape
    direction = (240 + 60 * weather())[:, None] + 8 * night[:, None] * np.log(HEIGHTS / 100)
    table = {"time": times.strftime("%Y-%m-%d %H:%M")}
    table |= {f"speed {height} m (m/s)": column.round(1) for height, column in zip(HEIGHTS, speed.T, strict=True)}
    table |= {
        f"direction {height} m (deg)": column.round().astype(int) % 360
        for height, column in zip(HEIGHTS, direction.T, strict=True)
    }
    table["temperature 100 m (C)"] = (
        (12 - 10 * np.cos(2 * np.pi * times.dayofyear.to_numpy() / 365)).round().astype(int)
    )
    table["pressure 100 m (hPa)"] = (920 + 6 * weather()).round().astype(int)
    return "SYNTHETIC: random numbers made for dragkite's example. No such site exists.\n" + pd.DataFrame(table).to_csv(
        index=False, lineterminator="\n"
    )
