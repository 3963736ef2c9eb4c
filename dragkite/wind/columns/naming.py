"""`site.wind_columns`: what it does to a table's columns, and how a refusal suggests it."""

import json
from collections.abc import Mapping, Sequence

from dragkite.core.errors import InputError
from dragkite.text.encoding import shorten
from dragkite.wind.columns import headers
from dragkite.wind.columns.headers import Column

Named = Mapping[str, float | str]
"""By header, a speed's height in m, or another kind with any height, such as `direction 80 m`."""

ANY = "COLUMN"  # in advice, where only the user knows which
_LISTED = 60


def applied(named: Named, names: Sequence[str], below: Sequence[str], found: list[Column]) -> list[Column]:
    """The columns that the user named take the place of all others of their kind."""
    known, own = {column.at: column for column in found}, []
    for header, meaning in named.items():
        if (at := place(header, names)) is not None:
            kind, height = _meaning(meaning)
            said = f"{names[at][: headers.LONGEST]} | {below[at]}"
            column = known.get(at) or Column(at, names[at], kind, None, headers.speed_unit(said), headers.words(said))
            column = column._replace(scale=headers.scale(said), why="site.wind_columns")
            own.append(column._replace(kind=kind, height=height or column.height))
    taken, kinds = {column.at for column in own}, {column.kind for column in own}
    return sorted([*own, *(column for column in found if column.kind not in kinds and column.at not in taken)])


def place(header: str, names: Sequence[str]) -> int | None:
    if header in names:
        return names.index(header)
    spelled = [headers.words(name[: headers.LONGEST]) for name in names]
    return spelled.index(headers.words(header)) if headers.words(header) in spelled else None


def _meaning(meaning: float | str) -> tuple[str, float | None]:
    if not isinstance(meaning, str):
        return "speed", meaning
    kind, *height = meaning.split()
    return kind, float(height[0]) if height else None


def refusal(
    problem: str, names: Sequence[str], named: Named, chosen: Sequence[Column] = (), asks_unit: bool = False
) -> InputError:
    """With the file's columns, and the setting that would use the chosen ones. It keeps what else the user named.

    What the file does not show stands in capitals, which are refused, so that no guess can be pasted.
    """
    listed = [shorten(name) for name in names if name]
    more = f" and {len(listed) - _LISTED} more" if len(listed) > _LISTED else ""
    lines = ["site.wind_unit: UNIT"] if asks_unit else []
    if chosen:
        kinds = {column.kind for column in chosen}
        kept = {name: _meaning(meaning) for name, meaning in named.items() if _meaning(meaning)[0] not in kinds}
        meanings = kept | {column.name: (column.kind, column.height) for column in chosen}
        lines.insert(0, setting(meanings))
    shown = "".join(f"\n    {line}" for line in lines)
    return InputError(f"{problem}{':' * bool(lines)}{shown}\n  Its columns are {', '.join(listed)}{more}")


def setting(meanings: Mapping[str, tuple[str, float | None]]) -> str:
    """A line for a study file."""
    entries = []
    for name, (kind, height) in meanings.items():
        place = f"{height:g} m" if height else "HEIGHT m" if kind == "speed" else ""
        meaning = f"{'' if kind == 'speed' else kind} {place}".strip()
        entries.append(f"{json.dumps(name, ensure_ascii=False)}: {meaning}")
    return f"site.wind_columns: {{{', '.join(entries)}}}"
