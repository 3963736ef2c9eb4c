"""Which inputs of a study are uncertain, and their distributions."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import TINY, Array
from dragkite.plant import loading, wind_source
from dragkite.plant.checks import numbers
from dragkite.plant.keys import CERTAIN, CONFIDENCE, DISTRIBUTIONS, STATISTIC, VARIABLES
from dragkite.plant.spec import Spec

Distribution = dict[str, Any]
"""Its settings, as a study file gives them."""


def shapes_design(study: Spec) -> bool:
    """Whether the optimizer must heed the uncertain inputs."""
    return CONFIDENCE in study.values or study.values.get(STATISTIC, "nominal") != "nominal"


def with_value(study: Spec, design: Spec, key: str, value: float) -> Spec:
    """The study in which a design's input has another value. Its formula, and any distribution of it, scale along."""
    ratio, formula = float(value / design.values[key]), study.formulas.get(key)
    changes: dict[str, Any] = {key: f"= {ratio!r} * ({formula.text})" if formula else value}
    for name, setting in study.settings.under(f"uncertainty.{key}.").items():
        if isinstance(setting, float) and name != "factor":
            changes[f"uncertainty.{key}.{name}"] = float(study.keys.numeric[key].confined(ratio * setting)[0])
    return loading.replaced(study, changes)


class Uncertain:
    """`keys` are those that the study lists, and those with a declared spread if it takes the defaults."""

    def __init__(self, study: Spec) -> None:
        values, self.study = study.values, study
        listed, replaced = study.settings.grouped("uncertainty."), wind_source.replaced(values)
        self.listed = {key: given for key, given in listed.items() if key and key not in replaced}
        self.defaults = values.get("uncertainty.defaults", not study.has("uncertainty"))
        usual = "fixed" if self.defaults or shapes_design(study) else "resized"
        self.hardware = values.get("uncertainty.hardware", usual)
        self.seed = int(values.get("uncertainty.seed", 0))
        self.certain = study.settings.under(CERTAIN).keys() - self.listed.keys()
        given = {key for key, value in values.items() if isinstance(value, float) and value}
        given = given.union(study.settings.grouped(VARIABLES)).difference(replaced, self.certain, self.listed)
        # A shipped study's spread of the wind gives way to a wind file, whose scale is then uncertain.
        taken = study.keys.spreads if self.defaults else ["site.wind_scale"] if listed.keys() & {*replaced} else []
        self.keys = [*filter(given.__contains__, taken), *self.listed]

    def require_some(self) -> None:
        if not self.keys:
            advice = "names no input; give one a distribution, or take the usual spreads with defaults: true"
            raise InputError(self.study.settings.says("uncertainty", advice))

    def origin(self, key: str) -> str:
        """Of its spread."""
        return "study" if key in self.listed else "assumed" if self.study.keys.spreads[key].assumed else "fitted"

    def distribution(self, key: str, own: Mapping[str, Any]) -> Distribution:
        """In numbers, for a design or a batch. A mean or a median that is left out is the design's own value."""
        if key not in self.listed:
            spread, value = self.study.keys.spreads[key], np.maximum(own[key], TINY**2)
            if spread.factor:
                return {"distribution": "lognormal", "median": value, "factor": spread.factor}
            return {"distribution": "triangular", "min": spread.low * value, "mode": value, "max": spread.high * value}
        found = numbers(self.listed[key], own)
        for centre in {"mean", "median"}.intersection(DISTRIBUTIONS[found["distribution"]]) - found.keys():
            if not isinstance(own.get(key), float | np.ndarray):
                raise self._error(key, f"needs a {centre}, as the plant has no value")
            found[centre] = own[key]
        if np.any(found.get("median", 1) <= 0):
            raise self._error(key, "a lognormal distribution needs a median above zero")
        return found

    def follows_own_value(self, key: str) -> bool:
        """Whether it scatters around whatever value the design has."""
        given = self.listed.get(key, {"distribution": "normal"})
        centres = [given[name] for name in ("mean", "median", "mode") if name in given]
        centres = centres or ([given["min"], given["max"]] if given["distribution"] == "uniform" else [])
        return all(key in getattr(centre, "names", ()) for centre in centres)

    def value(self, key: str, own: Mapping[str, Any], uniform: Array) -> Array:
        """For uniform numbers between 0 and 1. The distribution is cut off at the valid range, and any min and max."""
        given, valid = self.distribution(key, own), self.study.keys.numeric[key]
        low, high = np.maximum(given.get("min", -np.inf), valid.low), np.minimum(given.get("max", np.inf), valid.high)
        start, end = _share_below(given, low), _share_below(given, high)
        if not np.all(end - start > 1e-9):
            raise self._error(key, f"this distribution has no weight between {np.min(low):g} and {np.max(high):g}")
        return np.clip(_quantile(given, start + uniform * (end - start)), low, high)

    def _error(self, key: str, problem: str) -> InputError:
        return InputError(self.study.settings.says(f"uncertainty.{key}", problem))


def _share_below(given: Distribution, value: Array) -> Array:
    from scipy.special import ndtr

    if given["distribution"] in ("normal", "lognormal"):
        return ndtr(deviations(given, value))
    along = np.clip((value - given["min"]) / (given["max"] - given["min"]), 0, 1)
    if given["distribution"] == "uniform":
        return along
    peak = _peak(given)
    return np.where(along < peak, along**2 / peak, 1 - (1 - along) ** 2 / (1 - peak))


def _quantile(given: Distribution, share: Array) -> Array:
    from scipy.special import ndtri

    match given["distribution"]:
        case "normal":
            return given["mean"] + given["std"] * ndtri(share)
        case "lognormal":
            return given["median"] * given["factor"] ** ndtri(share)
        case "triangular":
            peak = _peak(given)
            share = np.where(share < peak, np.sqrt(share * peak), 1 - np.sqrt((1 - share) * (1 - peak)))
    return given["min"] + share * (given["max"] - given["min"])


def _peak(given: Distribution) -> Array:
    return np.clip((given["mode"] - given["min"]) / (given["max"] - given["min"]), 1e-15, 1 - 1e-15)


def deviations(given: Distribution, value: Array) -> Array:
    """How many standard deviations a value lies above the mean; for a log-normal one, of the logarithm."""
    match given["distribution"]:
        case "normal":
            return (value - given["mean"]) / given["std"]
        case "lognormal":
            return np.log(np.maximum(value / given["median"], 1e-300)) / np.log(given["factor"])
        case "uniform":
            return (value - (given["min"] + given["max"]) / 2) * 12**0.5 / (given["max"] - given["min"])
    corners = np.array([given["min"], given["mode"], given["max"]])
    return (value - corners.mean()) / (corners.std() / 2)
