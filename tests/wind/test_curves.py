"""Measured and foreign power curves."""

import csv
from pathlib import Path

import numpy as np
import pytest

from dragkite.core.errors import InputError
from dragkite.wind.formats import curves


@pytest.mark.parametrize(
    ("header", "speed", "power", "height"),
    [
        ("wind_speed [m/s],power (W)", 1, 1, None),
        ("Wind Speed [m/s],Power [k W]", 1, 1e3, None),
        ("v,power", 1, 1, None),
        ("Wind Speed (km/h),Power [kW]", 1 / 3.6, 1e3, None),
        ("ws_80m_mps,P_MW", 1, 1e6, 80),
        ("wind speed at 90 m,Electrical power in kWe", 1, 1e3, 90),
        ("WindSpeed @ 100 ft [mph],P / kW", 0.44704, 1e3, 30.48),
        ("Wind,Power\nknots,kW", 1852 / 3600, 1e3, None),
        ("Windgeschwindigkeit (m s-1),Leistung (kW)", 1, 1e3, None),
    ],
)
def test_the_header_gives_units_and_height(header, speed, power, height):
    found = curves.read(f"Power curve against wind\n{header}\n10,200000\n4,-50\n7,\n")
    assert found.wind_speed == pytest.approx([4 * speed, 10 * speed])
    assert found.power == pytest.approx([-50 * power, 200000 * power])
    assert found.height == pytest.approx(height)


def test_our_own_curve_is_read():
    path = Path(__file__).parents[1] / "samples/format_1/design/power_curve.csv"
    rows = list(csv.DictReader(path.read_text("utf-8").splitlines()))
    assert curves.read(path.read_text("utf-8")).power.tolist() == [float(row["power [W]"]) for row in rows]


def test_failed_flights_are_left_out():
    header = "wind_speed [m/s],status,power [W],min_power [W],peak_airspeed [m/s],steady_power [W]"
    found = curves.read(f"{header}\n4,crashed,,,,5\n8,ok,20,1,40,25\n9,ok,30,2,45,35")
    assert (found.wind_speed.tolist(), found.power.tolist()) == ([8, 9], [20, 30])


def test_repeated_speeds_are_averaged():
    assert curves.read("v,P [W]\n5,10\n5,20\n8,40\n8,60\n9,90\n9,100").power.tolist() == [15, 50, 95]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("end", [[], ["30,0"]])
def test_steps_stay_steps_in_any_order(order, end):
    rows = ["4,0", "4,5", "10,100", "20,100", "20,50", "25,50", "25,0", *end]
    found = curves.read("\n".join(["v,P [W]", *rows[::order]]))
    assert (np.diff(found.wind_speed) > 0).all()
    assert found.power[:7].tolist() == [0, 5, 100, 100, 50, 50, 0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("v,power\n5,100\n10,600", r"line 1: .* write it as 'power \[W\]' or 'power \[kW\]'"),
        ("v,power [hp]\n5,100\n10,60000", "no known unit"),
        ("v,power [1000 W]\n5,100\n10,60000", "no known unit"),
        ("wind [Bft],power [W]\n5,100\n10,600", "no known unit"),
        ("v,p_mw\n5,1\n10,6", "ambiguous"),
        ("v,Power A [kW],Power B [kW]\n5,1,2\n10,6,7", "'Power A .* and 'Power B .* could each be the power"),
        ("wind at 10 m,wind at 90 m,P [W]\n5,7,2\n8,11,7", "could each be the wind speed"),
        ("v,aerodynamic_power [W]\n5,1\n10,6", "no header"),
        ("v,P [W]\n5,1\n10,", "too few points"),
        ("v,P [W]\n5,1\n-999,6", "line 3: a wind speed of -999"),
    ],
)
def test_doubt_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        curves.read(text)
