"""The plant that the page starts from, and the one way from what a browser sends to a variant of it.

Each tab keeps its own state, of which nothing is trusted: the `values` that it changed, by key, the token of an
uploaded `wind`, and the token of the `server` whose plant it started from.
"""

import json
import secrets
from functools import lru_cache
from typing import Any

from dragkite.api.designs import design_of
from dragkite.core.errors import InputError
from dragkite.explorer import controls
from dragkite.explorer.uploads import Upload, Uploads, as_known
from dragkite.parallel.progress import Listener
from dragkite.plant import loading, wind_source
from dragkite.plant.spec import Spec
from dragkite.plant.writing import plant_text, scalar
from dragkite.report.document import Document
from dragkite.saved import documents
from dragkite.text.encoding import file_name, shorten

EARLIER = "this page belongs to an earlier start of the explorer; load it again"


class Workbench:
    """`plant` is the study's optimum, or the plant itself. All tabs share it, and none can change it."""

    def __init__(self, study: Spec, uploads: Uploads, listener: Listener) -> None:
        self.study = _quick(study)
        plant, result, best, more = design_of(self.study, listener, usual_method="quick")
        self.plant, self.warnings = plant, more["warnings"]
        if best and not result.feasible:
            self.warnings.append("no design met all of the study's limits and conditions; the start comes closest")
        bounds = best.problem.bounds if best else {}
        self.bounds = {key: ends for key, ends in bounds.items() if ends["min"] < ends["max"]}
        self.first_state: dict[str, Any] = {"values": {}, "wind": None, "server": secrets.token_hex(8)}
        self.uploads = uploads
        self.start = _quickly_shown(plant)
        self.controls = controls.of(plant, self.start, self.bounds)
        self._documents = lru_cache(maxsize=64)(self._document)  # a pinned design is asked for again and again

    def plant_at(self, state: Any) -> Spec:
        if not isinstance(state, dict) or not isinstance(state.get("values"), dict):
            raise InputError("the page sent no design; load it again")
        if state.get("server") != self.first_state["server"]:
            raise InputError(EARLIER)
        plant = self.plant if state.get("wind") is None else self.in_wind(self.uploads.named(state["wind"]))
        numbers = {key: self._number(key, value) for key, value in state["values"].items()}
        replaced = wind_source.replaced(plant.values)
        return loading.replaced(plant, {key: value for key, value in numbers.items() if key not in replaced})

    def in_wind(self, upload: Upload) -> Spec:
        """What the plant says of an earlier file's columns does not hold for this one."""
        return loading.replaced(
            self.plant, {wind_source.KEY: upload.path, "site.wind_unit": None, "site.wind_columns": None}
        )

    def document_at(self, state: Any) -> Document:
        return self._documents(json.dumps(state))

    def leading(self, plant: Spec) -> list[str]:
        return controls.leading(plant, self.controls, self.start.presentation.sliders, [*self.bounds])

    def file_at(self, state: Any) -> tuple[str, str]:
        """The name and the text of a complete plant file. It names an uploaded wind file as lying beside it."""
        plant = self.plant_at(state).without("description")
        name = f"{file_name(plant.name)}_explored.yaml"
        heading = f"A design from the explorer, complete. For the same numbers: dragkite run {name}"
        if state.get("wind") is None:
            return name, plant_text(plant, heading)
        upload = self.uploads.named(state["wind"])
        text = plant_text(plant, f"{heading}\nKeep it in one folder with the wind file that site.wind_data names.")
        return name, text.replace(scalar(plant.keys, str(upload.path)), scalar(plant.keys, f"./{upload.name}"))

    def _document(self, text: str) -> Document:
        state = json.loads(text)
        shown = _quickly_shown(self.plant_at(state))
        if state.get("wind") is not None:
            upload = self.uploads.named(state["wind"])
            shown["warnings"] = [as_known(warning, upload) for warning in shown["warnings"]]
        return shown

    def _number(self, key: str, value: Any) -> float:
        """Text could be a formula or a path, so only numbers pass."""
        control = self.controls.get(key)
        if control is None or control.locked:
            raise InputError(f"{shorten(key)} is no number that the page can change")
        quantity = self.plant.keys.numeric[key]
        if type(value) not in (int, float) or not abs(value) < 1e300:
            raise InputError(f"{control.label} takes a number, such as 2.5")
        if not quantity.admits(float(value)):
            kind = {"integer": "a whole number", "even": "an even number"}.get(quantity.kind, "a number")
            ends = f"{quantity.low / control.divisor:g} to {quantity.high / control.divisor:g} {control.unit}"
            raise InputError(f"{control.label} takes {kind} from {ends}".strip())
        return float(value)


def _quickly_shown(plant: Spec) -> Document:
    return Document(documents.quick_record(plant, {}))


def _quick(study: Spec) -> Spec:
    """The study without its figures. One that is too slow for sliders is refused."""
    if slow := study.keys.concept.hints.slow:
        raise InputError(f"{study.name}: is too slow to explore, since {slow.reason}; `dragkite run` takes it")
    study = study.without("plot")
    if study.flown:
        raise InputError(
            f"{study.name}: is too slow to explore, since each of its designs is flown in the simulator; "
            "explore the plant that it extends"
        )
    return study
