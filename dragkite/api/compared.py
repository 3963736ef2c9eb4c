"""The plants that users name for a comparison. Every one is loaded and checked before the first is computed."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from dragkite.api.designs import Found, listed, one_design
from dragkite.api.optimum import Optimum
from dragkite.api.outcome import Outcome, held_by, read
from dragkite.api.plant import Plant, spec_of
from dragkite.core.errors import InputError
from dragkite.core.quantity import Quantity
from dragkite.parallel.progress import Listener
from dragkite.plant import loading, shared_settings
from dragkite.plant.keys import LIMITS, Keys
from dragkite.plant.spec import Spec
from dragkite.report.document import Document
from dragkite.report.summary import contents
from dragkite.saved import comparison, reopening
from dragkite.saved import folder as folders
from dragkite.saved.record import Record
from dragkite.study.uncertain.inputs import shapes_design
from dragkite.text import encoding, values

MAX_PLANTS = 24
_SLOW = 512  # designs to a block, below which an optimization is worth a process of its own
_NO_DESIGN = {"sweep": "a sweep", "site": "a site", "compare": "a comparison"}
_HEIGHT = "site.reference_height"
PROJECTS = ("drag_project", "rigid_pumping_project", "soft_pumping_project", "turbine_project")
RATING = "powertrain.rated_power"
POWER = Quantity("", "W", "", 5e4, 2e7, shown="kW")  # the ratings that the project studies can be asked for


@dataclass
class ComparedPlant:
    """Either a `study` that is still to run, or a `record`, whose `plant` is loaded only if it is needed."""

    name: str
    study: Spec | None = None
    record: Record | None = None
    plant: Callable[[], Spec | None] = lambda: None
    folder: Path | None = None  # that it was read from
    warnings: list[str] = field(default_factory=list)

    @property
    def files(self) -> list[Path]:
        return folders.inputs_of(self.study) if self.study else []


def gather(sources: Sequence[Any], overrides: Mapping[str, Any], site: Any, origin: str = "") -> list[ComparedPlant]:
    """`origin` is what messages call the overrides."""
    if not isinstance(sources, list | tuple):
        raise InputError(f"a comparison takes a list of plants or results, not {encoding.shorten(sources)}")
    if not 2 <= len(sources) <= MAX_PLANTS:
        raise InputError(f"a comparison takes 2 to {MAX_PLANTS} plants or results, not {len(sources)}")
    return _gathered(sources, overrides, site, origin)


def projects(
    wind_file: Any, overrides: Mapping[str, Any], power: Any, only: Any, origin: str = ""
) -> list[ComparedPlant]:
    """The shipped project studies, for a verdict."""
    studies = {name: loading.load(name, {}) for name in PROJECTS}
    known = {
        word: name
        for name, one in studies.items()
        for word in (one.keys.concept.name, name.removesuffix("_project"), name)
    }
    try:
        chosen = {known[values.word(word, known)] for word in listed(only)} or set(PROJECTS)
    except InputError as error:
        raise InputError(f"only: {error}") from None
    if power is not None:
        try:
            rating = values.amount(power, POWER)
        except InputError as error:
            raise InputError(f"power: {error}") from None
        studies = {name: with_rating(study, rating) for name, study in studies.items()}
    return _gathered([Plant(studies[name]) for name in PROJECTS if name in chosen], overrides, wind_file, origin)


def with_rating(study: Spec, rating: float) -> Spec:
    """A plant whose rating is no input gets a limit on it."""
    return loading.replaced(study, {RATING if RATING in study.values else f"{LIMITS}rated_power": rating})


def members(
    compared: Sequence[ComparedPlant], kind: str, listener: Listener, banded: bool, jobs: int | None
) -> list[comparison.Member]:
    """Compute the studies. If several of them take long, they run side by side, the slowest first."""
    from dragkite.parallel import workers

    studies = {at: item.study for at, item in enumerate(compared) if item.study}
    blocks = {at: study.keys.concept.hints.block(study.values) for at, study in studies.items()}
    slow = [
        at for at, study in studies.items() if shapes_design(study) or (study.has("optimize") and blocks[at] < _SLOW)
    ]
    found: dict[int, Found] = {}
    if len(slow) > 1 and jobs != 1:
        listener.progress(0, len(studies))
        with workers.runner(jobs, None, listener.tell) as run:
            for at, point in run(partial(_in_worker, studies, kind, banded), sorted(studies, key=blocks.__getitem__)):
                if "error" in point:
                    raise InputError(f"{compared[at].name}: {point['error']}")
                found[at] = point["found"]
                listener.tell(f"{compared[at].name} is done ({len(found)} of {len(studies)})")
                listener.progress(len(found), len(studies))
    else:
        found = {at: one_design(study, kind, listener, banded) for at, study in studies.items()}

    def member(at: int, item: ComparedPlant) -> comparison.Member:
        if at in found:
            return comparison.Member(item.name, found[at][0], lambda: found[at][1], item.warnings, item.study)
        assert item.record is not None
        return comparison.Member(item.name, item.record, item.plant, item.warnings, banded=banded)

    return [member(at, item) for at, item in enumerate(compared)]


def _in_worker(studies: Mapping[int, Spec], kind: str, banded: bool, at: int) -> dict[str, Any]:
    record, plant, result = one_design(studies[at], kind, Listener(), banded)
    return {"found": (record, plant, result._replace(results=dict(result.results)))}


def _gathered(sources: Sequence[Any], overrides: Mapping[str, Any], site: Any, origin: str) -> list[ComparedPlant]:
    if not isinstance(overrides, Mapping):
        raise InputError("overrides take a mapping of keys to values, such as {'site.mean_wind_speed': 7}")
    opened = _each(_opened, sources)
    shares = shared_settings.shared_out(overrides, [keys for _, keys in opened])
    given = dict.fromkeys(key for share in shares for key in share)
    of_site = {key: value for key, value in shares[0].items() if values.normal(key).startswith(shared_settings.SITE)}

    def compared_plant(source: Any, share: dict[str, Any]) -> ComparedPlant:
        own = {key: value for key, value in share.items() if site is None or key not in of_site}
        found = _compared_plant(source, own, origin, moving=site is not None)
        found.warnings += [f"it has no {key}, so that setting is left out" for key in given if key not in share]
        return found

    compared = _each(compared_plant, [source for source, _ in opened], shares)
    if site is not None:
        _move(compared, site, of_site, origin)
    _tell_apart(compared, sources)
    return compared


def _each(work: Callable[..., Any], *columns: Sequence[Any]) -> list[Any]:
    """Every mistake is listed, not only the first."""
    found: list[Any] = []
    problems: list[str] = []
    for arguments in zip(*columns, strict=True):
        try:
            found.append(work(*arguments))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return found


def _opened(source: Any) -> tuple[Any, Keys]:
    """An outcome, or something that the loader takes, and the keys that it has."""
    if _is_saved(source):
        source = read(source)
    if isinstance(source, Outcome):
        return source, held_by(source).record.keys
    if isinstance(source, Optimum):
        source = source.plant
    source = spec_of(source) if isinstance(source, Plant) else source
    return source, loading.keys_of(source)


def _is_saved(source: Any) -> bool:
    if not isinstance(source, str | os.PathLike) or os.fspath(source) in loading.shipped():
        return False
    path = values.expanded(os.fspath(source))
    return path.suffix == ".json" or os.path.isfile(path / "result.json")  # noqa: PTH113 (Path raises on a long name)


def _compared_plant(source: Any, overrides: Mapping[str, Any], origin: str, moving: bool) -> ComparedPlant:
    if not isinstance(source, Outcome):
        return _to_run(loading.load(source, overrides, origin))
    record, plant, folder = held_by(source)
    name, kind = record.document.get("name", "results"), record.document["kind"]
    if kind in _NO_DESIGN:
        raise InputError(f"{folder or name}: holds {_NO_DESIGN[kind]}, but a comparison takes single designs")
    if not overrides and not moving:
        with reopening.refusing_damage(folder or Path(name)):  # now, and not after the others have run
            trial = comparison.record([comparison.Member(name, record, plant, [])])
            list(contents.all_sections(Document(trial)))
        return ComparedPlant(name, None, record, plant, folder)
    with _prefaced(f"{folder or name}: can be compared as it was saved, but not changed or moved:"):
        design = plant()
    assert design is not None
    found = _to_run(loading.load(design, overrides, origin))
    optimum = ", not optimized again" if "optimization" in record.document else ""
    found.warnings.append(f"to change or move it, its saved design is computed anew{optimum}")
    found.folder = folder
    return found


def _to_run(study: Spec) -> ComparedPlant:
    if study.shape:
        raise InputError(f"{study.name}: holds arrays, but a comparison takes single designs")
    many = study.has("sweep") or bool(study.settings.cases)
    warnings = ["this is the study's reference design: its sweep and its cases are left out"] if many else []
    return ComparedPlant(
        study.name, loading.build(study.without("sweep", "cases").settings) if warnings else study, warnings=warnings
    )


@contextmanager
def _prefaced(words: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(words, *error.problems) from None


def _move(compared: list[ComparedPlant], site: Any, overrides: Mapping[str, Any], origin: str) -> None:
    studies = [item.study for item in compared if item.study]
    with _prefaced("the site cannot be used:"):
        host = _host(site, studies[0], overrides, origin)
    moved = _each(lambda study: shared_settings.moved(study, host), studies)
    for item, study in zip(compared, moved, strict=True):
        before, after = (plant.values[_HEIGHT] for plant in (item.study or study, study))
        if before != after:
            words = "any wind speed that it gives there, such as a cut-out, keeps its number"
            item.warnings.append(f"its reference height goes from {before:g} to {after:g} m, and {words}")
        item.study = study


def _host(site: Any, first: Spec, overrides: Mapping[str, Any], origin: str) -> Spec:
    """A plant that stands at the site."""
    if path := _wind_file(site):
        return shared_settings.at_wind_file(first, path, overrides, origin)
    source, _ = _opened(site)
    if isinstance(source, Outcome) and (source := held_by(source).plant()) is None:
        raise InputError("these results hold no plant to take it from; name a plant or the wind file")
    return loading.load(source, overrides, origin)


def _wind_file(site: Any) -> Path | None:
    """Any file but YAML is wind data, and so is YAML with the entries of a wind resource."""
    if not isinstance(site, str | os.PathLike) or _is_saved(site):
        return None
    path = loading.find(site, Path())
    if path.suffix.lower() not in (".yaml", ".yml"):
        return path.resolve()
    text = encoding.decode(encoding.read_bytes(path, loading.MAX_MEGABYTES))
    return path.resolve() if re.search(r"(?m)^\W{0,6}probability_matrix\W?:", text) else None


def _tell_apart(compared: list[ComparedPlant], sources: Sequence[Any]) -> None:
    """Plants of one name go by their paths as these were given, or else by their places in the list."""
    counts = Counter(item.name for item in compared)
    for item, source in zip(compared, sources, strict=True):
        if counts[item.name] > 1 and isinstance(source, str | os.PathLike):
            item.name = os.fspath(source)
    while clashing := [name for name, count in Counter(item.name for item in compared).items() if count > 1]:
        for place, item in enumerate(compared, start=1):
            item.name += f" ({place})" if item.name in clashing else ""
