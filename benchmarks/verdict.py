"""A verdict beside its slowest concept: python benchmarks/verdict.py [WIND_FILE]

The guide is 1.3 times, on a core for each concept. The default is the shipped year of made-up wind.
"""

import os
import sys

from timing import ROOT, alone

CONCEPTS = ("drag", "rigid_pumping", "soft_pumping", "turbine")
WIND = sys.argv[1] if sys.argv[1:] else str(ROOT / "studies" / "data" / "synthetic_wind.csv")

each = {name: alone("", f"dk.verdict({WIND!r}, only={name!r})")[0] for name in CONCEPTS}
print("; ".join(f"{name} {taken:.0f} s" for name, taken in each.items()))
taken, cores = alone("", f"dk.verdict({WIND!r})")[0], os.cpu_count() or 1
print(f"the verdict on {cores} cores: {taken:.0f} s, or {taken / max(each.values()):.2f} times its slowest concept")
print(f"the least that so many cores allow: {max(*each.values(), sum(each.values()) / cores):.0f} s")
