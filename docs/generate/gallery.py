"""The figures and designs that the README and the docs show."""

import shutil
import tempfile
from functools import partial
from pathlib import Path

import dragkite as dk
from docs.generate import browsing, terms
from dragkite.plant.loading import shipped

_SHOWN = [
    (dk.run, "cheapest_utility_plant", {"parts": "cheapest_parts", "circle": "cheapest_circle"}),
    (dk.run, "kitepower_v3", {"power_curve": "pumping_power_curve", "cycle": "pumping_cycle"}),
    (dk.run, "ampyx_ap3", {"power_curve": "rigid_power_curve"}),
    (dk.run, "sweep_confidence", {"sweep": "price_of_certainty"}),
    (partial(dk.break_even, target="50 EUR/MWh"), "cheapest_utility_plant", {"break_even": "break_even"}),
    (dk.verdict, None, {"bands": "verdict_bands", "costs": "verdict_costs", "plants": "verdict_plants"}),
    (dk.run, "rotary_kite", {"optimal_cycle": "rotary_cycle"}),
    (dk.run, "sweep_project_costs", {"waterfall": "project_steps"}),
    (dk.run, "sweep_span", {"sweep": "sweep_span"}),
    (dk.run, "sweep_lift_coefficient", {"sweep": "sweep_lift_coefficient"}),
    (dk.run, "sweep_tether_materials", {"sweep": "sweep_tether_materials"}),
    (dk.run, "sweep_voltage_resistance_map", {"map": "voltage_resistance_map"}),
    (dk.run, "sweep_tower_worth", {"changes": "tower_worth"}),
    (dk.explain, "uncertainty_utility_biplane", {"elasticities": "elasticities", "uncertainty": "uncertainty"}),
    (dk.fly, "utility_biplane", {"flown_power_curve": "flown_power_curve", "trajectory": "trajectory"}),
    (partial(dk.fly, wind=12), "kitepower_v3", {"trajectory": "pumping_trajectory"}),
    (partial(dk.fly, wind=7), "v3_case_study", {"adaptation": "adaptation"}),
    (dk.site, shipped()["site_synthetic"].parent / "data" / "synthetic_wind.csv", {"shapes": "synthetic_shapes"}),
]


def draw(gallery: Path) -> None:
    gallery.mkdir(parents=True, exist_ok=True)
    explorer(gallery / "explorer.png")
    terms.draw(gallery / "terms.png")
    with tempfile.TemporaryDirectory() as scratch:
        for task, source, figures in _SHOWN:
            task(source, out=scratch)
            for figure, name in figures.items():
                shutil.copy(Path(scratch, "figures", f"{figure}.png"), gallery / f"{name}.png")
        for study in ("tune_utility_path", "tune_utility_plant_and_path"):
            dk.run(study, out=scratch, plots=False)
            shutil.copy(Path(scratch, "design.yaml"), gallery / f"{study}.yaml")


def explorer(file: Path) -> None:
    """The explorer's first sight, which takes Chromium."""
    with browsing.chromium() as browser, browsing.served("drag_project") as address:
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        browsing.load(page, address)
        page.wait_for_selector("#bands:not(.waiting)")
        page.screenshot(path=file)
