"""What goes into the record of each kind of task."""

from pathlib import PurePath
from typing import Any

import numpy as np

from dragkite.core.concept import FLY, Design
from dragkite.core.overrides import DEFINE
from dragkite.costs.results import void
from dragkite.optimize.search import EVOLUTION
from dragkite.physics import atmosphere
from dragkite.plant import caveats, wind_source
from dragkite.plant.attachments import kept_as
from dragkite.plant.keys import CERTAIN
from dragkite.plant.settings import Settings
from dragkite.plant.spec import Spec
from dragkite.plant.writing import plant_text
from dragkite.saved.record import Record, document
from dragkite.study.evaluation import Evaluation, completed, described
from dragkite.study.optimization import Answer
from dragkite.study.points import Points
from dragkite.study.problem import PlantProblem
from dragkite.study.references import reference_curves

_FASTEST = 500  # m/s: a plant down at the roughness length meets its cut-out at any wind speed, however high


def optimization(study: Spec, best: Answer) -> dict[str, Any]:
    """`history` has each feasible design that beat all before it, as evaluations so far and the objective."""
    problem, history = best.problem, dict[str, list[Any]]()
    for stage, evaluations, cost in best.trace.gains:
        history.setdefault("search" if stage == EVOLUTION else "polish", []).append((evaluations, problem.sign * cost))
    return PlantProblem(study, usual_method=problem.method).settings() | {
        "value": best.objective,
        "active": best.active,
        "finished": best.finished,
        "confirmed": best.confirmed,
        "evaluations": problem.evaluations,
        "stages": [{"name": name, "start": start} for name, start in best.trace.stages],
        "history": history,
    }


def _document(kind: str, name: str, plant: Spec, content: dict[str, Any]) -> dict[str, Any]:
    """Warnings about the input come first, as they may explain the others."""
    warnings = list(dict.fromkeys([*plant.settings.warnings, *content["warnings"]]))
    taken = [name for name in plant.keys.defined if name in plant.keys.concept.results]
    warnings += [f"{name} is your own result here; to replace the model's, use override" for name in taken]
    content = content | {"warnings": warnings}
    if tables := dict.fromkeys(plant.settings.attachments):
        content["tables_read"] = [{"file": PurePath(table).name, **table.content.account} for table in tables]
    if plant.keys.definitions:
        content["definitions"] = [definition._asdict() for definition in plant.keys.definitions]
        formulas = plant.settings.under(DEFINE)
        content["formulas"] = {name: str(formulas[name]) for name in plant.keys.defined if name in formulas}
    return document(kind, name, plant.keys.concept.name, content)


def _texts(plant: Spec, heading: str, name: str) -> dict[str, str]:
    """design.yaml, and the tables that it names."""
    kept = kept_as(plant.settings.attachments)
    return {"design.yaml": plant_text(plant, heading, name, kept)} | {path: table.text for table, path in kept.items()}


def design_record(kind: str, plant: Spec, result: Evaluation, more: dict[str, Any]) -> Record:
    """One design with its power curve, and the plant file that gives it again."""
    design = plant.design()
    content = _design_content(plant, design, result, more)
    curves, warnings = reference_curves(plant, design)
    content |= {"reference_curves": curves} if curves else {}
    exchanged, faults = _exchanged(plant)
    content["warnings"] += warnings + faults
    tables = _design_tables(plant, design, _grid(design, 0.1))
    return Record(
        _document(kind, plant.name, plant, content),
        tables,
        _design_texts(plant, more.get("optimization", {}).get("finished", True)) | exchanged,
    )


def quick_record(plant: Spec, more: dict[str, Any], result: Evaluation | None = None) -> Record:
    """A design to show and not to save: it has no files, and its power curve is coarse."""
    design = plant.design().for_drawing()
    content = _design_content(plant, design, result or completed(plant, design.results, design.margins), more)
    speeds = [*_grid(design, 0.5), 1.001 * design.breakpoints[-1]]  # the last keeps the step at cut-out upright
    return Record(_document("design", plant.name, plant, content), _design_tables(plant, design, speeds))


def _design_content(plant: Spec, design: Design, result: Evaluation, more: dict[str, Any]) -> dict[str, Any]:
    concept = plant.keys.concept
    content = {"description": plant.values.get("description", ""), **described(plant, result), "warnings": []} | more
    wind, warnings = wind_source.facts(plant.settings, plant.values, design.height)
    warnings += concept.presentation.warnings(design, plant.values)
    warnings += concept.presentation.cost_lines.counted_twice(result.results)
    warnings += concept.simulator.caveats(plant.values) if concept.simulator and plant.flown else []
    content["caveats"] = caveats.of(plant) | more.get("caveats", {}) | ({} if result.feasible else void(result.results))
    return content | wind | {"warnings": content["warnings"] + warnings, "mean_profile": _mean_profile(design)}


def _grid(design: Design, step: float) -> list[float]:
    """Wind speeds for a power curve, with its breakpoints."""
    cut_out = design.breakpoints[-1]
    return [
        *np.round(np.arange(0, min(1.08 * cut_out, _FASTEST), step), 1),
        *np.minimum(design.breakpoints, cut_out),
    ]


def _design_tables(plant: Spec, design: Design, speeds: list[float]) -> dict[str, Any]:
    concept = plant.keys.concept
    curve = concept.power_curve(design, np.unique(speeds))
    return {"power_curve": vars(curve)} | (
        concept.presentation.details.tables(design) if concept.presentation.details else {}
    )


def _exchanged(plant: Spec) -> tuple[dict[str, str], list[str]]:
    """The power curves in awesIO's format, if the site has profile shapes, and any warnings."""
    climate = plant.values.get("site.climate")
    if not (climate and climate.shapes):
        return {}, []
    from dragkite.study import shape_curves

    return shape_curves.files(plant, climate.shapes)


def _mean_profile(design: Design) -> dict[str, Any]:
    """The mean wind, up to well above the plant."""
    site, heights = design.inputs.site, 4 * design.height * np.linspace(0, 1, 25) ** 2
    return {
        "heights": heights,
        "speeds": atmosphere.distribution(site, design.height).mean * atmosphere.shear(site, heights),
    }


def _design_texts(plant: Spec, finished: bool) -> dict[str, str]:
    resolved = wind_source.written(plant.settings) | {key: plant.values[key] for key in plant.formulas}
    plain = {key: value for key, value in resolved.items() if key in plant.keys.parameters or key.startswith(DEFINE)}
    if plant.values.get("uncertainty.defaults"):  # so that it gives the same band
        plain |= {key: value for key, value in resolved.items() if key.startswith(("uncertainty.", CERTAIN))}
    plain |= {FLY: True} if plant.flown else {}
    alone = Spec(Settings(plant.keys, plain, climates=plant.settings.climates))
    heading = "The design, complete. Running it gives the same results. A study's limits are not part of it."
    heading += "" if finished else "\nUNFINISHED: the search was stopped, so this is no optimum."
    return _texts(alone, heading, plant.name)


def sweep_record(study: Spec, content: dict[str, Any], points: Points) -> Record:
    texts = _texts(study, "The study, complete. Running it gives the same numbers.", study.name)
    return Record(_document("sweep", study.name, study, content), {}, texts, points)


def site_record(name: str, plant: Spec, content: dict[str, Any], texts: dict[str, str]) -> Record:
    table = {"height": content["heights"], "mean_wind_speed": content["mean_speeds"]}
    return Record(_document("site", name, plant, content), {"profile": table}, texts)
