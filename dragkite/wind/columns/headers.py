"""What a column of a plain table holds, guessed from the words of its header."""

import re
from typing import NamedTuple

LONGEST = 120  # characters in a header

_UNITS = {
    "km/h": r"km ?[/_ ] ?hr?|km ?h(-1)?|kph",
    "mph": r"mph|mp/h|mi/h|miles(/| per )hour",
    "ft/s": r"ft ?/ ?s|fps",
    "knots": r"kn|kts?|knots?|knoten",
    "m/s": r"m ?/ ?s(ec)?|m[ .·]?s ?(\^|\*\*)?(-1|⁻¹)|mps|met(er|re)s?(/| per )s(ec(ond)?)?"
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

_COMPONENTS = {"east": r"\bu\b|eastward|zonal|\bugrd\b", "north": r"\bv\b|northward|meridional|\bvgrd\b"}
_KINDS = {
    "direction": r"dir(ection)?\b|direction|richtung|\bwd\b|vane|\bdd\b|\bfrom\b",
    "temperature": r"temp(erature?)?\b|\bt\b|\btair\b|\bair ?t[cf]\b|\bavg [cf]$|dry.?bulb",
    "pressure": r"pres(s(ure)?)?\b|druck|baro|\b(bp|ps)\b|(?<!\d )\bp\b|\b(h pa|k pa|mbar|mb)\b",
    "density": r"\bdens(ity)?\b|dichte|\brho\b",
    "speed": r"speed|spd|\bh?ws\b|\bwsp\b|geschw|anem|veloc|vitesse|\bff\b|\bvh\b|\bwind\b|"
    + "|".join(_COMPONENTS.values()),
}
_HEIGHTS = re.compile(r"((measurement|sensor|gate) )?(height|altitude|level|höhe|z)( agl)?\W*(m|ft|feet)?( agl)?\W*")
_VOLTS = re.compile(r"[(\[]v[)\]]|\| v\b|\bavg v\b")


class Column(NamedTuple):
    at: int
    name: str
    kind: str  # speed, direction, temperature, pressure, density, quality, or the height of each row
    height: float | None
    unit: str | None  # of a speed
    text: str  # all that the file says of it, as words
    component: str | None = None  # east or north, if a speed may be one of a pair


def words(header: str) -> str:
    """A header in lower case, with words apart: `Spd80mN_Avg` is `spd 80 m n avg`."""
    apart = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])|_", " ", header)
    return " ".join(apart.lower().split())


def speed_unit(text: str) -> str | None:
    spelled = re.sub(r"(?<=\d)([ _]m)[ _]s\b", r"\1", " ".join(text.lower().split()))  # `80 m S` is a boom too
    return next(
        (unit for unit, pattern in _UNITS.items() if re.search(rf"(?<![a-z])({pattern})(?![a-z])", spelled)), None
    )


def guess(at: int, header: str, below: str) -> Column | None:
    """`below` is what further header lines say of this column."""
    if len(header) > LONGEST:
        return None
    name, unit = words(header), speed_unit(f"{header} | {below}")
    text = re.sub(r"\d+[ -]?min(ute)?s?\b", "", words(f"{header} | {below}"))  # the averaging time
    if _HEIGHTS.fullmatch(name):
        return Column(at, header, "height", None, None, text)
    if re.search(_NOT_A_MEAN, text):
        return None
    height = _height(words(re.sub(r"(?<!\d)(\d{2,3})[_p](\d ?m)", r"\1.\2", header)), words(below))
    kind = next((kind for kind, pattern in _KINDS.items() if re.search(pattern, name)), None)
    if kind is None and unit and height:
        kind = "speed"
    if kind is None or _belies(kind, unit, text):
        return None
    return Column(at, header, kind, height, unit, text, component(name) if kind == "speed" else None)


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


def _height(header: str, below: str) -> float | None:
    number = r"(?<![\d.,^])(?<!s-)(\d+(?:[.,]\d+)?)"
    spaced = re.sub(r"(?<=\d),(?=\d{3}\b)", "", f"{header} | {below}")
    if match := re.search(number + r" ?(ft|feet|m|met(?:er|re)s?)\b(?! ?/| s ?\^?-1)", spaced):
        return metres(match[1], match[2])
    bare = [
        metres(text)
        for text in re.findall(number, re.sub(r"\d+[ -]?min|\b(ch|channel|anem\w*|sensor) \d+", "", spaced))
    ]
    return bare[0] if len(bare) == 1 and bare[0] >= 10 else None  # a small number counts sensors, not metres


def metres(number: str, unit: str | None = None) -> float:
    return float(number.replace(",", ".")) * (0.3048 if unit and unit[0] in "fF" else 1)
