"""Each format, on small files of our own making."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.special import gamma

import dragkite as dk
from dragkite.wind import reading

TIMES = pd.date_range("2021-01-01", periods=24 * 20, freq="h")
LOW = np.round(6 + 3 * np.sin(np.arange(len(TIMES)) / 7), 2)
HIGH = np.round(1.25 * LOW, 2)
HEADERS = ("wind speed at 40m (m/s)", "wind speed at 100m (m/s)")


def frame(names=HEADERS, factor=1, times="%Y-%m-%d %H:%M"):
    return pd.DataFrame({"time": TIMES.strftime(times), names[0]: LOW * factor, names[1]: HIGH * factor})


def csv(table=None, **options):
    return (frame() if table is None else table).to_csv(index=False, lineterminator="\n", **options)


def read(write, content, name="wind.csv", **options):
    return reading.read(write(content, name), **options)[0]


def assert_clean(series, hours=480):
    assert series.heights.tolist() == [40, 100]
    assert series.means == pytest.approx([LOW.mean(), HIGH.mean()])
    assert (series.facts["hours"], series.facts["coverage"]) == (hours, 1)


SAVED = {
    "plain": csv(),
    "title lines": "Mast 7, wind speed at 100 m\nexported 2021-02-01\n\n" + csv(),
    "semicolons and decimal commas": csv(sep=";", decimal=","),
    "quoted decimal commas": csv(decimal=","),
    "all quoted": csv(quoting=1),
    "tabs in UTF-16": csv(sep="\t").encode("utf-16"),
    "Windows": ("Höhe über Grund\n" + csv()).replace("\n", "\r\n").encode("cp1252"),
    "trailing delimiters and empty rows": csv().replace("\n", ",\n") + ",,,\n\n",
    "unsorted heights": csv(frame().iloc[:, [2, 0, 1]]),
    "newest first": csv(frame().iloc[::-1]),
    "exports that overlap": csv() + csv(frame().iloc[-50:]),
    "a second table below": csv() + "\ntime,daily maximum,other\n2021-01-01,30,40\n",
    "a row of units": "time,WS_40m_Avg,WS_100m_Avg\n,m/s,m/s\n" + csv(header=False),
    "a merged cell above the heights": "time,Wind speed (m/s),\n,40 m,100 m\n" + csv(header=False),
    "km/h": csv(frame(("wind_speed_40m (km/h)", "wind_speed_100m (km/h)"), 3.6)),
    "knots": csv(frame(("Spd40mN [kn]", "Spd100mN [knots]"), 3600 / 1852)),
    "lidar": csv(
        frame(("40m Wind Speed (m/s)", "100m Wind Speed (m/s)")).assign(
            **{"40m Wind Speed Dispersion (m/s)": 1, "40m Z-wind (m/s)": 0.1, "100m Wind Speed max (m/s)": 30}
        )
    ),
    "a remark between rows": csv(frame()[:99]) + "\nLogger restarted\n" + csv(frame()[99:], header=False),
    "two exports with titles": "Mast A\n" + csv(frame()[:240]) + "\nMast A, February\n" + csv(frame()[240:]),
    "a short table above": "time,wind speed 10 m (m/s)\n2021-01-01,9\n\n" + csv(),
    "totals below": csv() + "Mean,6,7.5\nMax,9,11.25\n",
    "a dead second boom": csv(frame().assign(**{"speed 100 m B (m/s)": 0})),
    "components": csv(frame().drop(columns=HEADERS[1]).assign(**{"u100 (m/s)": -0.6 * HIGH, "v100 (m/s)": 0.8 * HIGH})),
    "pressure levels beside": csv(frame().assign(**{"wind_speed_850hPa (m/s)": 15})),
    "date and hour": csv(frame(times="%Y-%m-%d").assign(Hour=TIMES.hour)),
    "hourly digits": csv(frame(times="%Y%m%d%H")),
    "gusts beside": csv(frame().assign(**{"wind_gusts_10m (m/s)": 20})),
    "date and time apart": csv(frame(times="%H:%M").assign(Date=TIMES.strftime("%d/%m/%Y"))),
    "time in parts": csv(frame().drop(columns="time").assign(Year=2021, Month=1, Day=TIMES.day, Hour=TIMES.hour)),
    "Unix time": csv(frame().assign(time=1_609_459_200 + 3600 * np.arange(len(TIMES)))),
    **{
        form: csv(frame(times=form))
        for form in (
            "%d.%m.%Y %H:%M",
            "%m/%d/%Y %I:%M %p",
            "%d/%m/%y %H:%M",
            "%Y-%m-%dT%H:%M:%SZ",
            "%d-%b-%Y %H:%M",
            "%Y%m%d%H%M",
        )
    },
}


@pytest.mark.parametrize("way", SAVED)
def test_series_saved_in_another_way_reads_as_the_clean_one(write, way):
    series = read(write, SAVED[way])
    assert_clean(series)
    assert not any("no times" in note for note in series.warnings)


def test_excel_reads_as_csv_does():
    with pd.ExcelWriter("wind.xlsx") as book:
        pd.DataFrame({"notes": ["a mast"]}).to_excel(book, sheet_name="About")
        frame().assign(time=TIMES).to_excel(book, sheet_name="Data", index=False, startrow=2)
    assert_clean(reading.read(Path("wind.xlsx"))[0])


def test_step_may_be_ten_minutes_or_change_within_the_file(write):
    fine = pd.DataFrame(
        {
            "time": pd.date_range(TIMES[0], periods=6 * 480, freq="10min"),
            HEADERS[0]: LOW.repeat(6),
            HEADERS[1]: HIGH.repeat(6),
        }
    )
    assert_clean(read(write, csv(fine)))
    assert_clean(read(write, csv(pd.concat([frame().assign(time=TIMES)[:200], fine[1200:]]))))


@pytest.mark.parametrize("mark", ["-999", "9999", "-9999.0", "", "N/A", "NaN", "#N/A", "---", "999.9"])
def test_gap_is_never_a_calm(write, mark):
    table = frame().astype(object)
    table.iloc[100:220, 1:] = mark
    table.iloc[300:310, 2] = mark
    series = read(write, csv(table))
    kept = np.r_[0:100, 220:480]
    assert series.means == pytest.approx([LOW[kept].mean(), HIGH[kept].mean()], rel=1e-4)
    assert series.facts["coverage"] == 0.75
    assert any("cover only 360 hours" in note for note in series.warnings)


def test_height_that_is_mostly_missing_does_not_count_as_measured(write):
    series = read(write, csv(frame().assign(**{"speed 200 m (m/s)": np.where(np.arange(480) < 50, 12, -999)})))
    assert_clean(series)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (csv(frame(("ws_40m", "ws_100m"))), "set site.wind_unit"),
        (csv(frame(("Speed 1 (m/s)", "Speed 2 (m/s)"))), "site.wind_columns"),
        (csv(frame(("A", "B"))), "site.wind_columns"),
        (csv() + "2022-01-01 00:00,5,3,6,1\n", "line 482 has 5 fields"),
        (csv() + "2022-01-01 00:00,5 km/h,6\n", "'5 km/h', which is not a number"),
        (csv() + csv(frame(factor=2), header=False), "one site"),
        (csv(frame().assign(**{"odd 100 m (m/s)": 1})), "but disagree"),
        (csv(frame(factor=0)), "every value is missing or zero"),
        (b"\xd0\xcf\x11\xe0old", "save it as .xlsx"),
        (b"PK\x03\x04broken", "not an Excel workbook"),
        ("", "no column of wind speeds"),
    ],
    ids=range(11),
)
def test_ambiguous_or_broken_file_says_what_to_do(write, content, words):
    with pytest.raises(dk.InputError, match=rf"wind\.csv: .*{words}"):
        read(write, content)


def test_study_can_name_the_columns_and_the_unit(write):
    write(csv(frame(("A", "B"), 3.6)), "site/mast.csv")
    text = "extends: utility_biplane\nsite: {wind_data: mast.csv, wind_unit: km/h, wind_columns: {A: 40 m, B: 100 m}}"
    named = dk.run(write(text, "site/study.yaml"), out="out", plots=False).result
    assert named.annual_energy == pytest.approx(
        dk.run("utility_biplane", {"site.wind_data": write(csv(), "w.csv")}).result.annual_energy
    )
    assert dk.evaluate(dk.load("out/design.yaml")).annual_energy == named.annual_energy


def test_file_past_the_limit_is_refused_unread():
    with Path("huge.csv").open("wb") as file:
        file.truncate(201 * 10**6)
    with pytest.raises(dk.InputError, match="limit of 200 MB"):
        dk.site("huge.csv")


@pytest.mark.parametrize(
    "air",
    [
        {"air pressure at 100m (Pa)": 100_129, "air temperature at 100m (C)": 14.35},
        {"surface_pressure (hPa)": 1013.25, "temperature_2m (°F)": 59, "pressure_msl (hPa)": 1030},
        {"Pressure 100m [kPa]": 100.129, "Temp 100m [K]": 287.5},
    ],
)
def test_density_is_that_of_the_standard_atmosphere_at_100_m(write, air):
    assert read(write, csv(frame().assign(**air))).air_density == pytest.approx(1.2133, rel=5e-4)


def test_srw_columns_are_found_in_any_order(write):
    head = "1,a,b,c,2012,0,0,0,1,480\nmade up\nSpeed,Direction,Pressure,Temperature,Speed\n"
    head += "m/s,degrees,atm,C,m/s\n100,100,100,100,40\n"
    series = read(
        write, head + "".join(f"{high},270,1,15,{low}\n" for low, high in zip(LOW, HIGH, strict=True)), "w.srw"
    )
    assert_clean(series)
    assert series.air_density == pytest.approx(1.225, rel=1e-4)
    assert set(series.direction.ravel()) == {270}


@pytest.mark.parametrize(("shapes", "suffixed"), [("profiles", False), ("clusters", False), ("clusters", True)])
def test_awesio_dialects_give_the_hypotenuse_times_the_mean(write, shapes, suffixed):
    resource = {
        "metadata": {"reference_height" + "_m" * suffixed: 100},
        "altitudes": [0, 100, 200],
        "wind_speed_bins": {"bin_edges" + "_m_s" * suffixed: [4, 6, 8]},
        "wind_direction_bins": {"bin_edges" + "_deg" * suffixed: [0, 180, 360]},
        shapes: [{"id": 1, "u_normalized": [9, 1, 1.2], "v_normalized": [9, 0, 0.9]}],
        "probability_matrix": {"data": [[[10, 15], [25, 50]]]},
    }
    series = read(write, yaml.safe_dump(resource), "w.yml")
    assert (series.heights.tolist(), series.means) == ([100, 200], pytest.approx([6.5, 6.5 * 1.5]))
    with pytest.raises(dk.InputError, match="sum to 50"):
        read(write, yaml.safe_dump(resource | {"probability_matrix": {"data": [[[10, 15], [25, 0]]]}}), "w.yml")


LIB = "Made up\n2 2 2\n0.01 1.0\n50 200\n" + "".join(f"25 75\n{a} {a + 2}\n2 3\n{a + 1} {a + 3}\n2 3\n" for a in (8, 6))


@pytest.mark.parametrize(("roughness", "scale"), [(0.01, 8), (0.1, 7), (1, 6)])
def test_lib_gives_the_weibull_means_at_the_sites_roughness(write, roughness, scale):
    described = dk.site(write(LIB, "w.lib"), {"site.roughness_length": roughness})
    means = [0.25 * a * gamma(1.5) + 0.75 * (a + 2) * gamma(4 / 3) for a in (scale, scale + 1)]
    assert described.mean_speeds == pytest.approx(means, rel=1e-4)
    assert described.result.annual_energy == pytest.approx(described.energy["annual_energy"]["all_records"], rel=0.002)


def test_lib_that_is_cut_short_is_refused(write):
    with pytest.raises(dk.InputError, match="holds 22 numbers"):
        read(write, LIB[:-4], "w.lib")


def test_sensor_that_stands_still_in_wind_is_a_gap(write):
    table = frame()
    table.loc[300:, HEADERS[1]] = 0
    assert read(write, csv(table)).means == pytest.approx([LOW.mean(), HIGH.mean()], rel=1e-3)
