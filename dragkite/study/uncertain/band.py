"""The chance that a design works, what it then costs, and its chance to beat another."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from dragkite.core.quantity import TINY, Array, Values
from dragkite.plant.spec import Spec
from dragkite.study.uncertain import sobol
from dragkite.study.uncertain.samples import HOLDS, SAMPLES, Outputs, Sampler

WINS = 0.75  # the chance to beat each other plant that makes a winner
_STREAM = 1  # the optimizer has other points
SHARED = ("site.", "economics.interest_rate")


class Tally:
    """Of the samples so far. It keeps only the costs of those that work."""

    def __init__(self, sampler: Sampler, design: Spec) -> None:
        self.sampler, self.design, self.count = sampler, design, 0
        self.failing: Counter[str] = Counter()
        self.costs: list[Array] = []
        self.shares: dict[str, dict[str, float]] = {}

    def add(self, uniform: Values, found: Outputs) -> None:
        works, cost = found.works, found.flat(found.results["lcoe"])
        self.count += len(works)
        self.failing.update({name: np.count_nonzero(~found.flat(one > HOLDS)) for name, one in found.margins.items()})
        self.costs.append(cost[works])
        if uniform and not self.shares:
            drawn = np.array([*map(found.flat, uniform.values())])
            of_cost, of_failing = _shares(drawn[:, works], np.log(cost[works] + TINY)), _shares(drawn, 1.0 * works)
            self.shares = {key: {"cost": of_cost[at], "failing": of_failing[at]} for at, key in enumerate(uniform)}

    def band(self) -> dict[str, Any]:
        costs, inputs = np.concatenate(self.costs), self.sampler.inputs
        return {
            "samples": self.count,
            "chance": len(costs) / self.count,
            "failing": {name: times / self.count for name, times in self.failing.most_common() if times},
            "lcoe": {f"percentile_{rank}": np.percentile(costs, rank) if len(costs) else None for rank in (10, 50, 90)},
            "hardware": inputs.hardware,
            "inputs": {key: inputs.distribution(key, self.design.values) for key in self.sampler.keys},
            "origins": {key: inputs.origin(key) for key in self.sampler.keys},
            "shares": self.shares,
            "left_out": self.sampler.left_out,
        }


def _shares(uniform: Array, output: Array) -> Array:
    """Of the variance that a straight line in the inputs explains, each one's part."""
    if len(output) < 4 * len(uniform) or not np.ptp(output):
        return np.zeros(len(uniform))
    centred = uniform - uniform.mean(axis=1, keepdims=True)
    parts = (np.linalg.lstsq(centred @ centred.T, centred @ output)[0] * centred.std(axis=1)) ** 2
    return parts / (parts.sum() or 1)


def band(study: Spec, design: Spec) -> dict[str, Any]:
    """The study gives the spreads and the limits."""
    sampler = Sampler(study)
    tally = Tally(sampler, design)
    for uniform in sampler.points(_STREAM):
        tally.add(uniform, sampler.outputs(design, uniform))
    return tally.band()


def chances_to_beat(plants: Sequence[tuple[Spec, Spec] | None]) -> list[list[float | None]]:
    """For each study with its design: the share of samples in which it works, and another costs more or fails.

    All meet the same site and interest, and plants of one concept the same draws of every key.
    """
    samplers = {at: Sampler(plant[0]) for at, plant in enumerate(plants) if plant}

    def column(sampler: Sampler, key: str) -> tuple[str, str]:
        return ("" if key.startswith(SHARED) else sampler.study.keys.concept.name), key

    flights: dict[tuple[str, str], int] = {}  # how many draws of an input the plants that share it can afford
    for one in samplers.values():
        for key in one.keys:
            name = column(one, key)
            flights[name] = min(flights.get(name, SAMPLES), one.flights if key in one.flying else SAMPLES)
    names = sorted(flights, key=lambda name: (flights[name], name))
    points = dict(zip(names, next(sobol.points(len(names), SAMPLES, np.random.default_rng(0))), strict=True))
    costs = {}
    for at, one in samplers.items():
        uniform = {key: np.resize(points[column(one, key)][: flights[column(one, key)]], SAMPLES) for key in one.keys}
        crossed = {
            key: row.reshape(-1, one.flights)[: 1 if key in one.flying else None] for key, row in uniform.items()
        }
        found = one.outputs(plants[at][1], crossed)  # type: ignore[index]
        costs[at] = np.resize(np.where(found.works, found.flat(found.results["lcoe"]), np.inf), SAMPLES)
    places = range(len(plants))
    return [[(costs[i] < costs[j]).mean() if i != j and {i, j} <= {*costs} else None for j in places] for i in places]
