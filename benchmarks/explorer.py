"""From a slider's move to the new figures, in Chromium. The guide is a median under 150 ms."""

import statistics
import sys
import time
from collections.abc import Iterator

from timing import ROOT

sys.path.insert(0, str(ROOT))
from docs.generate import browsing

MOVES, GUIDE = 25, 150  # ms

# The clock runs in the page, from the slider's event to the frame after both figures are drawn.
MOVE = """async () => {
  const slider = document.querySelector("#leading input[type=range]");
  const drawn = [...document.querySelectorAll(".js-plotly-plot")].map(
    (plot) => new Promise((done) => plot.once("plotly_afterplot", done)));
  const start = performance.now();
  slider.stepUp();
  slider.dispatchEvent(new Event("input", {bubbles: true}));
  await Promise.all(drawn);
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
}"""


def processor_seconds(session) -> float:
    """Of the server and of the page's own thread. Unlike the clock, this leaves out the machine's other work."""
    metrics = {one["name"]: one["value"] for one in session.send("Performance.getMetrics")["metrics"]}
    return time.process_time() + metrics["TaskDuration"]


def moves(page) -> Iterator[tuple[float, float]]:
    """The milliseconds of each, by the clock and on the processor. No design comes twice, as the server keeps some."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    for _ in range(MOVES):
        page.wait_for_timeout(100)
        before = processor_seconds(session)
        yield page.evaluate(MOVE), 1000 * (processor_seconds(session) - before)


with browsing.chromium() as browser:
    for name in sys.argv[1:] or ("drag_project", "cheapest_utility_plant", "kitepower_v3", "turbine_5mw"):
        with browsing.served(name) as address, browser.new_page(viewport={"width": 1400, "height": 900}) as page:
            browsing.load(page, address)
            page.wait_for_selector("#bands:is([hidden], :not(.waiting))", state="attached")
            clock, processor = map(statistics.median, zip(*moves(page), strict=True))
        print(f"{name}: {clock / GUIDE:.2f} of the guide ({clock:.0f} ms, with {processor:.0f} ms of the processor)")
