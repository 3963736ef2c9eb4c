"""What a column of a time series holds, judged by its header."""

import re
from collections.abc import Mapping
from typing import NamedTuple

_UNITS = {
    "km/h": r"km ?[/_ ] ?hr?|km ?h(-1)?|kph",
    "mph": r"mph|mp/h|mi/h",
    "ft/s": r"ft ?/ ?s|fps",
    "knots": r"kn|kts?|knots?|knoten",
    "m/s": r"m ?[/_] ?s(ec)?|m[ .·]?s ?\^?(-1|⁻¹)|ms|mps|met(er|re)s?(/| per )s(ec(ond)?)?",
}
_NOT_A_MEAN = "|".join(
    [
        r"gust|boe|böe|rafale|spitze|peak|\bm(in|ax)(imum)?\b|\brange",  # extremes
        r"std|st?dev|\bsd\b|\bdev|\bsig(ma)?\b|σ|\bvar|stabw|abweich|dispersion|broad|turb(?!ine)|\bti\b",  # spread
        r"vertical|\b[wxyz][ -]?wind|^w \d|(east|north)ward|friction|shear|chill|wpd|\bw/m|\d{3} h ?pa",
        r"quality|\bqc\b|flag|avail|status|count|\bcnr\b|deprecated|error|uncertain",
        r"\bmsl\b|sea ?level|qnh|qff|dew|soil|apparent|vapou?r|potential|\bsea\b|water",  # of other air
        r"rotor|sound|\bint(ernal)?\b|logger|batt|panel",
    ]
)
_KINDS = {
    "direction": r"dir(ection)?\b|direction|richtung|\bwd\b|vane|\bdd\b|\bfrom\b",
    "temperature": r"temp(erature?)?\b|\bt\b|\btair\b|\bavg [cf]$",
    "pressure": r"pres(s(ure)?)?\b|druck|baro|\bbp\b|\bp\b(?! \d m)|\b(h pa|k pa|mbar|mb)\b",
    "density": r"\bdensity|dichte|\brho\b",
    "speed": r"speed|spd|\bh?ws\b|\bwsp\b|geschw|anem|veloc|vitesse|\bff\b|\b[uv]\b|\bvh\b|\bwind\b",
}


class Column(NamedTuple):
    at: int
    name: str
    kind: str
    height: float | None
    unit: str | None  # of a speed
    text: str  # all that the header rows say of it, as words


def words(header: str) -> str:
    """A header in lower case, with words apart: `Spd80mN_Avg` is `spd 80 m n avg`."""
    apart = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])|_", " ", header)
    return " ".join(apart.lower().split())


def speed_unit(text: str) -> str | None:
    spelled = " ".join(text.lower().split())
    return next(
        (unit for unit, pattern in _UNITS.items() if re.search(rf"(?<![a-z])({pattern})(?![a-z])", spelled)), None
    )


def recognise(at: int, header: str, below: str, named: Mapping[str, float]) -> Column | None:
    """`below` is what further header lines say of this column. `named` are the speed columns that the user gave."""
    unit = speed_unit(f"{header} | {below}")
    if words(header) in named:
        return Column(at, header, "speed", named[words(header)], unit, "")
    text = re.sub(r"\d+[ -]?min(ute)?s?\b", "", words(f"{header} | {below}"))  # the averaging time
    if len(header) > 120 or re.search(_NOT_A_MEAN, text):
        return None
    height = _height(words(re.sub(r"(?<!\d)(\d{2,3})[_p](\d ?m)", r"\1.\2", header)), words(below))
    kind = next((kind for kind, pattern in _KINDS.items() if re.search(pattern, words(header))), None)
    if kind is None and unit and height:
        kind = "speed"
    if kind == "speed" and (named or (not unit and re.search(r"\bdeg|°", text))):
        return None
    return Column(at, header, kind, height, unit, text) if kind else None


def _height(header: str, below: str) -> float | None:
    number = r"(?<![\d.,^])(?<!s-)(\d+(?:[.,]\d+)?)"
    spaced = re.sub(r"(?<=\d),(?=\d{3}\b)", "", f"{header} | {below}")
    if match := re.search(number + r" ?(ft|feet|m|met(?:er|re)s?)\b(?! ?/| s\b)", spaced):
        return float(match[1].replace(",", ".")) * (0.3048 if match[2][0] == "f" else 1)
    bare = [
        float(text.replace(",", "."))
        for text in re.findall(number, re.sub(r"\d+[ -]?min|\b(ch|channel|anem\w*|sensor) \d+", "", spaced))
    ]
    return bare[0] if len(bare) == 1 and bare[0] >= 10 else None  # a small number counts sensors, not metres
