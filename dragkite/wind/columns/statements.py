"""What a file's title lines and legend state about its columns. That comes before any guess from a name."""

import re
from collections.abc import Sequence

from dragkite.wind.columns import headers
from dragkite.wind.columns.headers import Column

_HIGHEST_BARE = 1000  # m; if the lowest of a file's bare numbers is larger, they are no heights
_ENTRY = re.compile(r"(?m)^[#%!/\s\"']*([^\s:=][^:=\n]{0,40}?)\s*(?::|=| [-–] )\s*(\S.*)$")
_IN_FEET = re.compile(r"(?im)\b(heights?|levels?|altitudes?)\b[^.;\d\n]{0,30}\b(feet|ft)\b")
_HEIGHT = re.compile(
    r"(?im)(?:^|\b(?:measur\w+|sensor|anemometer|hub|mess) ?)[#\s]*(?:height|höhe)\W{0,4}(?:of |is )?"
    r"(\d+(?:[.,]\d+)?) ?(m|ft|feet)\b(?!.{0,12}(?:sea|sl\b|nn\b))"
)


def legend(notes: str, names: Sequence[str]) -> list[str]:
    """For each column, the text of a line such as `FF : wind speed (in 0.1 m/s)`."""
    entries = {name.strip().lower(): text[:300] for name, text in _ENTRY.findall(notes)}
    return [entries.get(name.lower().lstrip("# "), "") for name in names]


def with_heights(notes: str, columns: list[Column]) -> list[Column]:
    """Bare numbers are feet if a title says so, and a title may give the one height of all."""
    if _IN_FEET.search(notes):
        why = "its name, in feet by the title"
        columns = [c._replace(height=headers.metres(str(c.height), "ft"), why=why) if c.is_bare else c for c in columns]
    speeds = [column for column in columns if column.kind == "speed"]
    if all(column.is_bare and (column.height or 0) > _HIGHEST_BARE for column in speeds if column.height):
        columns = [column._replace(height=None) if column.is_bare else column for column in columns]
    stated = {headers.metres(*found) for found in _HEIGHT.findall(notes)}
    if len(stated) == len(speeds) == 1 and not any(column.height for column in columns if column.kind == "speed"):
        (height,), why = stated, "its name, at the height in the title"
        columns = [column._replace(height=height, why=why) if column.kind == "speed" else column for column in columns]
    return columns


def speed_unit(notes: str) -> str | None:
    """That of a line such as `Wind speeds in knots`, if there is just one."""
    said = re.findall(
        r"(?i)\b(?:speeds?|units?|geschwindigkeit\w*)\s*(?:are |given )*(?:in\b|[:=(\[])([^,;\n]{1,24})", notes
    )
    units = {headers.speed_unit(text) for text in said if headers.scale(text) == 1} - {None}
    return units.pop() if len(units) == 1 else None
