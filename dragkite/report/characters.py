"""Text that a terminal or a figure can hold."""

import re
import unicodedata

_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SPELLED = {"Ω": "ohm", "°": "deg", "×": "x", "·": "*", "±": "+-", "−": "-", "–": "-", "€": "EUR", "μ": "u", "µ": "u"}


def printable(text: str) -> str:
    """Without control codes, which a terminal would obey and which XML forbids."""
    return _UNPRINTABLE.sub("?", text)


def encodable(text: str, encoding: str) -> str:
    """With each character that an encoding lacks spelled in those that it has."""
    return text if text.isascii() else "".join(_stand_in(character, encoding) for character in text)


def _stand_in(character: str, encoding: str) -> str:
    unadorned = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    if character.encode(encoding, "ignore"):
        return character
    return _SPELLED.get(character) or unadorned or character.encode("ascii", "backslashreplace").decode()
