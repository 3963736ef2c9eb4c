"""This tree beside each release: the same public names, the same numbers, and saved results that open whole.

Both trees run one program on the release's own files. Every difference is printed, to be judged: a correction is no
break.
"""

import inspect
import json
import math
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

from timing import RELEASES, ROOT, checkout

STUDIES = ("optimize_*", "cheapest_*", "site_*", "sweep_span", "sweep_wing7_jacket", "uncertainty_utility_biplane")
VARIANTS = {
    "utility_biplane": [
        *({"built_for.air_density": 1.255, "site.air_density": density} for density in (0.3, 1.0, 1.5)),
        {"built_for.air_density": 1.2, "powertrain.rated_power": 2e6, "site.scale_height": 8000},
        {"override.airframe_investment": "= 0.5 * budget", "override.tether_drag": "= 1e-4 * tether_mass"},
        {"define": {"spacing": "300 m", "land_area": "= define.spacing ** 2", "turbine_mass": "= 2 * tether_mass"}},
    ],
    "makani_m600_built": [{"built_for.air_density": 1.1, "flight.loop_radius": 150}],
    "turbine_5mw": [{"define": {"turbine_investment": "= 2 * investment", "turbine_mass": "5e5 kg"}}],
}


def program(release: Path, out: Path) -> None:
    """Runs in either tree. What a release refuses is left out."""
    import dragkite as dk

    warnings.simplefilter("ignore")
    plants = {path.stem: path for path in release.glob("params/*.yaml")}
    studies = [path for pattern in STUDIES for path in release.glob(f"studies/{pattern}.yaml")]
    tasks = {f"run {path.stem}": (dk.run, path, {}) for path in (*plants.values(), *studies)}
    for name in VARIANTS.keys() & plants.keys():
        tasks |= {f"run {name} {at}": (dk.run, plants[name], one) for at, one in enumerate(VARIANTS[name])}
    tasks |= {f"fly {name}": (dk.fly, plants[name], {}) for name in {"utility_biplane", "hydra_kite"} & plants.keys()}
    tasks["explain"] = (dk.explain, plants["utility_biplane"], {})
    tasks["site"] = (dk.site, release / "studies" / "data" / "synthetic_wind.csv", {})
    if "turbine_5mw" in plants:
        tasks["compare"] = (dk.compare, [plants["utility_biplane"], plants["turbine_5mw"]], {})
    for name, (task, source, overrides) in tasks.items():
        try:
            task(source, overrides, out=out / name, plots=False)
        except dk.InputError:
            (out / name).mkdir(parents=True, exist_ok=True)
    public = {name: getattr(dk, name) for name in dk.__all__}
    names = {name: [*inspect.signature(one).parameters] for name, one in public.items() if inspect.isfunction(one)}
    names |= {name: [key for key in dir(one) if key[0] != "_"] for name, one in public.items() if inspect.isclass(one)}
    (out / "names.json").write_text(json.dumps(names))


def differences(old: object, new: object, place: str, tolerance: float) -> list[str]:
    """What the old document has that the new one lacks or changes. Words, and the course of a search, may change."""
    if isinstance(old, dict) and isinstance(new, dict):
        kept = old.keys() - {"history", "evaluations", "warnings", "caveats", "file", "site.wind_data", "active"}
        return [
            line for key in sorted(kept) for line in differences(old[key], new.get(key), f"{place}.{key}", tolerance)
        ]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        pairs = enumerate(zip(old, new, strict=True))
        return [line for at, pair in pairs for line in differences(*pair, f"{place}[{at}]", tolerance)]
    if isinstance(old, int | float) and isinstance(new, int | float):
        same = math.isclose(old, new, rel_tol=tolerance, abs_tol=tolerance)
    else:
        same = old == new or (isinstance(old, str) and isinstance(new, str))
    return [] if same else [f"{place}: {str(old)[:40]} is now {str(new)[:40]}"]


def check(commit: str) -> None:
    import dragkite as dk

    with checkout(commit) as release, tempfile.TemporaryDirectory() as scratch:
        old, new = Path(scratch, "old"), Path(scratch, "new")
        code = "import sys; sys.path.append({!r}); from promises import *; program(Path({!r}), Path({!r}))"
        runs = [
            subprocess.Popen(
                [sys.executable, "-c", code.format(*map(str, (ROOT / "benchmarks", release, out)))], cwd=tree
            )
            for tree, out in ((release, old), (ROOT, new))
        ]
        if any(run.wait() for run in runs):
            sys.exit("the program failed")
        before, now = (json.loads((folder / "names.json").read_text()) for folder in (old, new))
        print(
            f"{commit}: names that are gone:",
            [(name, key) for name in before for key in before[name] if key not in now[name]],
        )
        saved = sorted(path.parent for path in old.glob("*/result.json"))
        for folder in saved:
            outcome, again = dk.read(folder), new / folder.name / "result.json"
            _ = outcome.plant, outcome.tables, list(outcome.figures)  # each raises unless it opens
            tolerance = 1e-4 if "optimization" in outcome.document else 1e-9
            found = differences(
                outcome.document, json.loads(again.read_text()) if again.exists() else None, "", tolerance
            )
            if found:
                print(f"  {folder.name}: {len(found)} differ, such as {'; '.join(found[:: len(found) // 3 + 1])}")
        print(f"{commit}: {len(saved)} saved results open whole, and were computed again", flush=True)


if __name__ == "__main__":
    for commit in sys.argv[1:] or RELEASES:
        check(commit)
