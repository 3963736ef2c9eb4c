"""The shipped files, grouped by what they do."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from dragkite.plant import loading

_KINDS = {  # by a section that the file itself has; the first that fits
    "sweep": "Sweeps",
    "cases": "Sweeps",
    "optimize": "Optimizations",
    "uncertainty": "Uncertainty studies, for `dragkite explain`",
}
_START = "Start with these"
_FIRST = (
    "drag_project",
    "rigid_pumping_project",
    "soft_pumping_project",
    "turbine_project",
    "cheapest_utility_plant",
    "optimize_utility_biplane",
)
_FOLDERS = {"params": "Plants", "fragments": "Fragments, to extend beside a plant"}
_OTHERS = "Other studies"
_MOST = 24  # names in a group, before only a word shows them


def groups(word: str = "") -> dict[str, dict[str, str]]:
    """Names and descriptions under their titles. A word keeps those that have it in any of the three."""
    found: dict[str, dict[str, str]] = {
        title: {} for title in (_START, *_FOLDERS.values(), _KINDS["optimize"], _OTHERS, *_KINDS.values())
    }
    for name, path in (dict.fromkeys(_FIRST, Path()) | loading.shipped()).items():
        block = loading.top_block(path, [])
        title = _START if name in _FIRST else _FOLDERS.get(path.parent.name) or _kind(block)
        description = str(block.get("description", ""))
        if word.casefold().replace("_", " ") in f"{title} {name} {description}".casefold().replace("_", " "):
            found[title][name] = description
    return {title: names for title, names in found.items() if names}


def _kind(block: Mapping[str, Any]) -> str:
    """A study that only changes values is of the kind that it extends."""
    own = next((title for section, title in _KINDS.items() if block.get(section)), None)
    extended = block.get("extends", "")
    if own or (parent := loading.shipped().get(extended[0] if isinstance(extended, list) else extended)) is None:
        return own or _OTHERS
    return _kind(loading.top_block(parent, []))


def lines(word: str, brief: bool) -> list[str]:
    """If `brief`, as for a screen, a long group is only counted."""
    found, text = groups(word), []
    for title, names in found.items():
        width = max(map(len, names))
        if len(names) > _MOST and brief and not word:
            text += [
                title,
                f"  {len(names)} of them. `dragkite list {title.lower()}` shows all, and any other word filters.",
                "",
            ]
        else:
            text += [title, *(f"  {name:{width}}  {description}" for name, description in names.items()), ""]
    return text[:-1] or [f"Nothing that is shipped mentions {word}."]
