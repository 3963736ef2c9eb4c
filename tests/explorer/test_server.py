"""What the explorer takes from a browser, and its command."""

import base64
import http.client
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import dragkite as dk
from dragkite.explorer import charts, controls, optimizing, panels, rows, suggestions
from dragkite.explorer.menu import START, Menu
from dragkite.explorer.uploads import Uploads
from dragkite.explorer.workbench import Workbench
from dragkite.parallel.progress import Listener
from dragkite.plant import loading

WIND = Path(__file__).parents[2] / "studies" / "data" / "synthetic_wind.csv"


def bench_of(source):
    Path("uploads").mkdir(exist_ok=True)
    return Workbench(loading.load(source, {}), Uploads(Path("uploads")), Listener())


def state(bench, values, **more):
    return bench.first_state | {"values": values} | more


def optimized(bench, *wishes):
    study, remark = optimizing.study_at(bench, bench.first_state, optimizing.Wishes(*wishes))
    best = optimizing.solve(study, Listener())
    return bench.document_at(state(bench, optimizing.optimum(bench.plant, best))), remark


@pytest.mark.slow
def test_command_serves_only_its_own_page_and_ends_cleanly():
    command = [sys.executable, "-m", "dragkite", "explore", "turbine_5mw", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1])

            def status(method="GET", path="/", **headers):
                connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
                connection.request(method, path, headers=headers)
                with connection.getresponse() as response:
                    return response.status

            assert status() == status(Host=f"localhost:{port}", Origin=f"http://localhost:{port}") == 200
            assert status(Host=f"other.example:{port}") == status(path="/_dash-layout", Host="other.example") == 403
            for origin in ("http://other.example", "null", f"http://127.0.0.1:{port + 1}"):
                assert status("POST", "/_dash-update-component", Origin=origin) == 403
            huge = {"Content-Length": str(10**8), "Content-Type": "application/json"}
            assert status("POST", "/_dash-update-component", **huge) == 413
        finally:
            process.terminate()
        assert (process.communicate()[1], process.returncode) == ("", 0)


def test_port_in_use_is_named(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        finished = cli("explore", "--port", port, "--no-browser")
    assert finished.status == 2
    assert f"port {port} is in use" in finished.err


@pytest.mark.parametrize(("name", "why"), [("rotary_kite", "since"), ("tune_utility_path", "flown in the simulator")])
def test_what_is_too_slow_is_refused_with_the_reason(cli, name, why):
    finished = cli("explore", name, "--port", "0", "--no-browser")
    assert finished.status == 2
    assert re.search(f"too slow to explore.*{why}", finished.err)


@pytest.mark.parametrize(
    "values",
    [
        {"extends": "makani_m600"},
        {"site.wind_data": str(WIND)},
        {"site.wind_data": 1},
        {"site": {"wind_data": str(WIND)}},
        {"built_for": "makani_m600"},
        {"wing.polar": str(WIND)},
        {"simulation.evaluate": 1},
        {"define.mine": 1},
        *({"wing.span": value} for value in ("= 2 * 15", "30", [30, 40], True, None, float("nan"), 10**400, -1)),
    ],
)
def test_only_valid_numbers_of_declared_keys_pass(values):
    bench = bench_of("utility_biplane")
    with pytest.raises(dk.InputError, match=r"is no number that the page can change|^Wing span takes a number"):
        bench.plant_at(state(bench, values))


def test_a_path_is_no_upload_and_a_page_of_another_server_is_refused():
    bench = bench_of("utility_biplane")
    with pytest.raises(dk.InputError, match="does not have this wind file"):
        bench.plant_at(state(bench, {}, wind=str(WIND)))
    with pytest.raises(dk.InputError, match="an earlier start"):
        bench.plant_at(bench_of("utility_biplane").first_state)


def test_upload_stays_in_its_folder_and_a_bad_one_is_not_kept():
    bench = bench_of("turbine_5mw")
    with pytest.raises(dk.InputError, match=r"wind_data: bad\.csv: "):
        bench.uploads.add("../bad.csv", base64.b64encode(b"no wind"), bench.in_wind)
    bench.uploads.add("../../good.csv", base64.b64encode(WIND.read_bytes()), bench.in_wind)
    assert [path.parent.name for path in Path().rglob("*.csv")] == ["uploads"]


@pytest.mark.parametrize("name", ["makani_m600_built", "kitepower_v3", "turbine_5mw"])
def test_each_concept_shows_both_ends_of_its_sliders_and_downloads_the_same_numbers(name, write):
    bench = bench_of(name)
    keys = bench.leading(bench.plant)
    assert len(rows.leading(bench, bench.plant, [])) == 9
    for end in (0, 1):
        values = {key: bench.controls[key].span[end] for key in keys}
        shown, expected = bench.document_at(state(bench, values)), dk.evaluate(dk.load(name).replace(values))
        assert panels.verdict(shown).startswith("Feasible") == expected.feasible
        assert all([charts.drawing(shown, bench.start), charts.power_curve(shown, bench.start), panels.wholes(shown)])
        again = dk.evaluate(dk.load(write(bench.file_at(state(bench, values))[1])))
        assert again.annual_energy == expected.annual_energy == shown["results"]["annual_energy"]


def test_blades_in_the_ground_are_mended_by_a_hub_just_above_their_length_or_by_a_smaller_rotor():
    bench = bench_of("turbine_5mw")
    plant = bench.plant_at(state(bench, {"rotor.hub_height": 50}))
    found = suggestions.of(plant, bench.plant, bench.controls, [controls.own(bench.leading(plant))])
    offered = {suggestion.key: suggestion.value for suggestion in found if suggestion.whole}
    assert offered.keys() == {"rotor.hub_height", "rotor.diameter"}
    assert 126 / 2 <= offered["rotor.hub_height"] <= 66
    assert 94 <= offered["rotor.diameter"] <= 2 * 50


def test_optimizing_keeps_the_limits_of_the_study():
    limits = {"capacity_factor": {"max": 0.35}}
    bench = bench_of({"extends": "turbine_5mw", "optimize": {"limits": limits}})
    shown, _ = optimized(bench, ["rotor.diameter"], "highest annual energy")
    assert shown["results"]["capacity_factor"] == pytest.approx(0.35)


def test_hub_down_at_the_roughness_length_is_shown_as_infeasible():
    bench = bench_of("turbine_5mw")
    shown = bench.document_at(state(bench, {"rotor.hub_height": bench.plant.values["site.roughness_length"]}))
    assert "the blades clear the ground" in panels.failing(shown)


def test_optimizer_holds_what_has_no_price():
    bench = bench_of("turbine_5mw")  # its price goes by its rating alone
    with pytest.raises(dk.InputError, match="no price on a better value: rotor diameter, rotor hub height"):
        optimized(bench, ["rotor.diameter", "rotor.hub_height"], "lowest cost of energy")
    bench = bench_of("turbine_3mw")  # priced by its parts
    shown, remark = optimized(bench, ["rotor.diameter", "rotor.power_coefficient"], "lowest cost of energy")
    assert remark.endswith("better value: rotor power coefficient.")
    assert shown["parameters"]["rotor.diameter"] != bench.plant.values["rotor.diameter"]


def test_rating_and_confidence_reach_the_optimizer_and_take_only_numbers():
    bench = bench_of("turbine_project")
    wishes = optimizing.Wishes([*bench.bounds], "lowest cost of energy", "100", "80 %")
    assert optimizing.study_at(bench, bench.first_state, wishes)[0].values["optimize.confidence"] == pytest.approx(0.8)
    assert optimized(bench, *wishes)[0]["results"]["rated_power"] == 100e3
    for bad, why in (("= 2 * 50", "plain number of kW"), ("1", "Rating: .*50"), ("nan", "Rating")):
        with pytest.raises(dk.InputError, match=why):
            optimized(bench, *wishes._replace(rating=bad))


def test_menu_moves_a_project_to_the_site_and_takes_no_path():
    menu = Menu(loading.load("turbine_5mw", {"site.mean_wind_speed": 7}), Path(), Listener())
    first = menu.at("")[1]
    bench, moved = menu.at(menu.prepare("turbine_project", first | {"values": {"site.air_density": 1.1}}, Listener()))
    assert [bench.plant_at(moved).values[f"site.{key}"] for key in ("mean_wind_speed", "air_density")] == [7, 1.1]
    assert menu.bench_of(moved) is bench
    assert menu.name_of(menu.at("/?plant=makani_m600&start=1")[0]) == START
    with pytest.raises(dk.InputError, match="no such plant"):
        menu.prepare(str(WIND), first, Listener())


@pytest.mark.parametrize("name", ["kitepower_v3", "ampyx_ap3"])
def test_pumping_curve_on_the_page_is_close_to_the_thorough_one(name):
    drawn = bench_of(name).start.tables["power_curve"]
    exact = dk.power_curve(dk.load(name), drawn["wind_speed"]).power
    assert drawn["power"] == pytest.approx(exact, abs=0.01 * exact.max())
