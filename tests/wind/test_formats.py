"""Files as instruments and services write them, and records that are no fair year or cannot be."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import dragkite as dk
from dragkite.wind import profiles, reading

CASES = Path(__file__).with_name("cases")
RIGHT = {  # format, mean speeds by height, air density, fullest sector
    "awesio_rose.yml": ("awesIO", {50: 7.165, 100: 7.961, 200: 8.757}, None, 240),
    "campbell_toa5.dat": ("TOA5", {50: 6.669, 90: 7.4}, 1.155, None),
    "daily_means.csv": ("plain", {200: 7.519}, None, None),
    "era5.nc": ("ERA5", {10: 4.97, 100: 7.732}, 1.25, None),
    "era5_uv.csv": ("ERA5", {10: 5.022, 100: 7.7}, 1.246, 300),
    "long_lidar.csv": ("plain", {50: 6.484, 100: 7.62, 150: 8.174, 200: 8.6}, None, None),
    "mast_two_booms.csv": ("plain", {30: 6.049, 70: 7.059, 100: 7.543}, 1.176, None),
    "nanosecond_times.csv": ("plain", {60: 6.643, 120: 7.5}, None, None),
    "nasa_power.csv": ("POWER", {10: 4.782, 50: 6.411}, 1.08, 90),
    "nrg_logr.dat": ("LOGR", {40: 6.091, 60: 6.6}, 1.196, 240),
    "nrg_symphoniepro.txt": ("SymphoniePRO", {40: 6.324, 60: 6.744, 85: 7.2}, 1.175, None),
    "renewables_ninja.csv": ("ninja", {120: 7.9}, None, None),
    "second_column.csv": ("plain", {50: 6.096, 100: 6.9}, None, None),
    "short_rows.csv": ("plain", {50: 6.21, 100: 7.0}, None, None),
    "tmy3.csv": ("TMY3", {10: 5.298}, 1.196, 240),
    "triton_sodar.csv": ("Triton", {40: 5.863, 80: 6.772, 120: 7.31, 200: 7.999}, None, None),
    "wasp_climate.tab": ("WAsP", {70: 6.961}, None, 240),
    "weather.epw": ("EPW", {10: 4.896}, 1.229, 240),
    "windcube_v1.sta": ("Windcube", {40: 6.398, 80: 7.414, 120: 7.968, 160: 8.4}, None, 240),
    "windpowerlib_weather.csv": ("plain", {10: 4.731, 80: 6.8}, 1.249, None),
    "zx_lidar.csv": ("ZX", {38: 6.078, 80: 6.969, 120: 7.6, 180: 8.145}, 1.25, None),
}
LOW, HIGH = "speed 50 m (m/s)", "speed 200 m (m/s)"


def table(start="2022-01-01", end="2022-02-01", **more):
    times = pd.date_range(start, end, freq="h", inclusive="left")
    row, season = np.arange(len(times)), np.cos(2 * np.pi * (times.day_of_year.to_numpy() - 15) / 365)
    speed = (7.5 + 2.2 * season) * (1 + 0.4 * np.sin(row / 3.1) + 0.4 * np.sin(row / 23))
    return pd.DataFrame({"time": times, LOW: (0.8 * speed).round(2), HIGH: speed.round(2)} | more)


def read(write, frame, above=""):
    return reading.read(write(above + frame.to_csv(index=False), "wind.csv"))[0]


def says(series, words):
    return any(words in note for note in series.warnings)


@pytest.mark.parametrize("name", RIGHT)
def test_file_gives_its_known_wind(name):
    form, means, density, sector = RIGHT[name]
    (series,) = reading.read(CASES / name, "m/s" if name.startswith(("mast", "windpowerlib")) else None)
    assert form in series.facts["format"]
    assert dict(zip(series.heights, series.means, strict=True)) == pytest.approx(means, rel=0.01)
    assert series.air_density == (density and pytest.approx(density, rel=0.002))
    if sector:
        rose = profiles.rose(series)
        assert rose["directions"][rose["shares"].sum(axis=1).argmax()] == sector


@pytest.mark.parametrize(
    ("name", "hours", "words"),
    [
        ("daily_means.csv", 8760, "daily means hide"),
        ("monthly_means.csv", 8760, "monthly means hide"),
        ("nanosecond_times.csv", 24, "only 24 hours"),
        ("second_column.csv", 1, "only 1 hours"),
    ],
)
def test_record_that_is_no_fair_year_says_so(name, hours, words):
    (series,) = reading.read(CASES / name)
    assert series.facts["hours"] == hours
    assert says(series, words)


def test_months_count_by_their_length_if_all_are_there(write):
    assert read(write, table("2021-10-01", "2023-04-01")).means[1] == pytest.approx(7.505, abs=0.002)
    year = table("2024-01-01", "2025-01-01")
    whole = read(write, year)
    assert (whole.warnings, whole.means[1]) == ((), pytest.approx(year[HIGH].mean(), rel=1e-12))
    assert says(read(write, year[year.time.dt.month != 7]), "July")


def test_mark_for_a_gap_with_its_thousands_parted_is_no_speed(write):
    frame = table().astype(object)
    frame.loc[:99, [LOW, HIGH]] = "9,999"
    assert read(write, frame).means[1] == pytest.approx(table()[HIGH][100:].mean())


def test_srw_file_holds_one_year(write):
    head = "0,Hill,XX,XXX,2021,40.0,-100.0,420,-6,8760\nInvented\nDirection,Speed\ndegrees,m/s\n110,110\n"
    facts = reading.read(write(head + "200,5\n210,6\n" * 17_520, "wind.srw"))[0].facts
    assert (facts["step_minutes"], facts["hours"]) == (15, 8760)


@pytest.mark.parametrize(("rows", "value"), [(slice(None, None, 10), 0), (slice(100, 300), 14.5)])
def test_scattered_zeros_and_stuck_values_are_gaps(write, rows, value):
    broken = table()
    broken.loc[rows, HIGH] = value
    series = read(write, broken)
    assert series.means[1] == pytest.approx(table()[HIGH].mean(), rel=1e-3)
    assert says(series, "count as gaps")


@pytest.mark.parametrize(
    ("above", "pressure", "density", "words"),
    [("", 10.1325, 1.2133, "100 times"), ("Elevation: 1000 m\n", 1013.25, 1.2133 * 898.75 / 1013.25, "cannot be")],
)
def test_pressure_that_cannot_be_is_doubted(write, above, pressure, density, words):
    series = read(write, table(**{"Pressure (mbar)": pressure, "Temp (C)": 15, "PTemp_C": 35}), above)
    assert series.air_density == pytest.approx(density, rel=1e-3)
    assert says(series, words)


@pytest.mark.parametrize(
    "frame",
    [
        table(**{"P (hPa)": 1000, "Temp A (C)": 15, "Temp B (C)": 30}),
        table(**{"odd 200.0 m (m/s)": 3 * table()[HIGH]}),
        table().set_axis(["time", "No. 1: A", "B"], axis=1),
    ],
)
def test_setting_that_a_refusal_shows_works_when_filled_in(write, frame):
    with pytest.raises(dk.InputError, match="Its columns are 'time'") as refused:
        read(write, frame)
    lines = [line.strip() for line in str(refused.value).splitlines() if line.startswith("    ")]
    text = "\n".join(["extends: utility_biplane", "site.wind_data: wind.csv", *lines])
    column = "Temp A (C)" if "Temp A (C)" in frame else HIGH
    plant = dk.load(write(text.replace("COLUMN", column).replace("HEIGHT", "80").replace("UNIT", "m/s")))
    assert dk.evaluate(dk.load(plant.save("again.yaml"))).annual_energy == dk.evaluate(plant).annual_energy > 0


def test_summary_says_what_was_read_and_the_written_resource_keeps_the_rose(cli):
    text = " ".join(cli("site", CASES / "zx_lidar.csv", "--out", "out", "--shapes", "2", "--no-plots").out.split())
    for words in ("Format: ZX", "Temperature: 'Met Air Temp. (C)'", "Rows dropped: none", "in each month"):
        assert words in text
    first, again = (
        profiles.rose(reading.read(path)[0]) for path in (CASES / "zx_lidar.csv", Path("out/wind_resource.yml"))
    )
    assert again["directions"] == pytest.approx(first["directions"])
    assert again["shares"].sum(axis=1) == pytest.approx(first["shares"].sum(axis=1), abs=1e-6)


@pytest.mark.parametrize("cell", ['"Spd90m"', '"Heron_Ridge"', '"Deg C"'])
def test_line_break_inside_a_quoted_cell_changes_nothing(tmp_path, cell):
    clean = CASES / "campbell_toa5.dat"
    wrapped = tmp_path / "wrapped.dat"
    wrapped.write_text(
        clean.read_text().replace(cell, cell.replace(" ", "\n") if " " in cell else cell[:-1] + '\n"', 1)
    )
    one, other = (dk.evaluate(dk.load("turbine_5mw").replace({"site.wind_data": path})) for path in (clean, wrapped))
    assert other.annual_energy == one.annual_energy


def test_scale_height_keeps_a_files_density_at_the_height_where_it_holds():
    path = CASES / "campbell_toa5.dat"  # its top is at 90 m, as is the hub
    plant = dk.load("turbine_5mw").replace({"site.wind_data": path})
    thinning = plant.replace({"site.scale_height": 8550})
    assert dk.evaluate(thinning).annual_energy == pytest.approx(dk.evaluate(plant).annual_energy)
