"""The report, as a browser sees it."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import dragkite as dk

pytestmark = pytest.mark.slow

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
HOSTILE = ["<script>document.title='run'</script>", "=1+1", "$x_$", "../x", "_hidden", "[/bold] 風"]

# The page goes into a frame of a given width, which reports on it.
PROBE = """<iframe src="out/report.html" style="width: %dpx; border: 0" onload="
const page = this.contentDocument, root = page.documentElement;
document.body.textContent = JSON.stringify({
  title: page.title, text: page.body.textContent, scripts: page.scripts.length,
  pictures: [...page.images].map(image => image.naturalWidth), overflow: root.scrollWidth - root.clientWidth,
  clipped: [...page.querySelectorAll('body > .scroll')].filter(box => box.scrollWidth > box.clientWidth).length,
  captions: [...page.images].map(image => image.alt),
})"></iframe>"""


def seen(width):
    import html

    Path("probe.html").write_text(PROBE % width)
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    flags += " disable-sync allow-file-access-from-files dump-dom user-data-dir=profile"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [CHROMIUM, *(f"--{flag}" for flag in flags.split()), Path("probe.html").resolve().as_uri()]
    page = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
    return json.loads(html.unescape(re.search(r"<body>(.*)</body>", page, re.DOTALL)[1]))


@pytest.mark.skipif(not CHROMIUM, reason="no Chromium on the PATH")
def test_report_works_alone_fits_any_screen_and_keeps_text_as_text(utility):
    changes = {"name": HOSTILE[0], "description": HOSTILE[0], "cases": {label: {} for label in HOSTILE}}
    dk.run(utility, changes | {"sweep.wing.span": [30, 40]}, out="out")
    shutil.rmtree("out/figures")
    for width in (1200, 360):
        page = seen(width)
        assert page["title"].startswith(HOSTILE[0])
        assert all(label in page["text"] for label in HOSTILE)
        assert (page["scripts"], page["overflow"]) == (0, 0)
        assert min(page["pictures"]) > 0


@pytest.mark.skipif(not CHROMIUM, reason="no Chromium on the PATH")
def test_report_opens_with_the_plant_and_its_curve_and_clips_no_table_at_500_px():
    dk.explain("utility_biplane", out="out")
    page = seen(500)
    assert [caption[:15] for caption in page["captions"][:2]] == ["The plant, to s", "The power curve"]
    assert page["text"].index("The plant, to scale") < page["text"].index("The allowed mass")
    assert (page["overflow"], page["clipped"]) == (0, 0)


def test_report_holds_the_verdict_the_design_the_figures_and_the_inputs():
    dk.run("optimize_small_biplane", out="out")
    page = Path("out/report.html").read_text("utf-8")
    for words in ("Feasible", "What holds the design", "What it depends on most", "tether.shield_width"):
        assert words in page
    assert page.count('src="data:image/png') == 5
    assert not re.search(r'(src|href)="(?!data:)', page)


def test_names_and_labels_stay_text_in_figures_and_file_names(cli, write):
    cases = json.dumps({label: {} for label in HOSTILE})
    finished = cli(
        "run",
        write(f"extends: utility_biplane\nname: ../x\ncases: {cases}\nsweep.wing.span: [30, 40]"),
        "--format",
        "svg",
    )
    assert [path.name for path in Path("results").iterdir()] == ["x"]
    assert all(label in finished.out for label in HOSTILE)
    picture = Path("results/x/figures/sweep.svg").read_text("utf-8")
    assert all(f">{label}<" in picture for label in HOSTILE[1:])
    assert "<script" not in picture


@pytest.mark.parametrize(
    ("changes", "figure"),
    [
        ({"sweep.tether.core_material": ["steel", "kevlar"]}, "sweep"),
        ({"sweep": {"wing.span": [30, 40], "rotors.fault_tolerant": [True, False]}}, "sweep"),
        ({"sweep": {"wing.span": [30, 40], "tether.voltage": [100, 5000, 8000]}}, "map"),
        ({"sweep": {"wing.span": [30, 40], "tether.voltage": [100, 200]}}, "map"),
        ({"sweep.wing.span": [40]}, "sweep"),
        ({"sweep.tether.voltage": [100, 200], "plot.changes": ["budget"]}, "changes"),
        ({"tether.voltage": "20 kV", "tether.resistance": 1e4, "flight.elevation": 90}, "tether"),
    ],
)
def test_odd_and_infeasible_runs_still_get_their_figures(utility, changes, figure):
    dk.run(utility, changes | {"plot.quantities": ["budget_per_area", "cable_count"]}, out="out")
    assert Path(f"out/figures/{figure}.png").read_bytes().startswith(b"\x89PNG")
