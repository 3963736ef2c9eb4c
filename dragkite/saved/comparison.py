"""The record of a comparison, from those of its designs."""

import math
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.errors import InputError, ignoring_warnings
from dragkite.costs import prices
from dragkite.costs.results import void
from dragkite.physics import atmosphere
from dragkite.plant import loading
from dragkite.plant.spec import Spec
from dragkite.saved.record import Record, document
from dragkite.saved.tables import Table
from dragkite.study.evaluation import evaluate
from dragkite.study.uncertain import band
from dragkite.text.encoding import file_name

_HEIGHT, _WIND_FILE = "site.reference_height", "site.wind_data"
_SHARED = {"site": "sites", "economics": "economics"}
_KEPT = (
    *("description", "parameters", "results", "margins", "shadow_prices"),
    *("wind", "mean_profile", "definitions", "formulas", "band"),
)


class Member(NamedTuple):
    name: str
    record: Record
    plant: Callable[[], Spec | None]  # raises if it is no longer to be had
    warnings: Sequence[str]
    study: Spec | None = None  # if it has just been run
    banded: bool = False  # whether saved results are to get a band, and a chance to beat the others


def title(names: Sequence[str]) -> str:
    return " vs ".join(names)


def folder_name(names: Sequence[str]) -> str:
    """One that is cut short gets a checksum, so that another comparison does not replace it."""
    whole = title(names)
    stem = file_name(whole)
    return stem if len(stem) >= len(whole) else f"{stem}_{zlib.crc32(whole.encode(errors='replace')):08x}"


def record(members: Sequence[Member], is_verdict: bool = False) -> Record:
    height = max(member.record.document["parameters"][_HEIGHT] for member in members)
    carried = [_carried(member, height) for member in members]
    plants = [_entry(member) | {"curve_height": at} for member, (at, _) in zip(members, carried, strict=True)]
    given = [_inputs(member.record) for member in members]
    differing = {section: _differing(given, f"{section}.") for section in _SHARED}
    warnings = [f"the {_SHARED[section]} differ, in {', '.join(keys)}" for section, keys in differing.items() if keys]
    differing["prices"] = _other_prices(members, given)
    if differing["prices"]:
        warnings.append(f"the plants are priced on different books, which differ in {', '.join(differing['prices'])}")
    content: dict[str, Any] = {
        "description": f"{len(members)} plants side by side",
        "feasible": all(plant["feasible"] for plant in plants),
        "warnings": [*warnings, *_warnings(members)],
        "differences": differing | {"variants": _variants(members, given)},
        "plants": plants,
    }
    content |= _contest(members, plants, content["warnings"])
    if is_verdict:
        content |= {
            "verdict": True,
            "description": "Which kind of plant gives the cheapest energy on this site, and how sure is that?",
        }
    curves = [_curve(at + 1, members[at], factor) for at, (_, factor) in enumerate(carried)]
    tables = {"power_curves": _joined([*filter(None, curves)])} if any(curves) else {}
    name = "Verdict" if is_verdict else title([member.name for member in members])
    return Record(document("compare", name, None, content), tables, _texts(members))


def _contest(members: Sequence[Member], plants: Sequence[dict[str, Any]], warnings: list[str]) -> dict[str, Any]:
    """Each plant's chance to beat each other, and the winner if there is one. Saved results get their band here."""
    sampled = [_sampled(member, plant, warnings) for member, plant in zip(members, plants, strict=True)]
    if not any(sampled):
        return {}
    chances = band.chances_to_beat(sampled)
    ranked = [at for at, plant in enumerate(plants) if plant["feasible"]]
    winners = [at for at in ranked if all((chances[at][other] or 0) >= band.WINS for other in ranked if other != at)]
    return {"chance_to_beat": chances, "winner": plants[winners[0]]["name"] if winners and len(plants) > 1 else None}


def _sampled(member: Member, entry: dict[str, Any], warnings: list[str]) -> tuple[Spec, Spec] | None:
    """A study that has the plant's spreads and limits, and its design."""
    if member.study:
        design = member.plant()
        return (member.study, design) if design and "band" in entry else None
    design, saved = None, entry.get("band", {})
    with suppress(InputError), ignoring_warnings(".*the model has been corrected"):
        design = member.plant() if member.banded and entry["results"].get("lcoe") is not None else None
    if design is None or not math.isclose(evaluate(design).results["lcoe"], entry["results"]["lcoe"], rel_tol=1e-3):
        if member.banded:
            warnings.append(f"{member.name}: its saved cost cannot be worked out again, so it has no chance to beat")
        else:
            entry.pop("band", None)
        return None
    section = {"optimize.limits": entry.get("optimization", {}).get("limits") or None}
    if saved.get("inputs"):
        section["uncertainty"] = saved["inputs"] | {"hardware": saved["hardware"], "defaults": False}
    study = loading.replaced(design.without("uncertainty"), section)
    entry["band"] = saved or band.band(study, design)
    return study, design


def _entry(member: Member) -> dict[str, Any]:
    saved, keys = member.record.document, member.record.keys
    entry = {"name": member.name, "concept": saved["concept"], "feasible": saved["feasible"]}
    entry |= {key: saved[key] for key in _KEPT if key in saved}
    if "optimization" in saved:
        entry["optimization"] = {
            key: value for key, value in saved["optimization"].items() if key not in ("history", "stages")
        }
    caveats = saved.get("caveats")
    if caveats is None:  # an earlier release saved none
        usual = keys.caveats(saved["parameters"]) | ({} if saved["feasible"] else void(saved["results"]))
        caveats = {name: words for name, words in usual.items() if name in saved["results"]}
    presentation = member.record.presentation
    outlines = presentation.outlines(saved["parameters"] | saved["results"], member.record.tables)
    side = [{"role": line.role, "x": line.x.round(1), "y": line.y.round(1), "z": line.z.round(1)} for line in outlines]
    return entry | {"caveats": caveats, "validation": presentation.validation, "outlines": side}


def _warnings(members: Sequence[Member]) -> Iterator[str]:
    """Each once, after the plants that it is about."""
    about: dict[str, list[str]] = {}
    for member in members:
        for warning in dict.fromkeys([*member.warnings, *member.record.document["warnings"], *_gaps(member.record)]):
            about.setdefault(warning, []).append(member.name)
    return (f"{', '.join(names)}: {warning}" for warning, names in about.items())


def _gaps(found: Record) -> Iterator[str]:
    results = found.document["results"]
    if any(name in found.keys.results and name not in results for name in found.presentation.compared.values()):
        yield "an earlier release saved it without costs or estimated masses; name its design.yaml to get them"
    if found.document["kind"] == "fly" or not found.keys.flown.keys().isdisjoint(results):
        yield "its steady results are compared, not the flown ones"
    if "power_curve" not in found.tables:
        yield "its power_curve.csv is missing, so its curve is not drawn"


def _inputs(found: Record) -> dict[str, Any]:
    """With the defaults that an earlier release did not know, and with a wind file told by its content."""
    given = found.keys.defaults | found.document["parameters"]
    if wind := found.document.get("wind"):
        given |= {_WIND_FILE: wind["sha256"], _HEIGHT: None}  # that height then only names the same wind otherwise
    return dict(given)


def _differing(given: Sequence[Mapping[str, Any]], prefix: str = "") -> list[str]:
    keys = dict.fromkeys(key for one in given for key in one if key.startswith(prefix))
    return [key for key in keys if not all(_same(given[0].get(key), other.get(key)) for other in given)]


def _other_prices(members: Sequence[Member], given: Sequence[Mapping[str, Any]]) -> list[str]:
    """The prices that concepts share, where they differ among the plants that have them."""
    found = []
    for key in prices.BOOK:
        having = [
            {key: one.get(key)}
            for member, one in zip(members, given, strict=True)
            if key in member.record.keys.parameters
        ]
        found += _differing(having)
    return found


def _same(one: Any, other: Any) -> bool:
    numbers = isinstance(one, int | float) and isinstance(other, int | float)
    return math.isclose(one, other, rel_tol=1e-9) if numbers else bool(one == other)


def _variants(members: Sequence[Member], given: Sequence[Mapping[str, Any]]) -> dict[str, list[str]]:
    """For each concept with several plants, the inputs that differ among them, beside site and economics."""
    groups: dict[str, list[Mapping[str, Any]]] = {}
    for member, inputs in zip(members, given, strict=True):
        own = {key: value for key, value in inputs.items() if key.partition(".")[0] not in _SHARED}
        groups.setdefault(member.record.document["concept"], []).append(own)
    return {concept: _differing(group) for concept, group in groups.items() if len(group) > 1}


def _carried(member: Member, height: float) -> tuple[float, float]:
    """The height that a curve's wind is given at, and that wind over the one at the plant's own reference height.

    A saved design whose wind profile is no longer to be had keeps its own height.
    """
    own = member.record.document["parameters"][_HEIGHT]
    with suppress(InputError):
        if own != height and (plant := member.plant()):
            return height, float(atmosphere.shear(plant.inputs.site, height))
    return own, 1.0


def _curve(place: int, member: Member, factor: float) -> Table:
    if not (curve := member.record.tables.get("power_curve")):
        return {}
    size = len(curve["wind_speed"])
    return {
        "plant": np.full(size, float(place)),
        "name": np.full(size, member.name, object),
        "wind_speed": curve["wind_speed"] * factor,
        "power": np.maximum(curve["power"], 0),
        "probability": curve["probability"] / factor,
        "energy_distribution": curve["energy_distribution"] / factor,
    }


def _joined(tables: Sequence[Table]) -> Table:
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}


def _texts(members: Sequence[Member]) -> dict[str, str]:
    """The files of each design that was computed, such as its design.yaml."""
    return {
        f"plants/{place}_{file_name(member.name)}/{name}": text
        for place, member in enumerate(members, start=1)
        for name, text in member.record.texts.items()
    }
