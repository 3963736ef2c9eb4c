"""The formats of time series that announce themselves, each as a few rules for its headers.

All patterns ignore case. They see a file's cells with single spaces between them, whatever its delimiter.
"""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from dragkite.wind.columns import headers
from dragkite.wind.columns.headers import Column

_NUMBER = r"-?\d+(?:[.,]\d+)?"
_HEIGHT = rf"(?P<height>{_NUMBER})"
_ELEVATION = rf"\belevation(?: \(m\))?\W{{1,3}}?(?P<height>{_NUMBER})(?: ?(?P<unit>ft|feet))?"


class Sensor(NamedTuple):
    """What the lines above the table say of a column."""

    height: float | None = None
    text: str = ""


class Rule(NamedTuple):
    kind: str
    header: str  # the whole header. Its groups are `height`, that height's `unit`, and the `key` of a Sensor
    height: float | None = None  # if neither the header nor its Sensor has one
    unless: str = ""  # words in the header or its Sensor that rule it out


class Format(NamedTuple):
    """A kind of column for which there is no rule is guessed, as its header is of the user's own choice."""

    name: str
    mark: str  # found in the lines above the data
    rules: tuple[Rule, ...] = ()
    unit: str | None = None  # of speeds, if the file does not state it
    sensors: Callable[[str], Mapping[str, Sensor]] = lambda _: {}
    elevation: str = _ELEVATION
    fields: Mapping[int, str] | None = None  # names by position, if there is no header
    day_first: bool = False
    one_year: bool = False  # whether a file holds one year, which may be put together from several

    def column(self, at: int, header: str, below: str, sensors: Mapping[str, Sensor], legend: str) -> Column | None:
        if len(header) > headers.LONGEST:
            return None
        for rule in self.rules:
            if match := re.fullmatch(rule.header, header, re.IGNORECASE):
                parts = match.groupdict()
                sensor = sensors.get((parts.get("key") or "").lower(), Sensor())
                text = headers.words(f"{header} | {below} | {sensor.text}")
                if rule.unless and re.search(rule.unless, text):
                    continue
                stated = parts.get("height") and headers.metres(parts["height"], parts.get("unit"))
                unit = headers.speed_unit(f"{header} | {below} | {sensor.text}") or self.unit
                component = headers.component(headers.words(header)) if rule.kind == "speed" else None
                height = stated or sensor.height or rule.height
                return Column(at, header, rule.kind, height, unit, text, component, "the file's format")
        guessed = headers.guess(at, header, below, legend)
        return guessed if guessed and all(rule.kind != guessed.kind for rule in self.rules) else None

    def elevation_in(self, preamble: str) -> float | None:
        """Above sea level. Zero is what programs write when they were not told."""
        match = re.search(self.elevation, preamble, re.IGNORECASE | re.MULTILINE)
        height = headers.metres(match["height"], match.groupdict().get("unit")) if match else 0
        return height if height and -500 < height < 7000 else None


def _nrg_channels(preamble: str) -> dict[str, Sensor]:
    found = {}
    for block in re.split(r"(?im)^channel: ?", preamble)[1:]:
        height = re.search(rf"(?im)^height(?: \((\w+)\))?: ?({_NUMBER})(?: ?(ft))?", block)
        said = re.findall(r"(?im)^(?:(?:measurement )?type|description): ?(.*)", block)
        metres = headers.metres(height[2], height[1] or height[3]) if height else None
        found[block.partition("\n")[0].strip()] = Sensor(metres, " ".join(said)[:300])
    return found


def _windcube_altitudes(preamble: str) -> dict[str, Sensor]:
    line = re.search(r"(?im)^altitudes ?\(m\) ?=(.*)", preamble)
    heights = re.findall(r"\d+(?:\.\d+)?", line[1]) if line else []
    return {str(number): Sensor(float(height)) for number, height in enumerate(heights, 1)}


def _power_parameters(preamble: str) -> dict[str, Sensor]:
    units = re.findall(r"(?m)^(\w+) .*(\([^()]*\))$", preamble)
    return {name.lower(): Sensor(None, unit) for name, unit in units}


def _ninja_request(preamble: str) -> dict[str, Sensor]:
    height = re.search(r"(?i)\bheight\W{1,9}(\d+(?:\.\d+)?)", preamble)
    return {"wind_speed": Sensor(float(height[1]))} if height else {}


_NRG = rf"ch(?P<key>\d+)_(?:[^_]*_(?:{_HEIGHT}(?P<unit>m|ft))?_[^_]*_)?avg_"
_NRG_RULES = (
    Rule("speed", _NRG + "(?:m/s|mph|km/h|kph|knots)", unless=r"\bvert"),
    Rule("direction", _NRG + "(?:deg|°)", unless=r"calculated|tilt|inclin|zenith|azimuth|solar|tracker|compass"),
    Rule("temperature", _NRG + "(?:deg_?|°)?[cfk]", unless=headers.NOT_THE_AIR),
    Rule("pressure", _NRG + "(?:[hk]?pa|mb|mbar|inhg)"),
)

FORMATS = (
    # Samples in brightwind's demo_datasets. Rows of names, units and statistics; the logger's programmer names them.
    Format("Campbell TOA5", r"\Atoa5\b|^ts rn\b"),
    # Samples of both in tests/readers/files of github.com/nrgpy/nrgpy.
    Format("NRG LOGR", r"\bch\d+_avg_", _NRG_RULES, sensors=_nrg_channels),
    Format("NRG SymphoniePRO", r"\bch\d+_\w+_\S*_avg_", _NRG_RULES, sensors=_nrg_channels),
    # The next three: samples/Kassel_Experiment/data of github.com/e-WindLidar/Lidaco, WP1 to WP4.
    Format(
        "Windcube",
        r"^altitudes ?\(m\) ?=|\bvhm1 dvh1\b|wind speed dispersion",
        (
            Rule("speed", r"vhm(?P<key>\d+)"),
            Rule("direction", r"azim(?P<key>\d+)"),
            Rule("quality", r"avail\.(?P<key>\d+)"),
            Rule("speed", rf"{_HEIGHT} ?m wind speed(?: \(.*\))?"),
            Rule("direction", rf"{_HEIGHT} ?m wind direction(?: \(.*\))?"),
            Rule("quality", rf"{_HEIGHT} ?m data availability(?: \(.*\))?"),
            Rule("temperature", r"ext temp\b.*"),
            Rule("pressure", r"pressure\b.*"),
        ),
        "m/s",
        _windcube_altitudes,
        day_first=True,
    ),
    Format(
        "ZX (ZephIR)",
        r"\bcsv converter:|horizontal wind speed \(m/s\) at \d",
        (
            Rule("speed", rf"horizontal wind speed \(.*\) at {_HEIGHT} ?m"),
            Rule("direction", rf"wind direction \(.*\) at {_HEIGHT} ?m"),
            Rule("temperature", r"(?:met )?air temp\b.*"),
            Rule("pressure", r"(?:met )?pressure\b.*"),
        ),
        day_first=True,
    ),
    Format(
        "Triton",
        r"^triton\b|\dm wind vert\b",
        (
            Rule("speed", rf"{_HEIGHT} ?m wind speed"),
            Rule("direction", rf"{_HEIGHT} ?m wind direction"),
            Rule("quality", rf"quality \(station height {_HEIGHT} ?m\)"),
        ),
    ),
    # The fields of read_epw in pvlib.
    Format(
        "EnergyPlus weather (EPW)",
        r"^data periods \d",
        (Rule("speed", "wind speed.*", 10), Rule("direction", "wind direction.*", 10)),
        elevation=rf"^location .* {_HEIGHT}$",
        fields={
            **dict(enumerate(("Year", "Month", "Day", "Hour", "Minute"))),
            6: "Dry Bulb Temperature (C)",
            9: "Station Pressure (Pa)",
            20: "Wind Direction (deg)",
            21: "Wind Speed (m/s)",
        },
        one_year=True,
    ),
    # The sample data/703165TY.csv of pvlib.
    Format(
        "TMY3",
        r"\bwspd source\b",
        (
            Rule("speed", r"wspd \(.*\)", 10),
            Rule("direction", r"wdir \(.*\)", 10),
            Rule("temperature", r"dry.?bulb \(.*\)"),
            Rule("pressure", r"pressure \(.*\)"),
        ),
        elevation=rf"^\d+ .* {_NUMBER} {_NUMBER} {_HEIGHT}$",
        one_year=True,
    ),
    # The service's answer for a point, whose preamble explains each parameter.
    Format(
        "NASA POWER",
        r"nasa/power|^year (?:mo dy|doy) .*\bws\d+m\b",
        (
            Rule("speed", rf"(?P<key>[uv]{_HEIGHT}m)"),
            Rule("speed", rf"(?P<key>ws{_HEIGHT}m)"),
            Rule("direction", rf"(?P<key>wd{_HEIGHT}m)"),
            Rule("temperature", rf"(?P<key>t{_HEIGHT}m)"),
            Rule("pressure", "(?P<key>ps)"),
        ),
        "m/s",
        _power_parameters,
        rf"^elevation .*= ?{_HEIGHT} meters",
    ),
    # Point data with the raw weather, whose third line repeats the request as JSON.
    Format(
        "Renewables.ninja",
        r"renewables\.ninja",
        (Rule("speed", "(?P<key>wind_speed)"),),
        "m/s",
        _ninja_request,
    ),
    # The CSV writer's tests in Open-Meteo's source. Headers such as `wind_speed_100m (km/h)` say all.
    Format("Open-Meteo", r"\belevation utc_offset_seconds\b", elevation=rf"utc_offset_seconds.*\n\S+ \S+ {_HEIGHT}"),
    # The typical year of the European Commission's PVGIS, as read by pvlib's iotools/pvgis.py.
    Format(
        "PVGIS",
        r"^time ?\(utc\) t2m\b.*\bws10m\b",
        (
            Rule("speed", rf"ws{_HEIGHT}m"),
            Rule("direction", "wd10m", 10),
            Rule("temperature", "t2m", 2),
            Rule("pressure", "sp"),
        ),
        "m/s",
        one_year=True,
    ),
    # The Climate Data Store's short names, in SI units, as in pvlib's iotools/era5.py.
    Format(
        "ERA5",
        r"^(?=.*\bu100?\b)(?=.*\bv100?\b).*\b(?:valid_time|t2m|sp|longitude)\b",
        (
            Rule("speed", rf"[uv]{_HEIGHT}"),
            Rule("temperature", "t2m", 2),
            Rule("pressure", "sp"),
        ),
        "m/s",
    ),
    # NREL's downloads, with one line of the site above headers that say all.
    Format("WIND Toolkit", r"^siteid \d+ site timezone"),
    Format("Windographer", r"\bby windographer\b"),
)
# SAM's wind resource: the site, a description, and rows of fields, units and heights.
SRW = Format("SAM (.srw)", "", elevation=rf"\A.* {_NUMBER} {_NUMBER} {_HEIGHT} \S+ \d+$", one_year=True)
PLAIN = Format("plain table", "")


def announced(preamble: str) -> Format:
    """The format of a file with these lines above its data."""
    return next((one for one in FORMATS if re.search(one.mark, preamble, re.IGNORECASE | re.MULTILINE)), PLAIN)
