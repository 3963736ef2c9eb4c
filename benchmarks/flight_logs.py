"""`identify` beside `pandas.read_csv`, on the named logs or else on simulated ones, and on ten times as many."""

import sys
import tempfile
from pathlib import Path

import pandas as pd
from timing import ROOT, seconds

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.saved.documents import design_record
from dragkite.study.evaluation import evaluate

sys.path.insert(0, str(ROOT))
from tests.concepts.pumping.flights import flown, logged


def simulated(folder: str) -> list[Path]:
    """With as many columns as Kitepower's logs have."""
    log = logged(flown(repeats=4, noise=1))
    more = {f"sensor_{number}": (log.iloc[:, 1 + number % 9] / (number + 2)).round(5) for number in range(41)}
    log.assign(**more).to_csv(path := Path(folder, "log.csv"), index=False)
    return [path]


with tempfile.TemporaryDirectory() as scratch:
    logs, plant = sys.argv[1:] or simulated(scratch), dk.load("kitepower_v3")
    reading = seconds(lambda: [pd.read_csv(log) for log in logs], 7)
    once, tenfold = (seconds(lambda n=n: dk.identify(logs * n, plant), repeats) for n, repeats in ((1, 7), (10, 2)))
    found = dk.identify(logs, plant).plant
    curve = seconds(lambda: design_record("design", (one := spec_of(found.replace({}))), evaluate(one), {}), 7)
    print(f"Reading and identifying: {(once - curve) / reading:.1f} times pandas.read_csv (the limit is 5)")
    print(f"With the identified plant's results and power curve: {once / reading:.1f} times ({once:.2f} s)")
    print(f"Ten times the logs: {tenfold / once:.1f} times as long (the limit is 12)")
