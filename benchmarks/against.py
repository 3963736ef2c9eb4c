"""This tree beside an earlier commit, each run alternately: python benchmarks/against.py [COMMIT]"""

import sys

from timing import LAST_RELEASE, ROOT, alone, checkout

NINE = "[dk.load(p.stem) for p in sorted(pathlib.Path('studies').glob('optimize_*'))]"
PLANT = "plant = dk.load('utility_biplane')"
STUDY = "study = dk.load('optimize_utility_biplane'); dk.explain(study)"
LOAD = """subprocess.run([sys.executable, "-c", "import dragkite; dragkite.load('sweep_span')"], check=True)"""
SPANS, AREAS = "{'wing.span': np.linspace(20, 60, 20_000)}", "{'wing.area': np.linspace(15, 30, 300)}"
WORK = {
    "import, and load a study": ("import subprocess, sys", LOAD),
    "2,000 single designs": (PLANT, "for _ in range(2000): dk.evaluate(plant)"),
    "500 variants": (PLANT, "for span in range(1, 501): dk.evaluate(plant.replace({'wing.span': span}))"),
    "a batch of 300,000": (f"{PLANT}.replace({{'wing.span': np.linspace(20, 60, 300_000)}})", "dk.evaluate(plant)"),
    "the nine optima": (f"import pathlib; {STUDY}; nine = {NINE}", "[dk.optimize(one) for one in nine]"),
    "an explanation with uncertainty": (f"import scipy.stats; {STUDY}", "dk.explain('uncertainty_utility_biplane')"),
    "an optimum on a wind file": ("study = dk.load('site_synthetic'); dk.optimize(study)", "dk.optimize(study)"),
    "20,000 closed designs": (f"plant = dk.load('cheapest_utility_plant').replace({SPANS})", "dk.evaluate(plant)"),
    "the cheapest drag plant": (f"{STUDY}; study = dk.load('cheapest_utility_plant')", "dk.optimize(study)"),
    "300 pumping designs": (f"plant = dk.load('kitepower_v3').replace({AREAS})", "dk.evaluate(plant)"),
    "a flown power curve": (f"{PLANT}; dk.fly(plant, wind=8)", "dk.fly(plant)"),
}

with checkout(sys.argv[1] if len(sys.argv) > 1 else LAST_RELEASE) as earlier:
    for name, code in WORK.items():
        turns = [[alone(*code, tree)[0] for tree in (earlier, ROOT)] for _ in range(3)]
        before, now = map(min, zip(*turns, strict=True))
        print(f"{name}: {now / before:.2f} times the time ({before:.3f} s, {now:.3f} s)", flush=True)
