"""The optimizer on problems drawn at random: python benchmarks/random_problems.py [KIND] [FIRST LAST] [--quick]

The kinds are those of tests/bench/problems.py; the first is the default. With --quick the
seeds are compared with each other and with differential evolution, but the problem is not varied.
"""

import sys

from joblib import Parallel, delayed
from timing import ROOT

sys.path.insert(0, str(ROOT))
from tests.bench.checks import judge
from tests.bench.problems import KINDS

numbers = range(*[int(word) for word in sys.argv[1:] if word.isdigit()] or [500])
options = {"thorough": False} if "--quick" in sys.argv else {}
options = {"generations": 40} | options if "pumping" in sys.argv else options  # each design takes milliseconds
kind = next(word for word in (*sys.argv, *KINDS) if word in KINDS)
verdicts = []
judged = Parallel(-1, return_as="generator")(delayed(judge)(number, kind, **options) for number in numbers)
for number, verdict in zip(numbers, judged, strict=True):
    verdicts.append(verdict)
    if len(verdicts) % 25 == 0:
        print(f"{len(verdicts)} of {len(numbers)}", file=sys.stderr, flush=True)
    for line in verdict.faults + [f"{verdict.warned} of the seeds warned"] * bool(verdict.warned):
        print(f"problem {number}: {line}", flush=True)
print(f"{len(verdicts)} problems, {sum(one.feasible for one in verdicts)} of them feasible, 3 seeds each")
print(f"with a fault: {sum(bool(one.faults) for one in verdicts)} problems")
print(f"warned: {sum(one.warned for one in verdicts)} of {3 * len(verdicts)} runs")
