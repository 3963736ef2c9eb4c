"""Bands and confident designs: python benchmarks/confidence.py [PART ...]

The parts are speed, table and problems. Times are the processor's.
"""

import sys
import time
import warnings

import numpy as np
from joblib import Parallel, delayed
from timing import ROOT, alone, scaling

import dragkite as dk
from dragkite.api.plant import Plant, spec_of
from dragkite.study.uncertain.band import band

sys.path.insert(0, str(ROOT))
from tests.bench.problems import pose

MASS = {"uncertainty.structure.mass_factor": {"distribution": "triangular", "min": 0.5, "mode": 1, "max": 1.5}}
STUDY = dk.load("cheapest_utility_plant")


def used(work) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def speed() -> None:
    bare, banded = (alone("", f"dk.run('cheapest_utility_plant', band={one})")[0] for one in (False, True))
    print(f"the band adds {100 * (banded / bare - 1):.0f} % to a run of cheapest_utility_plant")
    for name in ("utility_biplane", "turbine_3mw", "kitepower_v3", "skysails_prototype", "rigid_pumping_project"):
        plant = spec_of(dk.load(name))
        print(f"the band of {name}: {used(lambda plant=plant: band(plant, plant)):.2f} s")
    best = dk.optimize(STUDY).plant
    usual = used(lambda: dk.optimize(STUDY))
    for study in (STUDY.replace({"optimize.confidence": 0.9}), dk.load("drag_project")):
        print(f"{study.name} at 90 %: {used(lambda s=study: dk.optimize(s)) / usual:.1f} times {usual:.2f} s")
    spread = np.linspace(0.9, 1.1, 65_536)
    plain = used(lambda: dk.evaluate(best.replace({"structure.mass_factor": spread[::8]}))) * 8
    crossed = {
        "structure.mass_factor": spread[::1024, None],
        "site.wind_scale": spread[::64],
        "costs.avionics": 1e5 * spread[::64],
    }
    print(f"a sample of prices and wind: {plain / used(lambda: dk.evaluate(best.replace(crossed))):.0f} times as fast")
    setup = "best = dk.optimize(dk.load('drag_project').replace({'uncertainty.samples': %d}))"
    scaling("40,960 samples beside 4,096", *(alone(setup % count, "best.band") for count in (4096, 40_960)))


def _row(change: dict) -> str:
    best = dk.optimize(STUDY.replace(change))
    low, middle, high = (1e3 * cost for cost in best.band["lcoe"].values())
    return (
        f"{change}: {1e3 * best.objective:.1f} EUR/MWh; {low:.0f}, {middle:.0f}, {high:.0f}; {best.band['chance']:.3f}"
    )


def table() -> None:
    changes = [{}, *({"optimize.confidence": share} for share in (0.5, 0.8, 0.9, 0.95, 0.98))]
    changes += [
        {"optimize.confidence": 0.9, "optimize.seed": seed, "uncertainty": {"defaults": True, "seed": seed}}
        for seed in (1, 2)
    ]
    changes += [MASS | {"optimize.confidence": 0.9, "optimize.statistic": 0.9}, {"structure.mass_factor": 1.2764}]
    print(*Parallel(-1)(map(delayed(_row), changes)), sep="\n")


def _problem(number: int) -> tuple[float, float, bool]:
    """The confidence that is asked for, the chance on fresh samples, and whether the run says that it was reached."""
    asked = float(np.random.default_rng(number).choice([0.6, 0.8, 0.9, 0.95]))
    study = Plant(pose(number, "closed" if number % 2 else "smooth").posed(confidence=asked)[0])
    with warnings.catch_warnings(action="ignore"):
        best = dk.optimize(study)
    fresh = study.replace({"uncertainty": {"defaults": True, "samples": 16_384, "seed": 7}})
    chance = band(spec_of(fresh), spec_of(best.plant))["chance"]
    holds = "optimize.confidence" in best.active
    return asked, chance if holds else min(chance, asked), bool(best.result.feasible)


def problems() -> None:
    asked, chance, reached = np.transpose(Parallel(-1)(map(delayed(_problem), range(5000, 5030))))
    off = (chance - asked)[reached == 1]
    print(
        f"of 30 problems, {len(off)} reach their confidence; on fresh samples by {off.min():+.3f} to {off.max():+.3f}"
    )


if __name__ == "__main__":
    for part in (speed, table, problems):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
