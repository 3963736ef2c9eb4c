"""The finished points of a sweep, saved one by one, so that a stopped run can carry on."""

import hashlib
import json
import os
import zlib
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

from dragkite.core.version import __version__, code_fingerprint
from dragkite.plant.functions import Function
from dragkite.plant.spec import Spec
from dragkite.plant.writing import plant_text


class Journal:
    """A file of one line to a point. Its name is a hash of all that the points depend on."""

    def __init__(self, folder: Path, plant: Spec) -> None:
        libraries = [version(name) for name in ("numpy", "scipy", "cma")]
        study = [__version__, code_fingerprint(), *libraries, plant_text(plant.without("plot", "description"), "")]
        study += sorted(climate.facts["sha256"] for climate in plant.settings.climates.values())
        study += [table.text for table in plant.settings.attachments]
        if any(isinstance(value, Function) for value in plant.settings.all_values):
            study.append(os.urandom(16).hex())  # nothing tells whether a Python function is still the same
        self.path = folder / f".dragkite-points-{hashlib.sha256(repr(study).encode()).hexdigest()[:20]}.jsonl"

    def read(self) -> Iterator[tuple[int, dict[str, Any]]]:
        """Each whole entry. One that was cut off or damaged fails its checksum, and is left out."""
        if self.path.exists():
            with self.path.open("rb") as file:
                for line in file:
                    checksum, _, entry = line.strip().partition(b" ")
                    if entry and checksum == b"%d" % zlib.crc32(entry):
                        index, point = json.loads(entry)
                        yield index, point

    def add(self, index: int, point: dict[str, Any]) -> None:
        entry = json.dumps([index, point]).encode()
        with self.path.open("ab") as file:
            file.write(b"\n%d %s" % (zlib.crc32(entry), entry))  # the line break first ends any cut-off line

    def remove_others(self) -> None:
        for path in self.path.parent.glob(".dragkite-points-*.jsonl"):
            if path != self.path:
                path.unlink()
