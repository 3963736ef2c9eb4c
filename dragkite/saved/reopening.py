"""The result and the plant that a results folder holds, as a run had them."""

import math
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dragkite.core.errors import InputError
from dragkite.core.overrides import OVERRIDE
from dragkite.plant import loading
from dragkite.plant.spec import Spec
from dragkite.saved.folder import newest
from dragkite.saved.record import Record
from dragkite.study.evaluation import Evaluation
from dragkite.text import encoding, values


def result_file(source: str | os.PathLike[str]) -> Path:
    """The result.json that a user means by a folder or a file."""
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a results folder or its result.json is needed, not {encoding.shorten(source)}")
    path = values.expanded(values.file(os.fspath(source)))
    is_file = path.name == "result.json" or os.path.isfile(path)  # noqa: PTH113 (Path.is_file raises on an overlong name)
    return path if is_file else path / "result.json"


@contextmanager
def refusing_damage(folder: Path) -> Iterator[None]:
    """Around the use of saved results, any entry of which may be missing or of the wrong kind."""
    try:
        yield
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, IndexError, AttributeError) as error:
        raise InputError(f"{folder}: the saved results are damaged ({error!r}); run the study again") from None


def result(record: Record) -> Evaluation | None:
    """The saved numbers, with nothing computed again. Only single designs have them."""
    saved = record.document
    if saved["kind"] in ("sweep", "site", "compare"):
        return None
    not_finite = math.inf if saved["feasible"] else math.nan  # JSON has one word for both
    results, margins = _numbers(saved["results"], math.nan), _numbers(saved["margins"], not_finite)
    return Evaluation(record.keys, results, margins, given=tuple(saved["parameters"]))


def _numbers(saved: dict[str, Any], gap: float) -> dict[str, float]:
    return {name: gap if value is None else float(value) for name, value in saved.items()}


def plant(record: Record, folder: Path) -> Spec | None:
    """The plant in design.yaml, if that is still the one of these results. A site and a comparison have none."""
    if record.document["kind"] in ("site", "compare"):
        return None
    path = newest(folder / "design.yaml")
    try:
        found = loading.load(path, {"name": record.document["name"]})  # the first release wrote no name into it
    except InputError as error:
        raise InputError(f"{folder}: the plant of these results cannot be loaded:", *error.problems) from None
    if changed := list(_differences(record, found)):
        listed = ", ".join(changed[:5]) + (", ..." if len(changed) > 5 else "")
        raise InputError(f"{path}: is no longer the plant of these results ({listed}); dragkite.load opens it as it is")
    saved_by = tuple(int(part) for part in re.findall(r"\d+", str(record.document.get("version", ""))))
    if since := [what for version, what in record.keys.concept.corrections if saved_by < version]:
        warnings.warn(
            f"{folder}: the model has been corrected since these results were saved ({'; '.join(since)}), "
            "so this plant now gives other numbers",
            stacklevel=4,
        )
    return found


def _differences(record: Record, found: Spec) -> Iterator[str]:
    saved, now = record.document["parameters"], found.parameters
    climate, wind = found.values.get("site.climate"), record.document.get("wind")
    if climate and wind and climate.facts["sha256"] != wind["sha256"]:
        yield "its wind file has changed"
    yield from (f"{key} is new" for key in now if key.startswith(OVERRIDE) and key not in saved)
    for key, value in saved.items():
        is_number = type(value) in (int, float)
        if is_number and not (type(now.get(key)) in (int, float) and math.isclose(value, now[key], rel_tol=1e-9)):
            yield f"{key} differs"
