"""Find a file, follow what it extends, and make a plant of it."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from dragkite import concepts
from dragkite.core.errors import InputError, suggestion
from dragkite.physics import atmosphere
from dragkite.plant import attachments, changes, checks, keys, thousands, wind_source
from dragkite.plant.changes import Change
from dragkite.plant.place import Place
from dragkite.plant.settings import Settings
from dragkite.plant.spec import Spec
from dragkite.text import encoding, tree, values

MAX_MEGABYTES = 10
MAX_CHAIN = 50
MAX_BUILT_FOR = 10  # files in a chain
MAX_PROBLEMS = 100

Source = str | os.PathLike[str]


@cache
def shipped() -> dict[str, Path]:
    """The plants, fragments and studies that come with the package: inside it when installed, beside it in a clone."""
    package = Path(__file__).resolve().parents[1]
    root = package if (package / "params").is_dir() else package.parent
    return {
        path.stem: path
        for folder in ("params", "params/fragments", "studies")
        for path in sorted((root / folder).glob("*.yaml"))
    }


def load(source: Source | Mapping[str, Any] | Spec | Settings, overrides: Mapping[str, Any], origin: str = "") -> Spec:
    """The plant with overrides. These are merged before the whole is checked, so that they can mend it."""
    if not isinstance(overrides, Mapping):
        raise InputError("overrides take a mapping of keys to values, such as {'wing.span': 30}")
    return _load(source, overrides, origin, _Reading())


def keys_of(source: Source | Mapping[str, Any] | Spec) -> keys.Keys:
    """The keys that a plant has, even if it still has mistakes."""
    return _settings(source, [], _Reading()).keys


def _settings(source: Any, problems: list[str], reading: "_Reading") -> Settings:
    if isinstance(source, Spec | Settings):
        return source.settings if isinstance(source, Spec) else source
    if not isinstance(source, str | os.PathLike | Mapping):
        raise InputError(f"a plant, a shipped name, a path or a mapping is needed, not {encoding.shorten(source)}")
    return _read(source, problems, reading)


def _load(
    source: Source | Mapping[str, Any] | Spec | Settings, overrides: Mapping[str, Any], origin: str, reading: "_Reading"
) -> Spec:
    problems: list[str] = []
    settings = _settings(source, problems, reading)
    settings, layer = _changes(settings, overrides, Place(origin), problems, reading)
    settings = settings.merged(layer, fixing=True)
    try:
        spec = build(settings)
    except InputError as error:
        problems += [problem for problem in error.problems if not _follows(problem, problems)]
    if len(problems) > MAX_PROBLEMS:
        problems[MAX_PROBLEMS:] = [f"and {len(problems) - MAX_PROBLEMS:,} more"]
    if problems:
        raise InputError(*problems)
    return spec


def _follows(problem: str, listed: list[str]) -> bool:
    """Whether a mistake only follows from one that is already listed."""
    key = "".join(problem.split(": ")[1:2])
    mistaken = (part for earlier in listed for part in earlier.split(": ")[:2])
    return bool(listed and "is missing" in problem) or any(p.startswith(key) or key.startswith(p) for p in mistaken)


def replaced(spec: Spec, changed: Mapping[str, Any]) -> Spec:
    """The plant with values as a user gives them."""
    problems: list[str] = []
    settings, layer = _changes(spec.settings, changed, Place(), problems, _Reading())
    if problems:
        raise InputError(*problems)
    return build(settings.merged(layer, fixing=True))


def merged(spec: Spec, layer: Sequence[Change]) -> Spec:
    """The plant with changes that are each valid, but may not go together or may name a file."""
    return build(spec.settings.merged(layer, fixing=True))


def build(settings: Settings) -> Spec:
    """Read any wind file that is still unread, and check the whole."""
    wind_source.read(settings)
    if problems := list(checks.missing(settings, wind_source.with_climate(settings))):
        raise InputError(*problems)
    spec = Spec(settings)
    if problems := list(checks.inconsistent(settings, spec.formulas, spec.values)) or list(checks.overrides(spec)):
        raise InputError(*problems)
    return spec


def _changes(
    settings: Settings, mapping: Mapping[str, Any], place: Place, problems: list[str], reading: "_Reading"
) -> tuple[Settings, list[Change]]:
    """The settings with the keys that the mapping defines, and its changes, which are not yet merged."""
    known, found = changes.read(settings.keys, mapping, place, problems, reading)
    reading.files += _files_in(found)
    settings = replace(settings, keys=known, files=tuple(dict.fromkeys([*settings.files, *reading.files])))
    if place.shipped:
        return settings, found

    def examples() -> Iterator[list[Spec]]:
        with suppress(InputError):  # a file that extends nothing inherits no plant
            yield [build(settings)]
        yield [plant for plant in _shipped_plants() if plant.keys.concept is known.concept]

    return settings, [thousands.marked(settings.keys, change, examples) for change in found]


def _files_in(found: Sequence[Change]) -> list[str]:
    """The tables and the wind files that some changes name."""
    tables = attachments.among(change.value for change in found)
    return [*map(str, tables), *(path for change in found for path in wind_source.named(change))]


@cache
def _shipped_plants() -> list[Spec]:
    return [load(path, {}) for path in shipped().values() if path.parent.name == "params"]


def find(source: Source, folder: Path) -> Path:
    """The file of a shipped name, or of a path relative to `folder`."""
    name = os.fspath(source)
    if name in shipped():
        return shipped()[name]
    paths = [folder / values.expanded(spelled) for spelled in (name, name.replace("\\", "/")) if "\0" not in name]
    for path in [*paths, *(Path(f"{path}{suffix}") for path in paths for suffix in (".yaml", ".yml"))]:
        if os.path.exists(path) and not path.is_dir():  # noqa: PTH110 (Path.exists raises on an overlong name)
            return path
    if (stem := values.normal(name).removesuffix(".yaml")) in shipped():
        return shipped()[stem]
    if paths and os.path.isdir(paths[0]):  # noqa: PTH112
        raise InputError(f"{encoding.shorten(name)} is a folder; name a YAML file")
    hint = suggestion(name, shipped(), "`dragkite list` shows what is shipped")
    hint = f"; to extend several, write [{name}]" if "," in name and name.split(",")[0] in shipped() else hint
    raise InputError(f"{encoding.shorten(name)} is neither a file nor a shipped name{hint}")


class _Reading:
    """One plant's way through its files. Called, it gives the air density that another file's plant was sized for.

    It reads each file once, as files whose cases each name the next one would else take exponential time.
    """

    def __init__(self) -> None:
        self.files: list[str] = []  # all that were met, also on the way through those other files
        self.chain: list[Path] = []
        self.found: dict[Path, Any] = {}  # a density, or why there is none

    def __call__(self, source: Source, place: Place) -> Any:
        path = find(source, place.folder)
        resolved = path.resolve()
        if resolved in self.chain:
            raise InputError(f"{path.name} is built for a file that is built for it")
        if len(self.chain) >= MAX_BUILT_FOR:
            raise InputError(f"the chain of files is longer than the limit of {MAX_BUILT_FOR}")
        if resolved not in self.found:
            self.chain.append(resolved)
            self.found[resolved] = self.read(path)
            self.chain.pop()
        if isinstance(self.found[resolved], str):
            raise InputError(self.found[resolved])
        return self.found[resolved]

    def read(self, path: Path) -> Any:
        try:
            other = _load(path, {}, "", self)
        except InputError as error:  # each link quotes the next, so only the first one lists all its mistakes
            return str(error) if len(self.chain) == 1 else error.problems[0]
        if "site.scale_height" in other.values and "built_for.air_density" not in other.values:
            design = other.design()
            return atmosphere.density(design.inputs.site, design.height)
        return other.values.get("built_for.air_density", other.values["site.air_density"])


def assignments(pairs: Iterable[str]) -> dict[str, Any]:
    """The `KEY=VALUE` texts of `--set` as a mapping. A value is read as it would be in a file."""
    found: dict[str, Any] = {}
    problems: list[str] = []
    for pair in pairs:
        key, equals, raw = (part.strip() for part in encoding.plain(pair).partition("="))
        if not equals or not key:
            problems.append(f"--set: {encoding.shorten(pair)} is not KEY=VALUE, such as wing.span=30")
        elif raw[:1] in tuple("[{\"'") or raw.lower() in ("null", "~"):
            found[key] = tree.parse(raw, "--set", problems)
        else:
            found[key] = raw
    if problems:
        raise InputError(*problems)
    return found


def top_block(path: Path, problems: list[str]) -> tree.Block:
    """The content of one file, unchecked."""
    block = tree.parse(encoding.decode(encoding.read_bytes(path, MAX_MEGABYTES)), str(path), problems)
    if not isinstance(block, tree.Block) or not block:
        raise InputError(f"{path}: holds no keys; a file starts with a line such as extends: utility_biplane")
    return block


class _Layer(NamedTuple):
    """One file of a chain."""

    block: dict[str, Any]  # without its `extends`, its `concept` and its `fragment`
    place: Place
    concept: str | None
    concept_place: Place


def _read(source: Source | Mapping[str, Any], problems: list[str], reading: "_Reading") -> Settings:
    """The settings of a file and of all that it extends. The last one that names a concept decides it."""
    chain = _chain(source if isinstance(source, Mapping) else find(source, Path()), (), set(), problems)
    if (last := chain[-1].place).fragment:
        example = f"extends: [cheapest_utility_plant, {Path(last.source).stem or 'FRAGMENT'}]"
        raise InputError(last.says("fragment", f"a fragment is no plant, and cannot run alone; use it as in {example}"))
    reading.files += [str(Path(layer.place.source).resolve()) for layer in chain if layer.place.source]
    deciding = next((layer for layer in reversed(chain) if layer.concept), chain[0])
    known = keys.of(deciding.concept or concepts.DEFAULT)
    settings, concept = Settings(known, dict(known.defaults)), concepts.DEFAULT
    for layer in chain:
        concept, before = layer.concept or concept, len(problems)
        settings, found = _changes(settings, layer.block, layer.place, problems, reading)
        suits = concept == known.concept.name or layer.place.fragment
        if not suits and len(problems) > before:  # a site and its economics suit any concept
            other = f"{Path(layer.place.source).name}, which this file extends, is a {concept} plant"
            raise InputError(deciding.concept_place.says("concept", f"is {deciding.concept}, but {other}"))
        settings.values.pop("description", None)
        settings.values["name"] = Path(layer.place.source).stem or "plant"
        settings.places[""] = layer.place._replace(line=0)
        settings.take(found, fixing=False)
    return settings


def _chain(
    source: Path | Mapping[str, Any], children: tuple[Path, ...], seen: set[Path], problems: list[str]
) -> list[_Layer]:
    """The file or the mapping, after the files that it extends.

    A file that is `seen` counts again only where a list names it. So two files that extend one plant both keep their
    changes.
    """
    block: dict[str, Any]
    if isinstance(source, Mapping):
        block, place, files, is_new = dict(source), Place(), children, True
    else:
        block, files, is_new = top_block(source, problems), (*children, source), source.resolve() not in seen
        place = Place(str(source), 1, source in shipped().values())
        seen.add(source.resolve())
    fragment = _setting(block, "fragment", place, values.switch)
    place = place._replace(fragment=bool(fragment[0]))
    concept, concept_place = _setting(block, "concept", place, partial(values.word, choices=concepts.NAMES))
    parents, parents_place = _setting(block, "extends", place, partial(_parents, chain=files, folder=place.folder))
    earlier: list[_Layer] = []
    for parent in parents if parents and is_new else ():
        if len(parents) > 1 or parent.resolve() not in seen:
            earlier += _chain(parent, files, seen, problems)
    if place.fragment and concept:
        raise InputError(concept_place.says("concept", "a fragment names no concept; remove this, or `fragment`"))
    if place.fragment and (plants := [layer.place.source for layer in earlier if not layer.place.fragment]):
        raise InputError(
            parents_place.says("extends", f"a fragment extends only fragments, not {Path(plants[-1]).name}")
        )
    return [*earlier, _Layer(block, place, concept, concept_place)]


def _setting(block: dict[str, Any], key: str, place: Place, read: Callable[[Any], Any]) -> tuple[Any, Place]:
    """Take a key out of a file, however it is spelled there, and read its value."""
    spelled = next((name for name in block if values.normal(name) == key), None)
    if spelled is None:
        return None, place
    raw, place = block.pop(spelled), place.of(block, spelled)
    try:
        return None if raw is None else read(raw), place
    except InputError as error:
        raise InputError(place.says(key, error)) from None


def _parents(named: Any, chain: tuple[Path, ...], folder: Path) -> list[Path]:
    names = named if isinstance(named, list | tuple) else [named]
    if not names or not all(isinstance(name, str | os.PathLike) and name for name in names):
        raise InputError("takes a shipped name or a path, or a list of them")
    if max(len(chain) + 1, len(names)) > MAX_CHAIN:
        raise InputError(f"the chain of files is longer than the limit of {MAX_CHAIN}")
    parents = [find(values.bare(os.fspath(name)), folder) for name in names]
    for parent in parents:
        if parent.resolve() in [path.resolve() for path in chain]:
            raise InputError(f"files extend each other in a cycle: {' -> '.join(p.name for p in (*chain, parent))}")
    return parents
