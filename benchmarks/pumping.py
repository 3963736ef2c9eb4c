"""The pumping model's speed and memory, its search beside a thorough one, and its seeds. Times are the processor's."""

import sys
import time

import numpy as np
from timing import ROOT, alone, scaling

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.pumping import cycle, search

sys.path.insert(0, str(ROOT))
from tests.concepts.pumping import reference


def used(work) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def evolved(system: cycle.System, wind: np.ndarray, size: int = 40) -> np.ndarray:
    """The power that 250 generations of differential evolution reach, for all designs at once."""
    low, high = (np.array(np.broadcast_arrays(*end, wind)[:5])[:, None] for end in search.bounds(system))
    x = low + (high - low) * random.random((5, size, len(wind)))
    power = cycle.fly(system, wind, cycle.Setting(*x)).power
    for _ in range(250):
        top = np.take_along_axis(x, power.argmax(axis=0)[None, None], 1)
        trial = x + 0.6 * (top - x) + 0.7 * (x[:, random.permutation(size)] - x[:, random.permutation(size)])
        trial = np.clip(np.where(random.random(x.shape) < 0.9, trial, x), low, high)
        tried = cycle.fly(system, wind, cycle.Setting(*trial)).power
        x, power = np.where(tried > power, trial, x), np.maximum(tried, power)
    return power.max(axis=0)


def drawn(low: float, high: float) -> np.ndarray:
    return np.exp(random.uniform(np.log(low), np.log(high), 400))


random, study, v3 = np.random.default_rng(1), dk.load("cheapest_pumping_plant"), dk.load("kitepower_v3")
area = drawn(10, 200)
force = area * drawn(250, 1000)
many = study.replace(
    {
        "optimize": None,
        "wing": {"area": area, "lift_in": drawn(0.15, 0.45)},
        "tether": {"max_force": force, "length": drawn(350, 1500)},
        "winch": {"max_power": force * drawn(1.5, 8), "max_speed": drawn(4, 20)},
        "operation": {"max_altitude": drawn(300, 800), "dead_time": drawn(5, 25)},
        "define.stress": drawn(0.3e9, 0.9e9),
    }
)
single, batch = min(used(lambda: dk.evaluate(v3)) for _ in range(20)), used(lambda: dk.evaluate(many)) / 400
print(f"a batch: {single / batch:.0f} times the designs per second ({1e3 * batch:.1f} ms, {1e3 * single:.0f} ms alone)")

wind, lift = random.uniform(4, 18, 400), many["wing.lift_out"]
poor = search.POOR_DEPOWER * lift
for words, lifts in (("well", (0.15, poor)), ("poorly", (poor, lift))):
    system = spec_of(many.replace({"wing.lift_in": drawn(*lifts)})).design().system
    ours, best = search.best_cycle(system, wind).power, evolved(system, wind)
    short = 100 * (1 - np.maximum(ours, 0) / np.maximum(ours, abs(best)))[best > 0.03 * many["winch.max_power"]]
    print(f"{len(short)} cycles of wings that depower {words} fall short of differential evolution by", end="")
    print(*(f" over {gap} % in {(short > gap).sum()}" for gap in (0.5, 2, 10, 99)), sep=",", flush=True)

cases = [reference.random_case(number) for number in range(120)]
errors = np.array([100 * (dk.power_curve(p, wind).power / reference.best_power(p, wind) - 1) for p, wind, _ in cases])
for words, limited in (("below its limits", False), ("at a limit", True)):
    some = errors[[case[2] == limited for case in cases]]
    low, median, high = np.nanpercentile(some, (0, 50, 100))
    print(f"beside Eq. 8.1, {len(some)} cases with the winch {words}: {low:+.1f} to {high:+.1f} %, ", end="")
    print(f"the median {median:+.1f} %; {np.isnan(some).sum()} have no solution there", flush=True)

found: list[float] = []
taken = used(lambda: found.extend(dk.optimize(study, seed=seed).objective for seed in range(5))) / 5
print(f"the cheapest plant: {taken:.0f} s; five seeds lie {100 * np.ptp(found) / min(found):.2f} % apart", flush=True)

SETUP = "many = dk.load('kitepower_v3').replace({'wing.area': np.linspace(10, 40, %d)})"
scaling("5,000 designs beside 500", *(alone(SETUP % size, "dk.evaluate(many)") for size in (500, 5000)))
