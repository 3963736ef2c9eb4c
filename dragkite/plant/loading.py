"""Find a file, follow what it extends, and make a plant of it."""

import os
from collections.abc import Iterable, Mapping
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

from dragkite.errors import InputError, suggestion
from dragkite.plant import changes
from dragkite.plant.changes import Place
from dragkite.plant.plant import Plant
from dragkite.plant.settings import DEFAULTS, Settings
from dragkite.text import encoding, tree, values

MAX_MEGABYTES = 10
MAX_CHAIN = 50
MAX_PROBLEMS = 100

_SIZING: ContextVar[tuple[Path, ...]] = ContextVar("sizing", default=())

Source = str | os.PathLike[str]


@cache
def shipped() -> dict[str, Path]:
    """The plants and studies that come with the package: inside it when installed, beside it in a clone."""
    package = Path(__file__).resolve().parents[1]
    root = package if (package / "params").is_dir() else package.parent
    return {path.stem: path for folder in ("params", "studies") for path in sorted((root / folder).glob("*.yaml"))}


def load(source: Source) -> Plant:
    """The plant or study of a shipped name or a path."""
    return load_with(source, {})


def load_with(source: Source | Plant, overrides: Mapping[str, Any], origin: str = "") -> Plant:
    """The plant with overrides. These are merged before the whole is checked, so that they can mend it."""
    if not isinstance(source, Plant | str | os.PathLike):
        raise InputError(f"a plant, a shipped name or a path is needed, not {encoding.shorten(source)}")
    if not isinstance(overrides, Mapping):
        raise InputError("overrides take a mapping of keys to values, such as {'wing.span': 30}")
    problems: list[str] = []
    settings = source._settings if isinstance(source, Plant) else _read(find(source, Path()), (), problems)
    settings = settings.merged(changes.read(overrides, Place(origin), problems), fixing=True)
    mistaken = [problem.split(": ")[:2] for problem in problems]
    try:
        plant = Plant(settings)
    except InputError as error:  # leave out what only follows from a mistake that is already listed
        for problem in error.problems:
            key = "".join(problem.split(": ")[1:2])
            follows = any(part.startswith(key) or key.startswith(part) for parts in mistaken for part in parts)
            if not follows and not (mistaken and "is missing" in problem):
                problems.append(problem)
    if len(problems) > MAX_PROBLEMS:
        problems[MAX_PROBLEMS:] = [f"and {len(problems) - MAX_PROBLEMS:,} more"]
    if problems:
        raise InputError(*problems)
    return plant


def find(source: Source, folder: Path) -> Path:
    """The file of a shipped name, or of a path relative to `folder`."""
    name = os.fspath(source)
    if name in shipped():
        return shipped()[name]
    paths = [folder / Path(spelled).expanduser() for spelled in (name, name.replace("\\", "/")) if "\0" not in name]
    for path in [*paths, *(Path(f"{path}{suffix}") for path in paths for suffix in (".yaml", ".yml"))]:
        if os.path.exists(path) and not path.is_dir():  # noqa: PTH110 (Path.exists raises on an overlong name)
            return path
    if (stem := values.normal(name).removesuffix(".yaml")) in shipped():
        return shipped()[stem]
    if paths and os.path.isdir(paths[0]):  # noqa: PTH112
        raise InputError(f"{encoding.shorten(name)} is a folder; name a YAML file")
    hint = suggestion(name, shipped(), "`dragkite list` shows what is shipped")
    raise InputError(f"{encoding.shorten(name)} is neither a file nor a shipped name{hint}")


def air_density_of(source: Source, place: Place) -> Any:
    """The air density that the plant in another file was sized for."""
    path = find(source, place.folder)
    if path.resolve() in _SIZING.get():
        raise InputError(f"{path.name} is built for a file that is built for it")
    token = _SIZING.set((*_SIZING.get(), path.resolve()))
    try:
        other = load(path)._values
    finally:
        _SIZING.reset(token)
    return other.get("built_for.air_density", other["site.air_density"])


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


def _read(path: Path, children: tuple[Path, ...], problems: list[str]) -> Settings:
    block = top_block(path, problems)
    is_shipped = path in shipped().values()
    place = Place(str(path), 1, is_shipped)
    settings = Settings(dict(DEFAULTS))
    for key in [key for key in block if values.normal(key) == "extends"]:
        if (parent := block.pop(key)) is not None:
            settings = _read(
                _parent(parent, (*children, path), place._replace(line=block.lines[key])), (*children, path), problems
            )
    settings.values.pop("description", None)
    settings.values["name"] = path.stem
    settings.places[""] = place._replace(line=0)
    return settings.merged(changes.read(block, place, problems), fixing=False)


def _parent(named: Any, chain: tuple[Path, ...], place: Place) -> Path:
    try:
        if not isinstance(named, str) or not named:
            raise InputError("takes one shipped name or path")
        parent = find(values.bare(named), chain[-1].parent)
        if parent.resolve() in [path.resolve() for path in chain]:
            raise InputError(f"files extend each other in a cycle: {' -> '.join(p.name for p in (*chain, parent))}")
        if len(chain) >= MAX_CHAIN:
            raise InputError(f"the chain of files is longer than the limit of {MAX_CHAIN}")
    except InputError as error:
        raise InputError(place.says("extends", error)) from None
    return parent
