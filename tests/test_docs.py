"""The examples in the README and the docs run, and the generated pages are current."""

import re
import shlex
from pathlib import Path

import pytest

from docs.generate import PAGES

ROOT = Path(__file__).parents[1]
TEXTS = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
BLOCK = re.compile(r"^```(yaml|python|sh)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("name", [name for name, path in TEXTS.items() if BLOCK.search(path.read_text("utf-8"))])
def test_examples_run(name, cli, write):
    """A YAML block is saved under the name in its first line and run. Blocks marked `console` are too long to run."""
    names = {}
    for kind, code in BLOCK.findall(TEXTS[name].read_text("utf-8")):
        if kind == "python":
            exec(code, names)
            continue
        commands = (
            code.splitlines() if kind == "sh" else [f"dragkite run {write(code, code.split()[1])} --no-plots --jobs 1"]
        )
        for command in commands:
            finished = cli(*shlex.split(command, comments=True)[1:])
            assert finished.status == 0, f"{command}\n{finished.out}{finished.err}"


@pytest.mark.parametrize("name", PAGES)
def test_generated_page_is_current(name):
    assert TEXTS[name].read_text("utf-8") == PAGES[name](), "run python -m docs.generate"


@pytest.mark.parametrize("name", TEXTS)
def test_links_lead_somewhere(name):
    for target in re.findall(r"\]\((?!http)([^)#]+)", TEXTS[name].read_text("utf-8")):
        assert (TEXTS[name].parent / target).exists(), target
