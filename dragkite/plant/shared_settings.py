"""Several plants, of any concepts, that are given the same settings and the same site."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from dragkite.plant import loading, wind_source
from dragkite.plant.changes import Change, Place
from dragkite.plant.keys import Keys
from dragkite.plant.spec import Spec
from dragkite.text.values import normal

SITE = "site."
_YIELDING = Place(shipped=True)  # a value from here gives way to a wind file's, as a shipped one does


def shared_out(overrides: Mapping[str, Any], known: Sequence[Keys]) -> list[dict[str, Any]]:
    """The overrides of each plant, by dotted keys. One that no plant has goes to all, to be refused there."""
    flat = dict(_dotted(overrides, known, ""))
    strange = [key for key in flat if not any(_has(keys, key) for keys in known)]
    return [{key: value for key, value in flat.items() if key in strange or _has(keys, key)} for keys in known]


def _has(keys: Keys, key: str) -> bool:
    return any(keys.reader(spelled) or keys.below(spelled) for spelled in (key, normal(key)))


def _dotted(mapping: Mapping[str, Any], known: Sequence[Keys], prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in mapping.items():
        key = f"{prefix}{name}"
        if isinstance(value, Mapping) and value and any(keys.below(normal(key)) for keys in known):
            yield from _dotted(value, known, f"{key}.")
        else:
            yield key, value


def at_wind_file(plant: Spec, path: Path, overrides: Mapping[str, Any], origin: str) -> Spec:
    """The plant in another wind. Its own site gives only what the file does not, such as the reference height."""
    kept = {key: value for key, value in plant.values.items() if key.startswith(SITE) and key in plant.keys.parameters}
    layer = [Change(key, value, _YIELDING) for key, value in kept.items() if not key.startswith(f"{SITE}wind_")]
    layer.append(Change(wind_source.KEY, str(path), Place()))
    settings = plant.settings.merged([Change("site", None, Place()), *layer], fixing=True)
    return loading.load(replace(settings, files=(*settings.files, str(path))), overrides, origin)


def moved(plant: Spec, host: Spec) -> Spec:
    """The plant with the whole site of another, and nothing of its own."""
    site = wind_source.written(host.settings) | {key: host.values[key] for key in host.formulas}
    places = dict.fromkeys(site.keys() - host.settings.places.keys(), _YIELDING) | host.settings.places
    layer = [Change(key, site[key], place) for key, place in places.items() if key.startswith(SITE) and key in site]
    settings = replace(
        plant.settings, climates=host.settings.climates, files=plant.settings.files + host.settings.files
    )
    return loading.build(settings.merged([Change("site", None, Place()), *layer], fixing=True))
