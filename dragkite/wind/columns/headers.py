"""What a column of a plain table holds, from the file's legend and from the words of its header."""

import re
from typing import Any, NamedTuple

LONGEST = 120  # characters in a header

_DEGREES = str.maketrans({"º": "°", "˚": "°", "℉": "°F", "℃": "°C"})
_UNITS = {
    "km/h": r"km ?[/_ ] ?hr?|km ?h(-1)?|kph",
    "mph": r"mph|mp/h|mi/h|miles(/| per )hour",
    "ft/s": r"ft ?/ ?s|fps",
    "knots": r"kn|kts?|knots?|knoten",
    "m/s": r"[cd]?m ?/ ?s(ec)?|m[ .·]?s ?(\^|\*\*)?(-1|⁻¹)|mps|met(er|re)s?(/| per )s(ec(ond)?)?"
    r"|(?<!\d)m ?_? ?s(ec)?",  # but `80mS` is a boom to the south
}
_NOT_A_MEAN = "|".join(
    [
        r"gust|boe|böe|rafale|spitze|peak|m(in|ax)(imum)?\b|\brange",  # extremes
        r"std|st?dev|\bsd\b|\bdev|\bsig(ma)?\b|σ|\bvar|stabw|abweich|dispersion|broad|turb(?!ine)|\bti\b",  # spread
        r"vertical|\bvert\b|\b[wxyz][ -]?wind|^w \d|friction|shear|veer|chill|wpd|\bw/m|\d{3} h ?pa|radial",
        r"quality|\bqc\b|flag|avail|status|count|\bcnr\b|deprecated|error|uncert|\bsource\b",
        r"\bmsl\b|sea ?level|\bslp\b|qnh|qff|dew|soil|apparent|vapou?r|potential|\bsea\b|water",  # of other air
        r"rotor|sound|\bint(ernal)?\b|logger|batt|panel|volt",
        r"\bwaves?\b|\bswell|\bcurrent (speed|dir)|\b[km] ?w\b ?[)\]]",
    ]
)
NOT_THE_AIR = (
    r"\b(upper|lower|pod|cpu|box|case|int|in|cell|oil|wet|sst|skin|bom|pv|ptemp|delta)\b|inner|inside|indoor|internal"
    r"|housing|enclosure|cabinet|board|device|laser|heater|logger|panel|module|batt|gear|bearing|generator|ground temp"
    r"|soil|water|dew|diff"
)
"""Words for a temperature that is an instrument's own, or that of something else than the air."""

_COMPONENTS = {
    "east": r"\bu(wi?nd|grd|comp\w*)?\b|eastward|zonal",
    "north": r"\bv(wi?nd|grd|comp\w*)?\b|northward|meridional",
}
_KINDS = {
    "direction": r"dir(ection)?\b|direction|richtung|\bwd\b|vane|\bdd\b|\bfrom\b",
    "temperature": r"temp(erature?)?\b|\bt\b|\btair\b|\bair ?t[cf]\b|\bavg [cf]$|dry.?bulb",
    "pressure": r"pres(s(ure)?)?\b|druck|baro|\b(bp|ps)\b|(?<!\d )\bp\b|\b(h pa|k pa|mbar|mb)\b",
    "density": r"\bdens(ity)?\b|dichte|\brho\b",
    "speed": r"speed|spd|\bh?ws\b|\bwsp\b|geschw|anem|veloc|vitesse|\bff\b|\bvh\b|\bwind\b|"
    + "|".join(_COMPONENTS.values()),
}
_HEIGHTS = re.compile(r"((measurement|sensor|gate) )?(height|altitude|level|höhe|z)( agl)?\W*(k?m|ft|feet)?( agl)?\W*")
_SCALES = {  # what a whole number counts
    r"(?<![\d.,])(0[.,]1|1/10) ?(?!km\b(?!\W?h)|m\b(?!\W{0,2}s))[a-z°]|\btenths?\b|[x×*] ?10\b(?! ?m)|\bdm/s": 0.1,
    r"(?<![\d.,])(0[.,]01|1/100) ?[a-z°]|\bhundredths?\b|[x×*] ?100\b(?! ?m)|\bcm ?/ ?s": 0.01,
    r"\b(tens|10s) (of|deg)": 10.0,
}
_LENGTH = r"(ft|feet|foot|['′](?!')|km(?! ?[/ ] ?h)|m|met(?:er|re)s?)"
_NUMBERED = r"\b(ch|channel|anem\w*|sensor|s/n|sn|ser(ial)?|no|nr|id)\b\W{0,3}\d+|# ?\d{4,}"
_NO_MEASUREMENT = r"^(the )?(year|month|day|hour|minute|date|time|station)\b"
_VOLTS = re.compile(r"[(\[]v[)\]]|\| v\b|\bavg v\b")


class Column(NamedTuple):
    at: int
    name: str
    kind: str  # speed, direction, temperature, pressure, density, quality, or the height of each row
    height: float | None
    unit: str | None  # of a speed
    text: str  # all that the file says of it, as words
    component: str | None = None  # east or north, if a speed may be one of a pair
    why: str = "its name"
    scale: float = 1  # of its numbers, if they are whole ones
    is_bare: bool = False  # whether its height is a number without a unit


def words(header: str) -> str:
    """A header in lower case, with words apart: `Spd80mN_Avg` is `spd 80 m n avg`."""
    header = header.translate(_DEGREES)
    apart = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])|_", " ", header)
    return " ".join(apart.lower().split())


def speed_unit(text: str) -> str | None:
    spelled = re.sub(r"(?<=\d)([ _]m)[ _]s\b", r"\1", " ".join(text.lower().split()))  # `80 m S` is a boom too
    return next(
        (unit for unit, pattern in _UNITS.items() if re.search(rf"(?<![a-z])({pattern})(?![a-z])", spelled)), None
    )


def guess(at: int, header: str, below: str, legend: str = "") -> Column | None:
    """`below` is what further header lines say of this column. Its legend comes before its name."""
    by_name = _by_words(at, header, below)
    if not legend:
        return by_name
    subject = re.split(r"[(\[;]", legend)[0][:LONGEST]
    stated = _by_words(at, subject, "")
    if not stated and re.search(f"{_NO_MEASUREMENT}|gust|maximum|deviation", words(subject)):
        return None
    if not (found := stated if stated and (not by_name or by_name.kind != stated.kind) else by_name):
        return None
    height, is_bare = _height(words(legend), "")
    told: dict[str, Any] = {"height": height, "is_bare": False} if height and not is_bare else {}
    if not told and found is stated:
        told = dict(zip(("height", "is_bare"), _height(words(header), words(below)), strict=True))
    said = f"{header} | {below} | {legend}"
    more: dict[str, Any] = {
        "unit": speed_unit(f"{header} | {below}") or speed_unit(legend),
        "text": words(said),
        "scale": scale(said),
    }
    part = (found.component or component(words(subject))) if found.kind == "speed" else None
    return found._replace(name=header, component=part, why="the file's legend", **told | more)


def _by_words(at: int, header: str, below: str) -> Column | None:
    if len(header) > LONGEST:
        return None
    name, unit = words(header), speed_unit(f"{header} | {below}")
    text = re.sub(r"\d+[ -]?min(ute)?s?\b", "", words(f"{header} | {below}"))  # the averaging time
    if _HEIGHTS.fullmatch(name):
        return Column(at, header, "height", None, None, text)
    if re.search(_NOT_A_MEAN, text):
        return None
    height, is_bare = _height(words(re.sub(r"(?<!\d)(\d{2,3})[_p](\d ?m)", r"\1.\2", header)), words(below))
    kinds = [kind for kind, pattern in _KINDS.items() if re.search(pattern, name)]
    kind = "speed" if unit and ("speed" in kinds or (height and not kinds)) else next(iter(kinds), None)
    if kind is None or _belies(kind, unit, text):
        return None
    part, factor = component(name) if kind == "speed" else None, scale(f"{header} | {below}")
    return Column(at, header, kind, height, unit, text, part, scale=factor, is_bare=is_bare)


def scale(text: str) -> float:
    """For such as `0.1 m/s` or `tenths of a degree`."""
    spelled = text.translate(_DEGREES).lower().replace("_", " ")
    return next((factor for pattern, factor in _SCALES.items() if re.search(pattern, spelled)), 1)


def why_not(header: str) -> str:
    """Of a column that has no meaning here."""
    other = re.search(f"{_NOT_A_MEAN}|{NOT_THE_AIR}", words(header[:LONGEST]))
    return f"'{other[0].strip()}' shows that it is no mean of the wind or the air" if other else "its name is not known"


def component(name: str) -> str | None:
    return next((axis for axis, pattern in _COMPONENTS.items() if re.search(pattern, name)), None)


def _belies(kind: str, unit: str | None, text: str) -> bool:
    """Whether the rest of a header shows that its first impression is wrong."""
    if kind == "speed":
        return not unit and bool(re.search(r"\bdeg|°|\brpm\b", text) or _VOLTS.search(text))
    if kind == "temperature":
        return bool(re.search(NOT_THE_AIR, re.sub(r"\bin (?=\d|°|deg|[ckf]\b|celsius|kelvin)", "", text)))
    if kind == "pressure":
        return bool(re.search(r"\bmm\b(?! ?hg)|\boil\b|hydraul|diff", text))
    return kind == "direction" and bool(re.search(r"solar|\bsun\b|nacelle|\brel(ative)?\b|\bw/m|radiation", text))


def _height(header: str, below: str) -> tuple[float | None, bool]:
    """And whether it is a bare number."""
    number = r"(?<![\d.,^])(?<!m s-)(?<!ms-)(?<!h-)(?<!1/)(\d+(?:[.,]\d+)?)"
    spaced = re.sub(r"(?<=\d),(?=\d{3}\b)", "", f"{header} | {below}")
    if match := re.search(rf"{number}[ -]?{_LENGTH}(?![a-z]| ?/| s ?\^?-1)", spaced):
        return metres(match[1], match[2]), False
    bare = [*map(metres, re.findall(number, re.sub(rf"\d+[ -]?min|{_NUMBERED}|[x×*] ?100?\b|0[.,]0?1 ", "", spaced)))]
    return (bare[0], True) if len(bare) == 1 and bare[0] >= 10 else (None, False)  # a small number counts sensors


def stated_height(header: str) -> float | None:
    """One with a unit."""
    height, is_bare = _height(words(header), "")
    return None if is_bare else height


def metres(number: str, unit: str | None = None) -> float:
    factor = {"f": 0.3048, "'": 0.3048, "′": 0.3048, "k": 1000}.get((unit or "m")[0].lower(), 1)
    return round(float(number.replace(",", ".")) * factor, 6)
