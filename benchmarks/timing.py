"""What the benchmarks share. Each prints ratios from one run, since times alone depend on the machine."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[1]
RELEASES = FIRST_RELEASE, LAST_RELEASE = "799fc47", "ffa8580"
# ru_maxrss would start at that of the parent process.
_PEAK = "\nprint(int(open('/proc/self/status').read().partition('VmHWM:')[2].split()[0]) / 1000)"


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The shortest of several runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def alone(setup: str, work: str, tree: Path = ROOT) -> tuple[float, float]:
    """The seconds that some code takes in a process of its own, and that process's peak memory in MB (on Linux)."""
    code = f"import time, numpy as np, dragkite as dk\n{setup}\nstart = time.perf_counter()\n{work}\n"
    code += "print(time.perf_counter() - start)" + _PEAK
    taken, peak = subprocess.run(
        [sys.executable, "-c", code], cwd=tree, check=True, capture_output=True
    ).stdout.split()[-2:]
    return float(taken), float(peak)


@contextmanager
def checkout(commit: str) -> Iterator[Path]:
    """A copy of the project at a commit. Python that is started in it imports that copy."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        yield Path(folder)


def scaling(what: str, small: tuple[float, float], large: tuple[float, float]) -> None:
    print(f"{what}: {large[0] / small[0]:.1f} times the time ({small[0]:.2f} s, {large[0]:.2f} s), ", end="")
    print(f"{large[1] / small[1]:.2f} times the memory ({small[1]:.0f} MB, {large[1]:.0f} MB)")
