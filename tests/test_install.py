"""The package as users get it. Its dependencies come from the environment that runs the tests."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[1]


def python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], check=True, capture_output=True, text=True, **options
    ).stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_package_runs_the_main_job_from_an_empty_folder(source):
    if source == "wheel":
        python("-m", "build", "--no-isolation", "--outdir", "dist", ROOT)
        package = next(Path("dist").glob("*.whl"))
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git clone")
    python("-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-index", "--target", "site", package)
    Path("empty").mkdir()
    there = {"cwd": "empty", "env": os.environ | {"PYTHONPATH": str(Path("site").resolve())}}
    assert (
        Path(python("-c", "import dragkite; print(dragkite.__path__[0])", **there).strip())
        == Path("site/dragkite").resolve()
    )
    saved = json.loads(python("-m", "dragkite", "run", "optimize_utility_biplane", "--json", "--no-plots", **there))
    assert saved["results"]["rated_power"] == pytest.approx(4e6, rel=0.02)
    assert all(Path("site/dragkite", name).exists() for name in ("py.typed", "studies/data/synthetic_wind.csv"))
