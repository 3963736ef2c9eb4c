"""What a wind file says of its site, and what a plant would yield there by each description of that wind."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from dragkite.core.concept import Design
from dragkite.core.quantity import Array
from dragkite.physics import atmosphere
from dragkite.physics.curve import annual_energy
from dragkite.plant import loading, wind_source
from dragkite.plant.spec import Spec
from dragkite.study import shape_curves
from dragkite.study.evaluation import Evaluation, evaluate
from dragkite.wind import profiles, reading, shapes
from dragkite.wind.formats import awesio
from dragkite.wind.formats.awesio import Resource
from dragkite.wind.series import Series, interpolate


def describe(plant: Spec, result: Evaluation, found: list[Series], count: int) -> tuple[dict[str, Any], dict[str, str]]:
    """What there is to say, and any files to save by their names.

    `plant` has the file as its wind data and gives `result`, and `found` is what the file holds.
    """
    series = reading.at_roughness(found, plant.values.get("site.roughness_length", 0.0))
    series = replace(series, speed=plant.values["site.wind_scale"] * series.speed)
    content, warnings = wind_source.facts(plant.settings, plant.values, plant.design().height)
    if failing := [name for name, margin in result.margins.items() if margin < 0]:
        warnings.append(
            f"{plant.name} is infeasible at this site ({', '.join(failing)}), so its energy is only a guide"
        )
    shear = profiles.fit_shear(series)
    content |= {
        "description": f"The wind of {Path(plant.values['site.wind_data']).name}",
        "warnings": warnings,
        "heights": series.heights,
        "mean_speeds": series.means,
        "speed_ranges": [series.percentiles(speed, [10, 90]) for speed in series.speed.T],
        "air_density": series.air_density,
        "roughness_length": series.roughness,
        "shear": shear or None,
        "weibull": profiles.fit_weibull(series),
        "rose": profiles.rose(series),
        "free_height": profiles.free_height(series, plant.values["site.air_density"]),
        "shapes": None,
    }
    resource, texts = None, {}
    if series.shape is not None:
        resource, fit = shapes.given(series), {}
    elif series.kind == "time series" and shear:
        resource, fit = shapes.find(series, count, shear["roughness_length"]) or (None, {})
        if resource:
            texts["wind_resource.yml"] = awesio.text(resource, series, Path(plant.values["site.wind_data"]).name)
        else:
            warnings.append(f"too few profiles have a mean above {shapes.CALM:g} m/s to find shapes")
    if resource:
        curves, of_shapes = shape_curves.files(plant, series.shapes or resource.shapes(), next(iter(texts), ""))
        texts |= curves
        warnings += of_shapes
        ratios = np.hypot(resource.along, resource.across)
        frequencies = resource.probability.sum(axis=(1, 2))
        content["shapes"] = {
            "reference_height": resource.reference_height,
            "speed_ratios": ratios,
            "frequencies": frequencies,
        } | fit
    content["energy"] = _energies(plant, series, resource, shear, content["weibull"])
    content["parameters"] = plant.parameters
    return content, texts


def _yield(design: Design, heights: Array, speeds: Array, weights: Array) -> float:
    """The annual energy over profiles, each with its own wind at the kite."""
    nearest = float(np.clip(design.height, heights[0], heights[-1]))  # beyond the data, the mean profile goes on
    power = design.power(interpolate(heights, speeds, nearest) / atmosphere.shear(design.inputs.site, nearest))
    return float(annual_energy(weights @ power, design.inputs))


def _energies(
    plant: Spec, series: Series, resource: Resource | None, shear: dict[str, float], weibull: dict[str, Any]
) -> dict[str, Any]:
    """The plant is sized once, and that hardware meets each description of the wind."""
    built = plant.build()
    design, density = plant.design(), plant.values["site.air_density"]
    found: dict[str, Any] = {"plant": plant.name, "altitude": design.height, "air_density": density}
    energies = {"all_records": _yield(design, series.heights, series.speed, series.weight)}
    if resource:
        by_shape = _by_shape(design, resource)
        energies["shapes"], found["by_shape"] = by_shape.sum(), by_shape
    if resource and plant.keys.concept.hints.profile_setting:
        key, trials = plant.keys.concept.hints.profile_setting(design)
        table = np.array([_by_shape(plant.fixed({key: trial}).design(built), resource) for trial in trials])
        energies["shapes_best_elevation"] = table.max(axis=0).sum()
        found["best_elevations"] = trials[table.argmax(axis=0)]
    law = {"site.roughness_length": shear["roughness_length"]} if shear else {}
    unscaled = {"site.wind_data": None, "site.wind_scale": 1}  # the fit is to the scaled speeds
    smooth = loading.replaced(plant, {**unscaled, "site.air_density": density, **law})
    mean = weibull["mean"] / atmosphere.shear(smooth.inputs.site, series.usual_height)
    smooth = loading.replaced(
        smooth, {"site.mean_wind_speed": np.clip(mean, 0.1, 100), "site.weibull_shape": weibull["shape"]}
    )
    energies["logarithmic_weibull"] = evaluate(smooth, built).results["annual_energy"]
    with np.errstate(all="ignore"):
        errors = {name: np.float64(energy) / energies["all_records"] - 1 for name, energy in energies.items()}
    return found | {"annual_energy": energies, "relative_to_all_records": errors}


def _by_shape(design: Design, resource: Resource) -> Array:
    """The annual energy from each profile shape (Schelbergen 2024, Eq. 8.5)."""
    speeds = (resource.speed_edges[1:] + resource.speed_edges[:-1]) / 2
    shapes = zip(np.hypot(resource.along, resource.across), resource.probability.sum(axis=2), strict=True)
    return np.array([_yield(design, resource.heights, speeds[:, None] * ratio, chance) for ratio, chance in shapes])
