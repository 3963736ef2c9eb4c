"""`identify` on the simulator's logs, whose coefficients are known."""

import json
from pathlib import Path

import numpy as np
import pytest

import dragkite as dk
from tests.concepts.pumping.flights import flown, logged

pytestmark = pytest.mark.slow

OTHER = {
    "airspeed": ("IAS", 1852 / 3600, "kn"),
    "time": ("Clock", 1e-3, "ms"),
    "north": ("N", 0.3048, "ft"),
    "east": ("E", 0.3048, "ft"),
    "height": ("Alt", 0.3048, "ft"),
    "velocity_east": ("vE", 1 / 3.6, "km/h"),
    "velocity_north": ("vN", 1 / 3.6, "km/h"),
    "velocity_up": ("Sink", -1 / 3.6, "km/h"),
    "force": ("Load cell", 10, "daN"),
    "reel_speed": ("Winch in", -1, "m/s"),
}


def identified(*tables, changes=None, plant="kitepower_v3", **form):
    paths = [Path(f"log{number}.csv") for number in range(len(tables))]
    for table, path in zip(tables, paths, strict=True):
        table.to_csv(path, index=False, **form)
    return dk.identify(paths, plant, changes)


def means(outcome):
    return {name: one["mean"] for name, one in outcome.document["coefficients"].items()}


@pytest.mark.parametrize(("noise", "offset"), [(0, 0), (1, 1.2)])
def test_known_coefficients_are_recovered(noise, offset):
    found, plant = identified(logged(flown(noise=noise, offset=offset))), dk.load("kitepower_v3")
    for name in ("lift_out", "drag_out", "lift_in"):
        assert means(found)[name] == pytest.approx(plant[f"wing.{name}"], rel=0.05)
        assert found.plant[f"wing.{name}"] == pytest.approx(means(found)[name], rel=1e-3)
    assert found.tables["flight_cycles"]["measured_drag_in"].mean() == pytest.approx(plant["wing.drag_in"], rel=0.05)
    assert found.document["pitot_offset"] == pytest.approx(offset, abs=0.3)


def test_another_logger_gives_the_same():
    table = logged(flown(), {key: column[:2] for key, column in OTHER.items()})
    columns = {key: {"name": name, "unit": unit, "sign": np.sign(size)} for key, (name, size, unit) in OTHER.items()}
    other = identified(table, changes={"log": {"columns": columns}}, sep=";", decimal=",")
    assert means(other) == pytest.approx(means(identified(logged(flown()))), rel=1e-3)


def test_split_files_whole_seconds_and_short_holes_change_little():
    table = logged(flown())
    rough = table.assign(time=np.floor(table["time"] + 1e-6))
    rough.loc[3000:3005, "ground_tether_force"] = np.nan
    assert means(identified(rough[:4001], rough[4000:])) == pytest.approx(means(identified(table)), rel=2e-3)


def test_a_cycle_with_a_gap_is_dropped():
    table = logged(flown())
    whole, broken = (identified(one).document for one in (table, table.drop(range(3000, 3030))))
    assert broken["dropped_cycles"] == {"with a gap": 1}
    assert len(broken["cycles"]) == len(whole["cycles"]) - 1


def test_a_lidar_gives_the_wind_between_its_heights():
    table = logged(flown(towards=65))
    for height, speed in ((40, 9), (840, 9)):
        table[f"{height}m Wind Speed (m/s)"], table[f"{height}m Wind Direction (°)"] = speed, 245
    found = identified(table)
    assert found.document["wind_source"] == "lidar"
    assert found.tables["flight_cycles"]["wind_speed"] == pytest.approx(9)
    assert abs(found.document["pitot_offset"]) < 0.7  # a wind from the other side would need 5 m/s or more
    assert identified(table, changes={"log.wind_source": "pitot"}).document["wind_source"] == "pitot"


def test_the_plant_file_runs_from_elsewhere_with_its_uncertainty(cli, write):
    logged(flown(noise=1)).to_csv("log.csv", index=False)
    mine = write("extends: kitepower_v3\ntether: {diameter: 4.1 mm}\n", "mine.yaml")
    finished = cli("identify", "log.csv", "--plant", mine, "--json", "--swing", "--set", "log.swing_duration=3")
    saved = json.loads(finished.out)
    assert saved["prediction"]["seen"] + saved["prediction"]["unseen"] == len(saved["cycles"])
    assert saved["swing"]["link_drift"] < 1e-3
    figures = {path.stem for path in Path("results/mine_identify/figures").glob("*.png")}
    assert figures == {"flight", "coefficients", "prediction", "swing"}
    assert "../../mine.yaml" in Path("results/mine_identify/identified.yaml").read_text("utf-8")
    ran = dk.run("results/mine_identify/identified.yaml")
    assert ran.plant["wing.lift_out"] == pytest.approx(saved["coefficients"]["lift_out"]["mean"], rel=1e-3)
    assert ran.document["uncertainty"]["samples"] == 256
    assert "straight line" in dk.read("results/mine_identify")._repr_html_()


def test_a_force_in_the_wrong_unit_is_warned_of():
    table = logged(flown())
    table["ground_tether_force"] *= 9.80665
    assert any("is unusual; check wing.area" in warning for warning in identified(table).document["warnings"])


@pytest.mark.parametrize(
    ("spoil", "changes", "message"),
    [
        (lambda table: table[:0], {}, "log0.csv"),
        (lambda table: table.drop(columns="kite_height"), {}, "log0.csv: has no column 'kite_height'"),
        (lambda table: table.add_prefix("my "), {}, r"(?s)force: \{name: COLUMN, unit: UNIT\}.*'my kite_height'"),
        (lambda table: table[:3000], {}, "log0.csv: has . whole pumping cycles, but it takes 4"),
        (lambda table: table.assign(kite_0_vx=table.kite_0_vy, kite_0_vy=table.kite_0_vx), {}, "miss the change"),
        (lambda table: table, {"log.columns.force.unit": "m/s"}, "log.columns.force.unit"),
        (lambda table: table, {"log.wind_source": "lidar"}, "no wind from a lidar"),
    ],
)
def test_bad_log_is_refused(spoil, changes, message):
    with pytest.raises(dk.InputError, match=message):
        identified(spoil(logged(flown())), changes=changes)


def test_only_a_soft_pumping_kite_is_identified():
    with pytest.raises(dk.InputError, match="is a drag plant"):
        identified(logged(flown()), plant="utility_biplane")
