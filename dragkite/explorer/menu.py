"""The plants that the page offers. Each gets its workbench when it is first chosen."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlencode, urlsplit

from dragkite.api.compared import PROJECTS
from dragkite.core.errors import InputError
from dragkite.explorer.uploads import Uploads
from dragkite.explorer.workbench import EARLIER, Workbench
from dragkite.parallel.progress import Listener
from dragkite.plant import loading, shared_settings
from dragkite.plant.spec import Spec

START = ""  # stands for the study that the explorer was started on, whose name may be that of a shipped one


class Menu:
    """The projects move to the site of the start. The other plants keep their own."""

    def __init__(self, study: Spec, folder: Path, listener: Listener) -> None:
        self.uploads = Uploads(folder)
        self._benches = {START: Workbench(study, self.uploads, listener)}
        plants = [name for name, path in loading.shipped().items() if path.parent.name == "params"]
        quick = [name for name in plants if not loading.keys_of(name).concept.hints.slow]
        self.names = {START: study.name} | {name: name for name in (*PROJECTS, *quick) if name != study.name}

    def bench_of(self, state: Any) -> Workbench:
        server = state.get("server") if isinstance(state, dict) else None
        for bench in [*self._benches.values()]:
            if bench.first_state["server"] == server:
                return bench
        raise InputError(EARLIER)

    def name_of(self, bench: Workbench) -> str:
        return next(name for name, one in [*self._benches.items()] if one is bench)

    def prepare(self, name: Any, state: Any, listener: Listener) -> str:
        """The address of that plant's page. It keeps the wind file, and among the projects all of the site."""
        if not isinstance(name, str) or name not in self.names:
            raise InputError("the menu has no such plant")
        if name not in self._benches:
            study = loading.load(name, {})
            study = shared_settings.moved(study, self._benches[START].plant) if name in PROJECTS else study
            self._benches.setdefault(name, Workbench(study, self.uploads, listener))
        one_site = {name, self.name_of(self.bench_of(state))} <= {START, *PROJECTS}
        site = {key: value for key, value in state["values"].items() if key.startswith(shared_settings.SITE)}
        kept = {"wind": state.get("wind"), "values": site if one_site else {}}
        self._benches[name].plant_at(self._benches[name].first_state | kept)
        return "/?" + urlencode({"plant": name, "start": json.dumps(kept)})

    def at(self, address: str) -> tuple[Workbench, dict[str, Any]]:
        """The workbench and the state that an address stands for. One of an earlier server leads to the start."""
        query = {name: texts[0] for name, texts in parse_qs(urlsplit(address).query).items()}
        with suppress(KeyError, TypeError, ValueError, InputError):
            bench, kept = self._benches[query.get("plant", START)], json.loads(query["start"])
            state = bench.first_state | {"wind": kept["wind"], "values": kept["values"]}
            bench.plant_at(state)
            return bench, state
        return self._benches[START], self._benches[START].first_state
