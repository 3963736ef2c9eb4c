import sys
from pathlib import Path

from docs.generate import PAGES, gallery, simulated_flight, synthetic_wind

ROOT = Path(__file__).parents[2]

for name, page in PAGES.items():
    (ROOT / "docs" / name).write_text(page(), "utf-8")
if "--gallery" in sys.argv:
    (ROOT / "studies" / "data" / "synthetic_wind.csv").write_text(synthetic_wind.text())
    (ROOT / "examples" / "simulated_flight.csv").write_text(simulated_flight.text())
    gallery.draw(ROOT / "results" / "gallery")
