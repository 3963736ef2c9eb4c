"""Where a setting was made, for messages and for the paths that it names."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple


class Place(NamedTuple):
    source: str = ""
    line: int = 0
    shipped: bool = False
    fragment: bool = False  # whether a plant leaves out the keys here that only other concepts have
    warning: str = ""  # about what stands there, so that it goes when the key is set anew

    @property
    def folder(self) -> Path:
        """What a path that is written here is relative to."""
        return Path(self.source).parent if self.line else Path()

    def of(self, mapping: Mapping[str, Any], name: str) -> "Place":
        """The place of one key of a mapping that stands here."""
        lines = getattr(mapping, "lines", {})
        return self._replace(line=lines[name]) if self.line and name in lines else self

    def says(self, key: str, problem: object) -> str:
        """A message about a key that was set here."""
        where = f"{self.source}:{self.line}" if self.line else self.source
        return ": ".join(part for part in (where, key[:200], str(problem)) if part)
