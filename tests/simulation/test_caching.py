"""Compiled code whose cache is in trouble. A small function stands in for the simulator, which compiles slowly."""

import errno
import importlib
import os
import sys
from pathlib import Path

import numpy as np
import pytest

from dragkite.simulation.caching import Kept

pytestmark = pytest.mark.slow

numba = pytest.importorskip("numba")


@pytest.fixture
def doubled(write, monkeypatch):
    """Doubles 21 as a new process would, and says whether the code came from the cache."""
    write("def double(values):\n    values[0] *= 2\n", "doubling.py")
    monkeypatch.syspath_prepend(Path.cwd())
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(Path("cache").resolve()))

    def call():
        values, function = np.array([21.0]), Kept(importlib.import_module("doubling").double)
        function(values)
        return values[0], bool(function.ready.stats.cache_hits)

    yield call
    del sys.modules["doubling"]


DAMAGES = {
    "emptied": lambda data: b"",
    "cut off": lambda data: data[: len(data) // 2],
    "overwritten": lambda data: b"not what it was",
    "zeros inside": lambda data: data[:200] + bytes(200) + data[400:],
}


@pytest.mark.parametrize("suffix", ["nbi", "nbc", "sha256"])
@pytest.mark.parametrize("damage", DAMAGES)
def test_damaged_cache_is_compiled_again_and_mended(doubled, suffix, damage):
    doubled()
    (path,) = Path("cache").rglob(f"*.{suffix}")
    path.write_bytes(DAMAGES[damage](path.read_bytes()))
    assert [doubled(), doubled()] == [(42, False), (42, True)]


@pytest.mark.parametrize("damaged", [False, True])
def test_function_runs_with_a_full_disk_under_its_cache(doubled, monkeypatch, damaged):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    if damaged:
        doubled()
        next(Path("cache").rglob("*.nbi")).write_bytes(b"")
    monkeypatch.setattr(os, "replace", full)
    assert doubled() == (42, False)
