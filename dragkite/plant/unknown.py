"""What is wrong with a key that is neither a setting nor a section."""

from dragkite import concepts
from dragkite.core.errors import suggestion
from dragkite.core.overrides import OVERRIDE
from dragkite.plant.keys import LIMITS, VARIABLES, Keys, of


def why_unknown(keys: Keys, key: str) -> str:
    section, name = _first_unknown(keys, key)
    if keys.reader(setting := f"{section}.{name}".lstrip(".")):
        return f"is not known; {setting} takes a value and has no keys of its own"
    return _misplaced(keys, key) or _foreign(keys, key) or _misspelled(keys, key, section, name)


def _first_unknown(keys: Keys, key: str) -> tuple[str, str]:
    """The longest start of the key that is a section, and the name after it."""
    section, names = "", key.split(".")
    while len(names) > 1 and keys.below(longer := f"{section}.{names[0]}".lstrip(".")):
        section, names = longer, names[1:]
    return section, names[0]


def _misplaced(keys: Keys, key: str) -> str:
    """A parameter, in a part of a study that cannot take it."""
    if key.startswith(OVERRIDE) and (name := key.removeprefix(OVERRIDE)) in keys.results | keys.parameters:
        why = "is a parameter, so set it as one" if name in keys.parameters else "must agree with what it follows from"
        return f"cannot be overridden: it {why}. These results can: {', '.join(keys.below('override'))}"
    if key.startswith(LIMITS):
        limited = key.removeprefix(LIMITS).removesuffix(".min").removesuffix(".max")
        return f"is a parameter, not a result; bound it as {VARIABLES}{limited}" if limited in keys.numeric else ""
    inner = key.removeprefix(VARIABLES).removeprefix("uncertainty.")
    named = [name for name in keys.parameters if f"{inner}.".startswith(f"{name}.")]
    if inner == key:
        return ""
    if named and keys.parameters[named[-1]].numerical:
        return "is a setting of the simulator, from which an optimizer could only gain an artefact"
    if named and not keys.parameters[named[-1]].numeric:
        return "is not a number, so it cannot vary freely; sweep it, or make cases of it"
    if named and keys.parameters[named[-1]].whole and key.startswith("uncertainty."):
        return "is a whole number, so it cannot have a distribution; sweep it, or make cases of it"
    if keys.settings and key.startswith("uncertainty.simulation"):
        return "cannot be uncertain: the uncertainty analysis covers the steady model alone"
    return ""


def owners(key: str) -> list[Keys]:
    """Of the concepts that have a key or a section."""
    return [keys for keys in map(of, concepts.NAMES) if key and (keys.reader(key) or keys.below(key))]


def _foreign(keys: Keys, key: str) -> str:
    names = " or ".join(owner.concept.name for owner in owners(key))
    return names and f"belongs to the concept {names}, but this plant's concept is {keys.concept.name}"


def _misspelled(keys: Keys, key: str, section: str, name: str) -> str:
    if section.endswith("define") or name == "define":
        return "is not defined; a new name needs its value in the define section, outside any case"
    if ":" in name:
        return "is not known; a colon needs a space after it"
    start = next((head for head in (VARIABLES, "sweep.", "uncertainty.") if key.startswith(head)), "")
    if elsewhere := [start + other for other in keys.parameters if other.endswith("." + name)]:
        return f"is not known; did you mean {' or '.join(elsewhere)}?"
    choices = keys.below(section)
    listed = f"known here: {', '.join(choices)}" if len(choices) < 25 else "docs/reference.md lists the names"
    return f"is not known{suggestion(name, choices, listed)}"
