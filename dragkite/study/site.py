"""What a wind file says of its site, and what a plant would yield there by each description of that wind."""

from pathlib import Path
from typing import Any

import numpy as np

from dragkite.concepts.drag.concept import CONCEPT
from dragkite.concepts.drag.steady import Design
from dragkite.model import atmosphere, economics
from dragkite.model.quantity import Array
from dragkite.plant import wind_source
from dragkite.plant.plant import Plant
from dragkite.saved import record
from dragkite.saved.record import Record
from dragkite.study.evaluation import Result, evaluate
from dragkite.wind import awesio, profiles, reading, shapes
from dragkite.wind.awesio import Resource
from dragkite.wind.series import Series, interpolate

_LOWEST = 50.0  # m that a shape's best elevation keeps, unless the plant itself flies lower (Bauer 2021, Table 5.3)


def describe(plant: Plant, result: Result, found: list[Series], count: int) -> Record:
    """`plant` has the file as its wind data and gives `result`, and `found` is what the file holds."""
    series = reading.at_roughness(found, plant._values.get("site.roughness_length", 0.0))
    content, notes = wind_source.facts(plant._settings, plant._values, result.altitude)
    if failing := [name for name, margin in result.margins.items() if margin < 0]:
        notes.append(f"{plant.name} is infeasible at this site ({', '.join(failing)}), so its energy is only a guide")
    shear = profiles.fit_shear(series)
    content |= {
        "description": f"The wind of {Path(plant['site.wind_data']).name}",
        "warnings": notes,
        "heights": series.heights,
        "mean_speeds": series.means,
        "speed_ranges": [series.percentiles(speed, [10, 90]) for speed in series.speed.T],
        "air_density": series.air_density,
        "roughness_length": series.roughness,
        "shear": shear or None,
        "weibull": profiles.fit_weibull(series),
        "rose": profiles.rose(series),
        "free_height": profiles.free_height(series, plant["site.air_density"]),
        "shapes": None,
    }
    resource, texts = None, {}
    if series.shape is not None:
        resource, fit = shapes.given(series), {}
    elif series.kind == "time series" and shear:
        resource, fit = shapes.find(series, count, shear["roughness_length"]) or (None, {})
        if resource:
            texts["wind_resource.yml"] = awesio.text(resource, series, Path(plant["site.wind_data"]).name)
        else:
            notes.append(f"too few profiles have a mean above {shapes.CALM:g} m/s to find shapes")
    if resource:
        ratios = np.hypot(resource.along, resource.across)
        frequencies = resource.probability.sum(axis=(1, 2))
        content["shapes"] = {
            "reference_height": resource.reference_height,
            "speed_ratios": ratios,
            "frequencies": frequencies,
        } | fit
    content["energy"] = _energies(plant, series, resource, shear, content["weibull"])
    content["parameters"] = plant.parameters
    table = {"height": series.heights, "mean_wind_speed": series.means}
    return Record(record.document("site", Path(plant["site.wind_data"]).stem, content), {"profile": table}, texts)


def _yield(design: Design, heights: Array, speeds: Array, weights: Array) -> float:
    """The annual energy over profiles, each with its own wind at the kite."""
    site, altitude = design.inputs.site, design.results["altitude"]
    nearest = float(np.clip(altitude, heights[0], heights[-1]))  # beyond the data, the mean profile goes on
    wind = interpolate(heights, speeds, nearest) / atmosphere.shear(site, nearest)
    power = design.operation.generated_power(np.clip(wind, *design.operation.region_edges()[::3]))
    power = np.where(wind <= design.inputs.flight.cut_out_wind_speed, power, 0)
    return float(economics.annual_energy(weights @ power, design.inputs.economics.availability))


def _energies(
    plant: Plant, series: Series, resource: Resource | None, shear: dict[str, float], weibull: dict[str, Any]
) -> dict[str, Any]:
    design = CONCEPT.design(plant._values)
    altitude = design.results["altitude"]
    found: dict[str, Any] = {"plant": plant.name, "altitude": altitude, "air_density": plant["site.air_density"]}
    energies = {"all_records": _yield(design, series.heights, series.speed, series.weight)}
    if resource:
        speeds = (resource.speed_edges[1:] + resource.speed_edges[:-1]) / 2
        curves = [
            (speeds[:, None] * ratio, chance)
            for ratio, chance in zip(
                np.hypot(resource.along, resource.across), resource.probability.sum(axis=2), strict=True
            )
        ]
        elevations = _elevations(plant, altitude)
        tilted = [CONCEPT.design(plant.replace({"flight.elevation": elevation})._values) for elevation in elevations]
        table = np.array([[_yield(one, resource.heights, *curve) for curve in curves] for one in tilted])  # Eq. 8.5
        energies |= {"shapes": table[0].sum(), "shapes_best_elevation": table.max(axis=0).sum()}
        found |= {"by_shape": table[0], "best_elevations": elevations[table.argmax(axis=0)]}
    law = {"site.roughness_length": shear["roughness_length"]} if shear else {}
    smooth = plant.replace({"site.wind_data": None, "site.air_density": plant["site.air_density"], **law})
    mean = weibull["mean"] / atmosphere.shear(smooth._inputs.site, series.usual_height)
    smooth = smooth.replace({"site.mean_wind_speed": np.clip(mean, 0.1, 100), "site.weibull_shape": weibull["shape"]})
    energies["logarithmic_weibull"] = evaluate(smooth).annual_energy
    with np.errstate(all="ignore"):
        errors = {name: np.float64(energy) / energies["all_records"] - 1 for name, energy in energies.items()}
    return found | {"annual_energy": energies, "relative_to_all_records": errors}


def _elevations(plant: Plant, altitude: float) -> Array:
    """The plant's own elevation, and then every half degree that keeps the kite within its altitudes."""
    trials = np.arange(0, 80, 0.5)
    heights = atmosphere.altitude(plant["flight.tower_height"], plant["tether.length"], trials)
    allowed = (heights >= min(_LOWEST, altitude)) & (heights <= plant["site.wind_ceiling"])
    return np.append(plant["flight.elevation"], trials[allowed])
