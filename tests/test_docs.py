"""The examples in the README and the docs run, and the generated pages are current."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from docs.generate import PAGES
from docs.generate.markdown import CHAOTIC

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[1]
TEXTS = {path.relative_to(ROOT / "docs").as_posix(): path for path in sorted(ROOT.glob("docs/**/*.md"))}
TEXTS["README.md"] = ROOT / "README.md"
BLOCK = re.compile(r"^```(yaml|python|sh)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("name", [name for name, path in TEXTS.items() if BLOCK.search(path.read_text("utf-8"))])
def test_examples_run(name, cli, write):
    """A YAML block is saved under the name in its first line and run. Blocks marked `console` are too long to run."""
    names = {}
    for folder in ("examples", "studies/data"):
        shutil.copytree(ROOT / folder, folder)
    for kind, code in BLOCK.findall(TEXTS[name].read_text("utf-8")):
        if kind == "python":
            exec(code, names)
        elif kind == "sh":
            run(cli, code.splitlines())
        elif Path(code.split()[1]).parent.name == "examples":  # the page's own command runs it
            assert code == Path(code.split()[1]).read_text("utf-8")
        else:
            run(cli, [f"dragkite run {write(code, code.split()[1])}"])


def run(cli, commands):
    """Figures have their own tests, and would take most of the time here."""
    for command in commands:
        _, verb, *arguments = shlex.split(command, comments=True)
        quick = ["--no-plots"] * (verb in ("run", "explain", "fly", "site", "compare", "identify", "verdict")) + [
            "--jobs",
            "1",
        ] * (verb == "run")
        finished = cli(verb, *arguments, *quick)
        assert finished.status == 0, f"{command}\n{finished.out}{finished.err}"


def test_manual_builds_in_strict_mode(tmp_path):
    built = subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", tmp_path],
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert built.returncode == 0, built.stderr
    assert (tmp_path / "files" / "results" / "gallery" / "terms.png").is_file()


def lasting(line):
    """Without what depends on a machine's rounding: a marked row's own value and verdict, or a sentence's figures."""
    if CHAOTIC not in line:
        return line
    if line.startswith("|"):
        figure, published, _, tolerance, grade, _ = line.strip("|").split("|")
        return figure, published, tolerance, grade
    return re.sub(r"[\d.]+ to [\d.]+", "", line)


@pytest.mark.parametrize("name", PAGES)
def test_generated_page_is_current(name):
    kept, made = ([*map(lasting, page.split("\n"))] for page in (TEXTS[name].read_text("utf-8"), PAGES[name]()))
    assert kept == made, "run python -m docs.generate"


@pytest.mark.parametrize("name", TEXTS)
def test_links_lead_somewhere(name):
    for target in re.findall(r"\]\((?!http)([^)#]+)", TEXTS[name].read_text("utf-8")):
        assert (TEXTS[name].parent / target).exists(), target


def test_pages_are_short():
    words = {name: len(path.read_text("utf-8").split()) for name, path in TEXTS.items() if name != "reference.md"}
    assert {name: count for name, count in words.items() if count > (800 if name == "README.md" else 2500)} == {}
