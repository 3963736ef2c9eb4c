"""The pumping models beside slower methods, and their speed: python benchmarks/pumping.py [PART ...]

The parts are search, energy, dissertation, speed and optima. Times are the processor's.
"""

import sys
import time

import numpy as np
from timing import LAST_RELEASE, ROOT, alone, checkout, scaling

import dragkite as dk

sys.path.insert(0, str(ROOT))
from tests.bench.problems import WIND_FILE
from tests.concepts import global_search
from tests.concepts.pumping import reference

FAMILIES = {"soft": (global_search.soft_wings, 1300), "rigid": (global_search.rigid_wings, 600)}
PROJECTS = "rigid_pumping_project", "soft_pumping_project"
SEED = 3000  # the search was not tuned on it


def used(work) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def search() -> None:
    for name, (draw, count) in FAMILIES.items():
        parts = [global_search.power_errors(draw(SEED + at, 100), SEED + at) for at in range(count // 100)]
        errors, possible, missed = map(np.concatenate, zip(*parts, strict=True))
        short = ", ".join(f"over {gap} % at {(errors < -gap / 100).sum()}" for gap in (0.5, 2, 10))
        print(f"{name}: of {possible.sum()} points with power, short of a global search by {short}; ", end="")
        print(f"no power at {missed.sum()}", flush=True)


def energy() -> None:
    for name, (draw, _) in FAMILIES.items():
        errors = 100 * np.concatenate([global_search.energy_errors(draw(SEED + at, 20)) for at in range(5)])
        print(f"{name}: the annual energy is within 0.5 % of a fine curve's for {(abs(errors) < 0.5).sum()}", end="")
        print(
            f" of {len(errors)} plants, and off by {np.nanmin(errors):+.2f} to {np.nanmax(errors):+.2f} %", flush=True
        )


def dissertation() -> None:
    cases = [reference.random_case(number) for number in range(40)]
    errors = np.array([dk.power_curve(p, wind).power / reference.best_power(p, wind) - 1 for p, wind, _ in cases])
    for words, limited in (("below its limits", False), ("at a limit", True)):
        some = 100 * errors[[case[2] == limited for case in cases]]
        print(f"beside Eq. 8.1, {len(some)} cases with the winch {words}: ", end="")
        print(f"{np.nanmin(some):+.1f} to {np.nanmax(some):+.1f} %", flush=True)


def speed() -> None:
    setup = "many = dk.load('kitepower_v3').replace({'wing.area': np.linspace(10, 40, %d)})"
    small, large = (alone(setup % size, "dk.evaluate(many)") for size in (500, 2000))
    with checkout(LAST_RELEASE) as released:
        before = alone(setup % 2000, "dk.evaluate(many)", released)[0]
    print(f"a soft wing in a batch: {large[0] / before:.2f} times the last release's ({large[0] / 2:.1f} ms)")
    scaling("2,000 designs beside 500", small, large)
    rigid = alone(setup.replace("kitepower_v3", "ampyx_ap3") % 2000, "dk.evaluate(many)")[0]
    print(f"a rigid wing in a batch: {rigid / large[0]:.2f} times a soft wing's")


def optima() -> None:
    study = dk.load("cheapest_pumping_plant")
    usual = used(lambda: dk.optimize(study))
    print(f"cheapest_pumping_plant: {usual:.0f} s", flush=True)
    for change in (
        {"operation.max_altitude": 200},
        {"site.wind_data": WIND_FILE},
        {"optimize.limits.rated_power": 1e5},
    ):
        print(
            f"with {next(iter(change))}: {used(lambda c=change: dk.optimize(study.replace(c))) / usual:.1f} times",
            flush=True,
        )
    rigid, soft = (used(lambda n=name: dk.optimize(dk.load(n))) for name in PROJECTS)
    print(f"{PROJECTS[0]}: {rigid / soft:.1f} times {PROJECTS[1]} ({rigid:.0f} s)")


for part in (search, energy, dissertation, speed, optima):
    if part.__name__ in sys.argv or len(sys.argv) == 1:
        part()
