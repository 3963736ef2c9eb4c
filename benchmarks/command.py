"""The optimizing command as a whole, beside a Python that only imports its libraries (on Linux or macOS)."""

import compileall
import os
import subprocess
import sys
import tempfile
import time

import psutil
from timing import ROOT

TURNS = 5
LAST_LINE = b"Saved in"


def measured(*arguments: str) -> tuple[float, float, float]:
    """The CPU time in all, the CPU time until the summary is printed, and the wall time, in seconds."""
    start, before = time.perf_counter(), os.times()
    with subprocess.Popen([sys.executable, *arguments], cwd=ROOT, stdout=subprocess.PIPE) as process:
        printed = 0.0
        for line in process.stdout:
            if line.strip() and not line.startswith(LAST_LINE):
                printed = sum(psutil.Process(process.pid).cpu_times()[:4])
    if process.returncode:
        sys.exit(f"{' '.join(arguments)} ended with status {process.returncode}")
    after = os.times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    return used, printed, time.perf_counter() - start


compileall.compile_dir(ROOT / "dragkite", quiet=1)  # as an installation does, and as the libraries are
with tempfile.TemporaryDirectory() as scratch:
    command = ("-m", "dragkite", "run", "optimize_utility_biplane", "--out", scratch)
    runs = {
        "imports": ("-c", "import numpy, scipy.optimize, yaml"),
        "without figures": (*command, "--no-plots"),
        "with figures": command,
        "with figures, on one core": (*command, "--jobs", "1"),
    }
    turns = [{name: measured(*arguments) for name, arguments in runs.items()} for _ in range(TURNS)]

least = {name: [min(times) for times in zip(*(turn[name] for turn in turns), strict=True)] for name in runs}
unit = least.pop("imports")[0]
print(f"importing numpy, scipy.optimize and yaml: {unit:.2f} s of CPU time")
for name, (used, printed, wall) in least.items():
    print(
        f"{name}: {used / unit:.2f} times that, the summary after {printed / unit:.2f} times; {wall:.2f} s by the clock"
    )
