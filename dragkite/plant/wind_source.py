"""How a plant takes up its `site.wind_data`, and what it then says about it."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.physics.climate import Climate
from dragkite.plant.changes import Change
from dragkite.plant.place import Place
from dragkite.plant.settings import Settings

KEY = "site.wind_data"
_AIR, _DEFAULT_AIR = "site.air_density", "site.default_air_density"
_NO_EFFECT = f"has no effect, since {KEY} takes its place"
_DISTRIBUTION = ("site.mean_wind_speed", "site.weibull_scale", "site.weibull_shape")
_SAME_AIR = 0.01  # relative difference in density, and so in energy, that is not worth a warning
_SHEAR = ("site.roughness_length", "site.shear_exponent")


def source(values: Mapping[str, Any]) -> tuple[Path, str | None, dict[str, float | str]]:
    """The arguments that read the file."""
    return Path(values[KEY]), values.get("site.wind_unit"), dict(values.get("site.wind_columns", {}))


def named(change: Change) -> tuple[str, ...]:
    """The wind files that a change sets or sweeps."""
    if change.value is None or change.key not in (KEY, f"sweep.{KEY}"):
        return ()
    return (change.value,) if change.key == KEY else tuple(change.value)


def read(settings: Settings) -> None:
    """Read the file into the settings' climates, unless a variant of this plant already has."""
    if not isinstance(settings.values.get(KEY), str) or repr(source(settings.values)) in settings.climates:
        return
    from dragkite.wind import reading

    arguments = source(settings.values)
    try:
        settings.climates[repr(arguments)] = reading.climate(reading.read(*arguments))
    except InputError as error:
        raise InputError(*(settings.says(KEY, problem) for problem in error.problems)) from None


def with_climate(settings: Settings) -> dict[str, Any]:
    """The values with the climate, once its file is read, and with what else that decides."""
    values = settings.values
    if _DEFAULT_AIR in values:
        values = {_AIR: values[_DEFAULT_AIR]} | {key: value for key, value in values.items() if key != _DEFAULT_AIR}
    if not isinstance(values.get(KEY), str):
        return values
    climate = settings.climates[repr(source(values))]
    if len(climate.layers) > 1 and "site.roughness_length" not in values:
        raise InputError(settings.says(KEY, "holds several roughness lengths, so it needs site.roughness_length"))
    decided = {"site.climate": climate}
    if isinstance(values.get("site.wind_ceiling", "auto"), str):
        decided["site.wind_ceiling"] = np.float64(climate.heights[-1])
    if _gives_density(climate, settings):
        decided["site.air_density"] = np.float64(climate.air_density) * _to_ground(climate, values)
    return values | decided


def _to_ground(climate: Climate, values: Mapping[str, Any]) -> Any:
    """With a scale height the plant's density is the ground's, but the file's is that aloft."""
    from dragkite.wind.series import usual_height

    scale = values.get("site.scale_height")
    if callable(scale):
        raise InputError("site.scale_height: with the air density of a wind file, it takes a number, not a formula")
    return 1 if scale is None else np.exp(usual_height(climate.heights) / scale)


def with_air(settings: Settings, before: Mapping[str, Any], values: dict[str, Any]) -> dict[str, Any]:
    """Values that may have another scale height than `before`. A wind file's density then stays as it is aloft."""
    climate, key = values.get("site.climate"), "site.scale_height"
    if not climate or values.get(key) is before.get(key) or not _gives_density(climate, settings):
        return values
    return values | {_AIR: values[_AIR] * _to_ground(climate, values) / _to_ground(climate, before)}


def written(settings: Settings) -> dict[str, Any]:
    """The values for a complete file. It leaves to the wind file what that decides, as a number would override it."""
    values, climate = dict(settings.values), with_climate(settings).get("site.climate")
    if KEY in settings.axes and _AIR in values and not settings.is_own(_AIR):
        values[_DEFAULT_AIR] = values.pop(_AIR)  # for those of the swept files that give none
    if climate:
        values.setdefault("site.wind_ceiling", "auto")
        if _gives_density(climate, settings):
            values.pop("site.air_density", None)
    return values


def air_of_case(settings: Settings, case: Sequence[Change]) -> list[Change]:
    """What a complete file must add to a case with its own wind.

    A shipped air density gives way to a wind file's, but one that such a file writes down would not.
    """
    key, changed = "site.air_density", [change.key for change in case]
    if KEY not in changed or key in changed or settings.is_own(key):
        return []
    merged = settings.merged(case, fixing=True)
    read(merged)
    if (density := written(merged).get(key)) == written(settings).get(key):
        return []
    return [Change(key, density, Place())]


def _gives_density(climate: Climate, settings: Settings) -> bool:
    """Whether the file's air density is used, which it is unless the user gave one."""
    return bool(climate.air_density) and not settings.is_own("site.air_density")


def other_air(settings: Settings, values: Mapping[str, Any]) -> list[str]:
    """A warning if a file's density overrides a different one of the wind file. It may be left from another site."""
    key, climate = "site.air_density", values.get("site.climate")
    if not climate or not climate.air_density or not settings.is_own(key) or not settings.places[key].line:
        return []
    if np.ndim(values[key]) or abs(values[key] / (climate.air_density * _to_ground(climate, values)) - 1) <= _SAME_AIR:
        return []
    problem = f"{values[key]:.4g} kg/m³ is used, but {Path(values[KEY]).name} gives {climate.air_density:.4g} kg/m³"
    return [settings.places[key].says(key, f"{problem}; remove this line to use the wind file's")]


def replaced(values: Mapping[str, Any]) -> tuple[str, ...]:
    """The parameters that the data take the place of."""
    climate: Climate | None = values.get("site.climate")
    if climate is None:
        return ()
    return _DISTRIBUTION if len(climate.heights) == 1 or len(climate.layers) > 1 else _DISTRIBUTION + _SHEAR


def misuse(settings: Settings, values: Mapping[str, Any]) -> Iterator[str]:
    """Studies of a parameter that the data have replaced."""
    for key in replaced(values):
        for section in (f"sweep.{key}", f"optimize.variables.{key}", f"uncertainty.{key}"):
            given = [name for name in settings.values if name.startswith(section)]
            if any(map(settings.is_own, given) if section.startswith("uncertainty") else given):
                yield settings.says(section, _NO_EFFECT)

    for label, changes in settings.cases.items():
        for change in changes if KEY not in [change.key for change in changes] else ():
            if change.key in replaced(values):
                yield change.place.says(f"cases.{label}.{change.key}", _NO_EFFECT)


def facts(settings: Settings, values: Mapping[str, Any], altitude: float | None) -> tuple[dict[str, Any], list[str]]:
    """The `wind` entry of the saved results, and the warnings that go with it."""
    climate: Climate | None = values.get("site.climate")
    if climate is None:
        return {}, []
    found = dict(climate.facts)
    warnings = [*found.pop("warnings"), *other_air(settings, values)]
    used = "file" if _gives_density(climate, settings) else "plant"
    found |= {"file": values[KEY], "air_density": climate.air_density, "air_density_used": used}
    order = list(settings.places)
    later = [key for key in replaced(values) if settings.is_own(key) and key in order[order.index(KEY) :]]
    warnings += [
        f"{key} {_NO_EFFECT}"
        for key in later
        if settings.places[key].source != settings.places[KEY].source or not settings.places[key].line
    ]
    low, high = climate.heights[[0, -1]]
    part = settings.keys.concept.presentation.part
    if low == high:
        warnings.append(f"the data have one height, {low:g} m, so the plant's shear law carries them to the {part}")
    elif altitude is not None and not low <= altitude <= high * (1 + 1e-6):
        warnings.append(
            f"the {part} is at {altitude:.0f} m, outside the data's {low:g} to {high:g} m, so its wind is extrapolated"
        )
    if len(climate.layers) > 1 and np.any(values["site.roughness_length"] > climate.roughness[-1]):
        warnings.append(f"the file's largest roughness length, {climate.roughness[-1]:g} m, stands in for the site's")
    return {"wind": found}, warnings
