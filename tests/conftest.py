import json
import signal
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from threadpoolctl import threadpool_limits

import dragkite as dk
from dragkite.cli import main

settings.register_profile(
    "quick", derandomize=True, max_examples=30, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


class Finished(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def document(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def utility():
    return dk.load("utility_biplane")


@pytest.fixture(scope="session")
def study():
    return dk.load("optimize_utility_biplane")


@pytest.fixture
def write():
    """Save a text as a file, and return its path."""

    def save(text, name="plant.yaml"):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return save


@pytest.fixture
def ctrl_c():
    """Ctrl-C raises KeyboardInterrupt, also where the tests were started in the background, which ignores it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run the command line in this process."""

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["dragkite", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Finished(ended.value.code, *capsys.readouterr())

    return call


@pytest.fixture(autouse=True, scope="session")
def one_thread_of_linear_algebra():
    """The tests' workers already fill the cores, and more threads would only wait for each other."""
    import scipy.linalg  # noqa: F401 (it brings a library of its own, which must be loaded to be limited)

    with threadpool_limits(1):
        yield
