"""Both methods on problems drawn at random: python benchmarks/random_problems.py [KIND] [FIRST LAST] [--quick]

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
options = (
    {"generations": 40} | options if {"pumping", "rigid"} & {*sys.argv} else options
)  # each design takes milliseconds
kind = next(word for word in (*sys.argv, *KINDS) if word in KINDS)
verdicts: dict[str, list] = {}
judged = Parallel(-1, return_as="generator")(delayed(judge)(number, kind, **options) for number in numbers)
for done, (number, by_method) in enumerate(zip(numbers, judged, strict=True), start=1):
    if done % 25 == 0:
        print(f"{done} of {len(numbers)}", file=sys.stderr, flush=True)
    for method, verdict in by_method.items():
        verdicts.setdefault(method, []).append(verdict)
        for line in verdict.faults + ([f"{verdict.warned} of the seeds warned"] if verdict.warned else []):
            print(f"problem {number}, {method}: {line}", flush=True)
for method, found in verdicts.items():
    feasible, warned, short, faulty = (
        sum(column) for column in zip(*((*one[:3], bool(one[3])) for one in found), strict=True)
    )
    print(f"{method}: {len(found)} problems, {feasible} feasible, {faulty} with a fault; ", end="")
    print(f"of {3 * len(found)} runs, {short} ended short and {warned} warned")
