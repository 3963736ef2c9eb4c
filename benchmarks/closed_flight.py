"""Closed designs beside their flights on the round path: python benchmarks/closed_flight.py [DESIGNS]

It exits with 1 if a target is missed.
"""

import sys

from timing import ROOT

import dragkite as dk

sys.path.insert(0, str(ROOT))
from dragkite.concepts.drag.flight.settings import MAX_LIFT
from tests.bench.closed_designs import OTHER_OPTIMA, PLANTS, draw, fly

TOLERANCE, SHIPPED_TOLERANCE = 0.05, 0.03


def span(errors: list[float]) -> str:
    return f"{100 * min(errors):+.1f} to {100 * max(errors):+.1f} %"


def random_designs(count: int) -> int:
    """Print the errors in annual energy by plant, and return how many designs miss."""
    print(f"{'Plant':18} {'Designs':>7} {'On the circle':>18} {'Massless':>20} {'Within 5 %':>11} {'Complete':>9}")
    flights = [fly(draw(number)) for number in range(count)]
    for first, name in enumerate(PLANTS[:count]):
        own = flights[first :: len(PLANTS)]
        circle, massless = span([one.error for one in own]), span([one.massless_error for one in own])
        within, complete = sum(abs(one.error) <= TOLERANCE for one in own), sum(one.completes for one in own)
        print(f"{name:18} {len(own):7} {circle:>18} {massless:>20} {within:11} {complete:9}")
    missing = [number for number, one in enumerate(flights) if abs(one.error) > TOLERANCE or not one.completes]
    for number in missing:
        plant = draw(number)
        print(
            f"missed: design {number} ({plant.name}) by {flights[number].error:+.1%}, "
            f"at {plant['flight.elevation']:.0f} deg, R/L = {plant['flight.loop_radius'] / plant['tether.length']:.2f} "
            f"and a capacity factor of {dk.evaluate(plant).capacity_factor:.0%}"
        )
    print(f"Peak lift: over the limit in {sum(one.lift > MAX_LIFT for one in flights)} designs, ", end="")
    print(f"and at most {max(one.lift for one in flights):.3f} of the nominal force")
    print(f"Flown up to {max(one.sag for one in flights):.1f} m below the circle\n", flush=True)
    return len(missing)


def optima() -> int:
    """Print how each optimum flies, and return how many miss."""
    print(f"{'Optimum':18} {'kW':>6} {'EUR/MWh':>8} {'Energy':>8} {'Peak lift':>10}")
    misses = 0
    for name, changes in ({"as shipped": {}} | OTHER_OPTIMA).items():
        best = dk.run("cheapest_utility_plant", changes)
        flight = fly(best.plant.replace({"simulation.wind_speeds": 101}))
        close = abs(flight.error) <= (TOLERANCE if changes else SHIPPED_TOLERANCE)
        holds = best.result.feasible and flight.completes and close and flight.lift <= MAX_LIFT
        misses += not holds
        design = f"{best.result.rated_power / 1e3:6.0f} {best.result.lcoe * 1e3:8.2f}"
        print(
            f"{name:18} {design} {flight.error:+8.1%} {flight.lift:10.3f} {'holds' if holds else 'MISSED'}", flush=True
        )
    return misses


if __name__ == "__main__":
    sys.exit(bool(random_designs(int(sys.argv[1]) if sys.argv[1:] else 200) + optima()))
