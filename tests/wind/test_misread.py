"""Files that a reader by names alone gets wrong. The right answers come from NumPy."""

import re
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

import dragkite as dk
from dragkite.wind import reading

CASES = Path(__file__).with_name("misread")
PROFILE = {50: 6.020, 100: 6.836, 200: 7.738}
RIGHT = {  # mean speeds by height, the fullest sector, and other facts
    "frequency_share.csv": ({100: 7.173}, None, {}),
    "frequency_hours.csv": ({80: 6.586}, None, {}),
    "frequency_rose.csv": ({90: 7.679}, 240, {}),
    "day_column.csv": ({60: 6.489}, None, {"step_minutes": 180, "hours": 360}),
    "metadata_line.csv": ({50: 6.097}, 240, {"header_line": 2}),
    "heights_ft.csv": ({30.48: 5.624, 60.96: 6.341, 91.44: 6.840}, None, {}),
    "height_axis_ft.nc": ({60.96: 6.289, 121.92: 7.124, 182.88: 7.654}, None, {}),
    "height_axis_km.nc": ({100: 7.009, 300: 8.508, 500: 9.359, 700: 9.943}, None, {}),
    "pvgis_tmy.csv": ({10: 4.685}, 240, {"density": 1.099, "hours": 72, "january": 72}),
    "temperature_cells.csv": (None, None, {"density": 1.203}),
    "fahrenheit_sign.csv": (None, None, {"density": 1.239}),
    "fahrenheit_ordinal.csv": (None, None, {"density": 1.239}),
    "tenths_header.csv": ({10: 4.721}, None, {"records": 72}),
    "hour_hhmm.csv": ({80: 6.691}, None, {"step_minutes": 10, "hours": 48}),
    "time_text.csv": ({80: 6.691}, None, {"step_minutes": 10, "hours": 48}),
    "time_hhmm.csv": ({80: 6.691}, None, {"step_minutes": 10, "hours": 48}),
    "direction_to.csv": ({100: 7.295}, 240, {}),
    "awesio_from.yml": ({100: 7.929, 200: 8.881}, 240, {}),
    "hyphen_heights.csv": ({50: 6.393, 100: 7.247, 150: 7.801}, 240, {}),
    "heights_km.csv": ({100: 6.857, 200: 7.777, 300: 8.362}, None, {}),
    "level_axis.nc": (PROFILE, 240, {}),
    "altitude_axis.nc": (PROFILE, 240, {}),
    "uwind_vwind.nc": (PROFILE, 240, {}),
    "stray_cell.xlsx": ({80: 6.855}, None, {"unused": {"cells beside the table": 1}}),
    "impossible_time.xlsx": ({80: 6.915}, None, {"records": 71}),
    "midnight_text.xlsx": ({40: 7.070, 120: 8.625}, ..., {"records": 48}),
    "thousands_space.xlsx": (None, ..., {"density": 1.226}),
    "serial_number.csv": ({10: 4.897}, ..., {}),
    "knmi_hourly.txt": ({10: 4.721}, 240, {"hours": 72, "march": 72}),
}
NAMED = {"serial_number.csv": {"Wind Speed (S/N 4417) m/s": 10.0}, "knmi_hourly.txt": {"FF": 10.0}}


def fullest(series):
    known = np.isfinite(bearing := series.direction[:, -1])
    if not known.any():
        return None
    return 30 * np.bincount((bearing[known] + 15).astype(int) % 360 // 30, series.weight[known]).argmax()


@pytest.mark.parametrize("name", RIGHT)
def test_file_gives_its_known_wind(name):
    means, sector, facts = RIGHT[name]
    (series,) = reading.read(CASES / name, None, NAMED.get(name))
    if means:
        assert dict(zip(series.heights.round(2), series.means, strict=True)) == approx(means, 0.002)
    assert sector is ... or fullest(series) == sector
    months = series.facts.get("month_hours", [0] * 12)
    found = series.facts | {"density": series.air_density, "january": months[0], "march": months[2]}
    assert {key: found[key] for key in facts} == {key: approx(one, 0.002) for key, one in facts.items()}


def test_account_names_every_column_in_the_summary_and_the_results(cli):
    done = cli("site", CASES / "pvgis_tmy.csv", "--no-plots", "--shapes", 1, "--out", "out")
    wind, header = dk.read("out").wind, "time(UTC),T2m,RH,G(h),Gb(n),Gd(h),IR(h),WS10m,WD10m,SP"
    named = [*wind["index_columns"], *(column["name"] for column in (*wind["columns"], *wind["ignored_columns"]))]
    assert sorted(named) == sorted(header.split(","))
    assert all(f"'{name}'" in done.out for name in named)
    assert "header is on line 17" in done.out


@pytest.mark.parametrize(
    ("key", "name", "expected"),
    [
        ("wing.polar", "polar_two_reynolds.dat", "a second table starts here"),
        ("wing.polar", "polar_whole_wing.csv", "whole plane"),
        ("wing.polar", "polar_360.csv", 9.2e6),
        ("wing.polar", "polar_360_radians.csv", 9.2e6),
        ("plot.reference", "curve_kw.csv", r"power \[kW\]"),
        ("plot.reference", "curve_kw_title.csv", 30.1e6),
    ],
)
@pytest.mark.parametrize("as_workbook", [False, True])
def test_polar_or_curve_is_read_right_or_refused(key, name, expected, as_workbook):
    path = shutil.copy(CASES / name, name)
    if as_workbook:
        book, path = openpyxl.Workbook(), "table.xlsx"
        for line in Path(name).read_text("utf-8").splitlines():
            cells = [line] if line.startswith("#") else line.split("," if "," in line else None)
            book.active.append([float(cell) if re.fullmatch(r"-?[\d.]+", cell) else cell for cell in cells])
        book.save(path)
    if isinstance(expected, str):
        with pytest.raises(dk.InputError, match=expected):
            dk.run("utility_biplane", {key: path})
        return
    found = dk.run("utility_biplane", {key: path}, out="out", plots=False, band=False)
    assert (found.document.get("reference_curves") or [found.result])[0]["annual_energy"] == approx(expected, 0.005)
    assert len(found.tables_read[0]["columns"]) == (3 if "polar" in key else 2)
    assert dk.read("out").plant.name == "utility_biplane"


def test_elasticity_to_the_scale_height_is_what_two_runs_give(utility):
    plant = utility.replace({"site.wind_data": CASES / "scale_height.csv", "site.scale_height": 8500})
    low, high = (dk.evaluate(plant.replace({"site.scale_height": h})).annual_energy for h in (8415, 8585))
    found = dk.explain(plant, band=False).elasticities["site.scale_height"]["annual_energy"]
    assert found == approx(np.log(high / low) / 0.02, 0.01)


TIMES = pd.date_range("2022-03-09", periods=96, freq="30min")
SPEED = (7 * np.random.default_rng(0).weibull(2, 96)).round(1) + 0.5
BEARING = np.random.default_rng(1).normal(240, 20, 96).round()


def read(write, text, **settings):
    return reading.read(write(text, "wind.csv"), **settings)[0]


@pytest.mark.parametrize(
    "columns",
    [
        {"Wind speed (m/s)": SPEED},
        {"wind speed 50 m": SPEED},
        {"Anem A": SPEED},
        {"WS 50 m A (m/s)": 1.4 * SPEED, "WS 50 m B (m/s)": SPEED},
        {"ws 50 m (m/s)": SPEED, "T a (C)": 30 + 0 * SPEED, "T b (C)": SPEED, "p (hPa)": 1000 + SPEED},
    ],
    ids=["no height", "no unit", "no speed", "two speeds", "two temperatures"],
)
def test_advice_that_is_pasted_as_it_stands_is_refused_again(write, columns):
    write(pd.DataFrame({"time": TIMES} | columns).to_csv(index=False), "wind.csv")
    study = "extends: turbine_5mw\nsite.wind_data: wind.csv\n"
    with pytest.raises(dk.InputError) as refusal:
        dk.load(write(study))
    advice = re.findall(r"(?m)^ +(site\.wind_\w+: .*)$", str(refusal.value))
    assert advice
    with pytest.raises(dk.InputError, match=r"HEIGHT|UNIT|COLUMN"):
        dk.load(write(study + "\n".join(advice)))


def test_advice_that_the_file_proves_gives_the_right_wind(write):
    columns = {"time": TIMES, "wind 50 m A (m/s)": SPEED - 7, "wind 80 m (m/s)": SPEED}
    write(pd.DataFrame(columns).to_csv(index=False), "wind.csv")
    study = "extends: turbine_5mw\nsite.wind_data: wind.csv\n"
    with pytest.raises(dk.InputError, match="one component") as refusal:
        dk.load(write(study))
    (advice,) = re.findall(r"(?m)^ +(site\.wind_\w+: .*)$", str(refusal.value))
    assert dk.run(write(study + advice), band=False).wind["heights"] == [80]


def _clocks(random):
    hhmm = TIMES.hour * 100 + TIMES.minute
    return random.choice(
        [
            {"time": TIMES},
            {"Zeit": TIMES.strftime("%d. März %Y %H:%M Uhr")},
            {"Timestamp": TIMES.strftime("%Y-%m-%d %H:%M MEZ")},
            {"time(UTC)": TIMES.strftime("%Y%m%d:%H%M")},
            {"Date": TIMES.strftime("%d.%m.%Y"), "Time": TIMES.strftime("%H%M")},
            {"Datum": TIMES.strftime("%Y-%m-%d"), "Uhrzeit": TIMES.strftime("%H:%M Uhr")},
            {"DATE": TIMES.strftime("%Y%m%d"), "TIME": hhmm},
            {"YY": TIMES.year, "MM": TIMES.month, "DD": TIMES.day, "hh": TIMES.hour, "mm": TIMES.minute},
            {"Year": TIMES.year, "DOY": TIMES.day_of_year, "Hour": hhmm},
        ]
    )


def _written(random):
    """One climate, at 91.44 m, with the lines around its table."""
    unit, factor = random.choice(
        np.array([("m/s", 1), ("km/h", 3.6), ("kn", 3600 / 1852), ("0.1 m/s", 10), ("cm/s", 100)], object)
    )
    height = random.choice(["91.44 m", "91.44m", "300 ft", "300-ft", "300'", "0.09144 km", "300"])
    notes, name = (
        ["Heights in feet"] * (height == "300"),
        random.choice(["WS", "wind speed", "Spd", "Windgeschwindigkeit"]),
    )
    header = f"{name}{random.choice([' ', '_', '-'])}{height} {random.choice(['(%s)', '[%s]']) % unit}"
    if height != "300" and random.random() < 0.25:
        header, notes = "F1", [f"F1: mean wind speed at {height} ({unit})"]
    turned = random.random() < 0.3
    vane = random.choice(
        ["wind_to_direction", "Direction (blowing to)"] if turned else ["WD", "wind_from_direction", "Dir (deg)"]
    )
    columns = {header: (SPEED * factor).round(3), vane: (BEARING + 180 * turned) % 360}
    decoys = {
        "Gust (m/s)": 1.5 * SPEED,
        "RECORD": np.arange(96),
        "RH (%)": 50 + SPEED,
        "Batt (V)": 12 + SPEED / 9,
        "S/N": 4417,
    }
    columns |= {key: value for key, value in decoys.items() if random.random() < 0.5}
    table = pd.DataFrame(_clocks(random) | {key: columns[key] for key in random.permutation([*columns])})
    separator = random.choice([",", ";", "\t"])
    text = table.to_csv(index=False, sep=separator, decimal="," if separator == ";" else ".")
    around = "".join(f"{random.choice(['', '# '])}{line}\n" for line in notes)
    return around + text if random.random() < 0.7 else f"{text}\n{around}"


@pytest.mark.parametrize("seed", range(60))
def test_one_climate_in_any_layout_gives_that_climate(write, seed):
    series = read(write, _written(np.random.default_rng(seed)))
    assert (series.heights, series.means) == (approx([91.44]), approx([SPEED.mean()], 1e-3))
    assert (fullest(series), series.facts["step_minutes"], series.facts["month_hours"][2]) == (240, 30, 48)


BINS, SHARE = np.arange(20) + 0.5, np.diff(-np.exp(-((np.arange(21) / 7) ** 2)))
ROSE = np.array([1, 1, 1, 1, 1, 1, 2, 3, 6, 1, 1, 1]) / 20
SPEEDS = "Speed 80 m (m/s)"


@pytest.mark.parametrize(
    ("columns", "sector"),
    [
        ({SPEEDS: BINS, "p": SHARE}, None),
        (
            {
                "Bin": np.arange(20),
                SPEEDS: BINS,
                "Hours": (8760 * SHARE).round(),
                "Cumulative (%)": 100 * SHARE.cumsum(),
            },
            None,
        ),
        ({SPEEDS: [f"{at}-{at + 1}" for at in range(20)], "Time (%)": 100 * SHARE}, None),
        ({SPEEDS: [*(f"{at} – {at + 1}" for at in range(19)), ">19", "Total"], "Share": [*SHARE, 1]}, None),
        ({"Speed from (m/s)": BINS - 0.5, "Speed to (m/s)": BINS + 0.5, "Frequency at 80 m": SHARE}, None),
        ({"Speed 80 m, upper edge (m/s)": BINS + 0.5, "Count": (1e5 * SHARE).round()}, None),
        ({"Frequency": SHARE[::-1], "Speed 80 m (km/h)": 3.6 * BINS[::-1]}, None),
        ({SPEEDS: BINS} | {30 * at: 100 * part * SHARE for at, part in enumerate(ROSE)}, 240),
        (
            {SPEEDS: BINS} | {f"{(30 * at - 15) % 360}-{30 * at + 15}°": part * SHARE for at, part in enumerate(ROSE)},
            240,
        ),
        ({SPEEDS: BINS} | {"N": SHARE, "E": SHARE, "S": SHARE, "W": 97 * SHARE, "All": 100 * SHARE}, 270),
        (
            {
                "Direction": np.repeat(30 * np.arange(12), 20),
                SPEEDS: np.tile(BINS, 12),
                "hours": 8760 * np.outer(ROSE, SHARE).ravel(),
            },
            240,
        ),
    ],
)
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_table_of_frequencies_gives_its_mean(columns, sector, suffix):
    table, path = pd.DataFrame(columns), Path(f"table.{suffix}")
    table.to_csv(path, index=False) if suffix == "csv" else table.to_excel(path, index=False)
    (series,) = reading.read(path)
    assert (series.heights, series.means, fullest(series)) == ([80], approx([BINS @ SHARE / SHARE.sum()], 1e-3), sector)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({SPEEDS: BINS, "Power (kW)": np.minimum(BINS**3, 2000)}, "power curve"),
        ({SPEEDS: BINS, "Cumulative frequency": SHARE.cumsum()}, "not cumulative"),
        ({SPEEDS: BINS[:8], "Frequency (%)": 100 * SHARE[:8]}, "cut short"),
        ({SPEEDS: BINS, "Frequency 2021": SHARE, "Frequency 2022": np.roll(SHARE, 2)}, "keep one"),
        ({SPEEDS: BINS, "Frequency (%)": ""}, "no column holds the share"),
        *(({SPEEDS: [bad, *BINS[1:]], "Frequency": SHARE}, "in place of its speed") for bad in ("", "\uff10\uff0e5")),
        ({SPEEDS: BINS} | dict.fromkeys("NESW", 100 * SHARE), "by itself"),
        ({"time": TIMES, SPEEDS: (10 * SPEED).round()}, r"0\.1 m/s"),
    ],
)
def test_table_whose_values_belie_its_names_is_refused(write, columns, words):
    with pytest.raises(dk.InputError, match=words):
        read(write, pd.DataFrame(columns).to_csv(index=False))


def test_unreadable_cells_and_times_are_named_and_a_nul_by_its_line(write):
    air = {"temperature (C)": ["about 3.1", "(3.1)", "-3.1 °C", *[5] * 93], "pressure (hPa)": 1000}
    text = pd.DataFrame({"time": [f"shift {at}" for at in range(96)], SPEEDS: SPEED} | air).to_csv(index=False)
    said = " ".join(read(write, text).warnings)
    assert "'time' holds 'shift 0'" in said
    assert "'temperature (C)' holds 'about 3.1', which is not a number or a gap; 2 such cells" in said
    with pytest.raises(dk.InputError, match="line 3 holds a NUL"):
        read(write, text.replace("shift 1,", "shift 1\0,"))
