"""The explorer in a headless Chromium: for its picture, its tests and its benchmark."""

import shutil
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from dragkite.parallel.progress import Listener
from dragkite.plant import loading

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
_FLAGS = "disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"


@contextmanager
def chromium() -> Iterator[Any]:
    from playwright.sync_api import sync_playwright

    if not CHROMIUM:
        raise FileNotFoundError("no Chromium on the PATH")
    with sync_playwright() as playwright:
        flags = [f"--{flag}" for flag in _FLAGS.split()]
        with playwright.chromium.launch(executable_path=CHROMIUM, args=flags) as browser:
            yield browser


@contextmanager
def served(source: str | Mapping[str, Any]) -> Iterator[str]:
    """The address of an explorer that runs in a thread of this process."""
    from dragkite.explorer import server

    with server.opened(loading.load(source, {}), 0, Listener()) as serving:
        threading.Thread(target=serving.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server.address(serving)
        finally:
            serving.shutdown()


def load(page: Any, address: str) -> None:
    """Open the explorer, and wait until all is drawn."""
    page.goto(address)
    for part in ("#leading .row", "#drawing .trace", "#curve .trace"):
        page.wait_for_selector(part, state="attached")
