"""What a results folder remembers of its files, in a hidden one."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

NAME = ".dragkite-files.json"


@dataclass(frozen=True)
class Manifest:
    files: dict[str, list[str]] = field(default_factory=dict)  # ours, each with the hashes that it may have unedited
    reusable: list[str] = field(default_factory=list)  # those that were written for studies to read
    used: list[str] = field(default_factory=list)  # those that a run into this folder has read
    source: str = ""  # the file whose results these are

    def text(self) -> str:
        return json.dumps(asdict(self))


def read(folder: Path) -> Manifest:
    """An empty one if it is missing or damaged."""
    try:
        saved = json.loads((folder / NAME).read_text("utf-8"))
        if not isinstance(saved.get("files"), dict):  # the first release listed the files alone
            saved = {"files": saved, "reusable": ["design.yaml", "wind_resource.yml"]}
        inside = [name for name in saved["files"] if (folder / name).resolve().is_relative_to(folder.resolve())]
        files = {name: list(saved["files"][name]) for name in inside}
        return Manifest(
            files, list(saved.get("reusable", ())), list(saved.get("used", ())), str(saved.get("source", ""))
        )
    except (OSError, ValueError, TypeError, AttributeError):
        return Manifest()
