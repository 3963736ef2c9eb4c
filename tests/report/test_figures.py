"""What the figures hold."""

import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest

import dragkite as dk

CURVES = {"sweep.wing.span": [30, 40]}
MAPS = {"sweep": {"wing.span": [30, 40], "tether.voltage": [7000, 8000]}}
KINDS = pytest.mark.parametrize("sweep", [{}, CURVES, MAPS], ids=["bars", "curves", "maps"])


@pytest.fixture
def drawn(cli, utility):
    """The texts in the SVG figures of a sweep with these cases."""

    def call(labels, sweep):
        changes = {"cases": {label: {} for label in labels}, "plot.quantities": ["budget"]}
        dk.run(utility, changes | sweep, out="out", plots=False)
        assert cli("plot", "out", "--format", "svg").status == 0
        pictures = [ElementTree.parse(path) for path in Path("out/figures").glob("*.svg")]
        return [text.text or "" for picture in pictures for text in picture.iterfind(".//{*}text")]

    return call


@KINDS
@pytest.mark.slow
def test_control_character_in_a_label_leaves_the_svg_whole(drawn, sweep):
    assert any("a?b?c?d" in text for text in drawn(["a\x01b\x1bc\uffffd"], sweep))


@pytest.mark.parametrize(("sweep", "count"), [({}, 100), (CURVES, 30), (MAPS, 5)], ids=["bars", "curves", "maps"])
@pytest.mark.slow
def test_every_case_is_drawn_once(drawn, sweep, count):
    labels = [f"case-{number}." for number in range(count)]
    text = "\n".join(drawn(labels, sweep))
    assert [text.count(label) for label in labels] == [1] * count


@pytest.mark.slow
def test_threads_that_draw_leave_matplotlib_and_the_warning_filters_as_they_were(utility):
    import matplotlib

    def draw(folder):
        dk.run(utility, CURVES | {"cases": {"風": {}}, "plot.quantities": ["budget"]}, out=folder)
        return Path(folder, "figures/sweep.png").read_bytes()

    alone = draw("alone")
    before = (list(warnings.filters), matplotlib.rcParams["font.size"])
    with ThreadPoolExecutor(3) as threads:
        assert set(threads.map(draw, "abc")) == {alone}
    assert (warnings.filters, matplotlib.rcParams["font.size"]) == before
