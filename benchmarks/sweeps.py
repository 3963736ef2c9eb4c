"""The dissertation's sweeps with their figures, their freedom from noise, and how sweeps scale."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import LAST_RELEASE, ROOT, alone, checkout, scaling, seconds

import dragkite as dk

# Along these sweeps a bound or a limit loosens, in this direction.
LOOSENING = {
    "aspect_ratio": 1,
    "angular_speed_limit": 1,
    "altitude_limit": -1,
    "wing_loading_limit": 1,
    "heat_flux_limit": 1,
}
AXIS = '{"sweep.wing.span": {"from": 20, "to": 60, "points": %d}}'
LONG = f'dk.run("optimize_utility_biplane", {AXIS}, jobs=%d, out=%r, plots=False)'
SIZES_AND_JOBS = ((60, 1), (600, 1), (600, 2))


def run_all(tree: Path, out: str) -> np.ndarray:
    """The processor time, with that of the workers, and the time by the clock."""
    command, before = [sys.executable, "-m", "dragkite", "run", *names, "--out", out], sum(os.times()[2:4])
    taken = seconds(lambda: subprocess.run(command, cwd=tree, check=True, capture_output=True))
    return np.array([sum(os.times()[2:4]) - before, taken])


with tempfile.TemporaryDirectory() as scratch, checkout(LAST_RELEASE) as released:
    names = sorted(path.stem for path in released.glob("studies/sweep_*") if "cheapest" not in path.stem)
    times = run_all(released, f"{scratch}/released"), run_all(ROOT, f"{scratch}/all")
    for words, before, now in zip(("processor time", "time by the clock"), *times, strict=True):
        print(f"{now / before:.2f} times the last release's {words} ({before:.0f} s, {now:.0f} s)")
    saved = {path.parent.name: json.loads(path.read_text()) for path in Path(scratch).glob("all/*/result.json")}
    optimized = {name: document["points"] for name, document in saved.items() if "optimization" in document}
    print(f"for {len(saved)} sweeps and {sum(map(len, optimized.values()))} optimized points, with figures", flush=True)

    change, worsening = 0.0, 0.0
    for name, points in optimized.items():
        for one, other in zip(points, dk.run(name, {"optimize.seed": 1}).points, strict=True):
            if not (one["feasible"] and other["feasible"]):
                print(
                    f"infeasible: {name}, {one['case']}, {one['swept']}, both: {one['feasible'] == other['feasible']}"
                )
            else:
                change = max(change, abs(other["objective"] / one["objective"] - 1))
        if direction := LOOSENING.get(name.removeprefix("sweep_")):
            curves = np.reshape([point["objective"] for point in points], saved[name]["shape"])[:, ::direction]
            worsening = max(worsening, (-np.diff(curves) / curves[:, 1:]).max())
    print(f"another seed changes the objective by at most {100 * change:.1g} %")
    print(f"loosening a bound lowers it by at most {100 * worsening:.1g} %", flush=True)

    runs = [  # alternately, as a shared machine's speed drifts by a fifth within minutes
        [alone("", LONG % (size, jobs, f"{scratch}/{turn}_{size}_{jobs}")) for size, jobs in SIZES_AND_JOBS]
        for turn in range(3)
    ]
    short, one, two = np.mean(runs, axis=0)
    turns = ", ".join(f"{turn[1][0] / turn[2][0]:.2f}" for turn in runs)
    print(f"two workers on 600 points: {one[0] / two[0]:.2f} times as fast ({one[0]:.0f} s, {two[0]:.0f} s; {turns})")
    scaling("600 points beside 60", short, one)

    axes = {
        "tether.voltage": {"from": 1e3, "to": 2e4, "points": 1000},
        "tether.resistance": {"from": 0.01, "to": 2, "points": 1000},
    }
    for words, out in (("in memory", None), ("saved and drawn", f"{scratch}/map")):
        taken, peak = alone("", f"dk.run('utility_biplane', {{'sweep': {axes}}}, out={out!r})")
        print(f"a 1,000 × 1,000 map, {words}: {taken:.1f} s, {peak:.0f} MB")
