"""Designs on wind data, and profile shapes."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import dragkite as dk
from dragkite.wind import profiles

HEIGHTS = np.array([10, 40, 80, 100, 150])


def save(path, speeds, heights=HEIGHTS, **more):
    table = pd.DataFrame(speeds, columns=[f"speed {height} m (m/s)" for height in heights])
    table.assign(**more).to_csv(path, index=False)
    return str(path)


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    """The reference site's Weibull distribution and logarithmic law, as a series in thin air."""
    reference = stats.rayleigh(scale=5.5 * np.sqrt(2 / np.pi)).ppf((np.arange(8760) + 0.5) / 8760)
    speeds = np.outer(reference, np.log(HEIGHTS / 0.1) / np.log(300))
    return save(tmp_path_factory.mktemp("wind") / "drawn.csv", speeds, **{"air density (kg/m3)": 1.0})


def test_series_drawn_from_the_laws_gives_their_energy(utility, drawn):
    changes = {"flight.elevation": np.array([3, 19.25, 35]), "flight.cut_out_wind_speed": np.array([[9], [12], [25]])}
    measured = dk.evaluate(utility.replace(changes | {"site.wind_data": drawn, "site.air_density": 1.255}))
    assert measured.annual_energy == pytest.approx(dk.evaluate(utility.replace(changes)).annual_energy, rel=0.002)


def test_optimum_explanation_and_flight_agree_with_the_laws_too(study, drawn):
    data = {"site.wind_data": drawn, "site.air_density": 1.255}
    measured, smooth = dk.explain(study, data), dk.explain(study)
    assert measured.result.budget_per_area == pytest.approx(smooth.result.budget_per_area, rel=0.002)
    assert measured.elasticities["wing.span"] == pytest.approx(smooth.elasticities["wing.span"], rel=0.02)
    assert "site.mean_wind_speed" not in measured.elasticities
    flown = [
        dk.evaluate(plant.replace({"simulation.evaluate": True})).flown_annual_energy
        for plant in (measured.plant, smooth.plant)
    ]
    assert flown[0] == pytest.approx(flown[1], rel=0.003)


def test_steady_wind_gives_the_power_at_the_wind_interpolated_in_log_height(utility):
    plant = utility.replace({"site.wind_data": save("w.csv", [[4, 10]] * 9, (10, 200))})
    at_kite = 4 + 6 * np.log(dk.evaluate(plant).altitude / 10) / np.log(20)
    power = dk.power_curve(utility.replace({"site.shear_exponent": 0}), at_kite).power
    assert dk.evaluate(plant).annual_energy == pytest.approx(power * 8.76 * 0.98, rel=0.002)


def test_one_height_is_carried_to_the_kite_by_the_plants_law(utility):
    outcome = dk.run(utility, {"site.wind_data": save("w.csv", [[7]] * 9, [100])})
    power = dk.power_curve(utility, 7 * np.log(300) / np.log(1000)).power
    assert outcome.result.annual_energy == pytest.approx(power * 8.76 * 0.98, rel=0.002)
    assert any("shear law" in note for note in outcome.warnings)


def test_optimizer_stays_below_the_top_height_unless_told_otherwise(study, cli):
    wind = save("w.csv", np.outer(np.linspace(1, 12, 200), (HEIGHTS / 100) ** 0.4))
    held = dk.run(study, {"site.wind_data": wind})
    assert held.result.altitude == pytest.approx(150)
    assert "wind_ceiling" in held.optimization["active"]
    raised = dk.run(study, {"site.wind_data": wind, "site.wind_ceiling": 400})
    assert raised.result.altitude > 151
    assert any("extrapolated" in note for note in raised.warnings)
    assert (
        "the ceiling of the wind data: 10 m more is worth"
        in cli("run", "optimize_utility_biplane", "--set", f"site.wind_data={wind}", "--no-plots").out
    )


def test_density_comes_from_the_file_unless_the_user_gives_one(drawn, write):
    def density(text, overrides=None):
        outcome = dk.run(write(f"extends: utility_biplane\nsite.wind_data: {drawn}\n{text}"), overrides)
        return outcome.parameters["site.air_density"], outcome.wind["air_density_used"]

    assert density("") == (1.0, "file")
    assert density("site.air_density: 1.255") == (1.255, "plant")
    assert density("", {"site.air_density": 1.1}) == (1.1, "plant")
    assert dk.load("plant.yaml").replace({"site.wind_data": None})["site.air_density"] == 1.255


def test_parameter_that_the_data_replace_is_not_changed_in_silence(utility, drawn):
    with pytest.raises(dk.InputError, match=r"sweep\.site\.mean_wind_speed: has no effect"):
        utility.replace({"site.wind_data": drawn, "sweep.site.mean_wind_speed": [5, 6]})
    assert (
        "site.mean_wind_speed has no effect"
        in dk.run(utility, {"site.wind_data": drawn, "site.mean_wind_speed": 9}).warnings[0]
    )


def test_site_recovers_the_laws(drawn):
    site = dk.site(drawn)
    assert site.shear["roughness_length"] == pytest.approx(0.1)
    assert (site.weibull["shape"], site.weibull["mean"]) == pytest.approx(
        (2, 5.5 * np.log(1000) / np.log(300)), rel=0.002
    )
    assert site.shapes["logarithmic"]["frequencies"]["neutral"] == 1
    assert site.free_height["free"]["mean"] / site.free_height["fixed"]["mean"] == pytest.approx(
        np.log(1500) / np.log(1000)
    )
    assert [
        site.energy["relative_to_all_records"][name] for name in ("shapes", "logarithmic_weibull")
    ] == pytest.approx([0, 0], abs=0.002)


def test_planted_shapes_are_found_and_read_back(utility):
    jet, sheared = np.array([0.5, 1.2, 1.1, 1, 0.7]), np.array([0.4, 0.7, 0.9, 1, 1.3])
    scale = np.linspace(6, 14, 400)
    speeds = np.vstack([np.outer(scale.repeat(3), sheared), np.outer(scale, jet)])
    site = dk.site(save("w.csv", speeds, **{"direction 100 m": 225}), shapes=2, out="out", plots=False)
    assert np.array(site.shapes["speed_ratios"]) == pytest.approx(np.array([sheared, jet]))
    assert site.shapes["frequencies"] == pytest.approx([0.75, 0.25])
    assert site.shapes["magnitude_error"] == pytest.approx(0, abs=1e-9)
    assert site.energy["best_elevations"][1] < 19.25 < site.energy["best_elevations"][0]
    assert site.energy["relative_to_all_records"]["shapes_best_elevation"] > 0.02
    again = dk.evaluate(utility.replace({"site.wind_data": "out/wind_resource.yml"}))
    assert again.annual_energy == pytest.approx(site.result.annual_energy, rel=0.002)


@pytest.mark.parametrize("length", [-100, 100])
def test_stability_correction_integrates_the_flux_profile_relation(length):
    """dΨ/dz = (1 - φ) / z, with Högström's φ."""
    height = np.linspace(5, 200, 4000)
    shear = 1 + 6 * height / length if length > 0 else (1 - 19.3 * height / length) ** -0.25
    slope = np.gradient(profiles.stability_correction(height, length), height, edge_order=2)
    assert slope == pytest.approx((1 - shear) / height, rel=1e-4)


REAL = Path(__file__).parents[3] / "shared" / "wind"
real = pytest.mark.skipif(not REAL.is_dir(), reason="the real wind files are not distributed with the project")
AMARILLO = REAL / "wtk_amarillo_tx_2012_10-200m.csv"


@real
@pytest.mark.slow
def test_amarillo_gives_the_known_energy_and_shapes():
    site = dk.site(AMARILLO, {"site.air_density": 1.255})
    assert site.result.annual_energy == pytest.approx(15.39e6, rel=0.005)
    assert site.air_density == pytest.approx(1.060, abs=5e-4)
    assert site.shapes["profiles_clustered"] == 6761
    assert site.shapes["explained_variance"] == pytest.approx([0.621, 0.817, 0.894, 0.940, 0.974], abs=5e-4)
    assert site.shapes["magnitude_error"] == pytest.approx(0.40, abs=0.005)
    assert abs(site.energy["relative_to_all_records"]["shapes"]) < 0.02


@real
@pytest.mark.parametrize(
    ("pattern", "means"),
    [
        (
            AMARILLO.name,
            {10: 5.203, 40: 7.002, 60: 7.692, 80: 8.230, 100: 8.650, 120: 9.003, 140: 9.268, 160: 9.493, 200: 9.802},
        ),
        ("*.srw", {160: 8.459, 200: 8.610}),
        ("awesio_era5_bangor*", {200: 9.980}),
        ("awesio_era5_nl*", {100: 8.164}),
    ],
)
@pytest.mark.slow
def test_real_file_gives_its_known_mean_speeds(pattern, means):
    site = dk.site(next(REAL.glob(pattern)))
    found = dict(zip(site.heights, site.mean_speeds, strict=True))
    assert {height: found[height] for height in means} == pytest.approx(means, abs=5e-4)


def test_complete_file_leaves_ceiling_and_density_to_the_wind_file(drawn, cli):
    cli("new", "mine.yaml", "--set", f"site.wind_data={drawn}")
    moved = dk.load("mine.yaml").replace({"site.wind_data": save("w.csv", [[5, 6]] * 9, (10, 60), density=1.1)})
    assert (moved["site.wind_ceiling"], moved["site.air_density"]) == (60, pytest.approx(1.1))


@pytest.mark.slow
def test_run_does_not_remove_the_wind_file_in_its_folder(drawn):
    dk.site(drawn, out="out", plots=False)
    energy = dk.run(
        "utility_biplane", {"site.wind_data": "out/wind_resource.yml"}, out="out", plots=False
    ).result.annual_energy
    assert dk.evaluate(dk.load("out/design.yaml")).annual_energy == energy
