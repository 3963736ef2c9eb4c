"""A command's tasks, run with their progress, printed and saved. Each way gives the exit status."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path

from dragkite.api import tasks
from dragkite.api.tasks import Done, Options
from dragkite.plant.spec import Spec
from dragkite.report import page, terminal
from dragkite.report.document import Document
from dragkite.report.summary import contents
from dragkite.saved import folder as folders

INFEASIBLE, STOPPED = 3, 130


def one(task: Callable[[Options], Done], name: str, folder: Path, options: Options, json: bool) -> int:
    """Print what was found before any figure is drawn, and return the exit status."""
    with terminal.stoppable():
        done = _computed(task, name, replace(options, out=folder, may_fork=True))
        saved = Document(done.record)
        try:
            terminal.warnings(saved)
            if not json:
                terminal.summary(saved)
        finally:  # also if the reader of a pipe has gone
            done.save()
    if json:
        sys.stdout.writelines(done.record.json_text())
    else:
        terminal.saved_in(done.folder or folder)
    if done.stopped:
        return STOPPED
    return 0 if contents.is_good(saved) else INFEASIBLE


def several(studies: dict[str, Spec], root: Path, options: Options) -> int:
    """Each study is drawn and saved while the next is computed, since this process only waits for its workers."""
    from concurrent.futures import ThreadPoolExecutor

    entries = []
    with terminal.stoppable(), ThreadPoolExecutor(1) as saver, ExitStack() as previous:
        for name, study in studies.items():
            done = _computed(partial(tasks.run_plant, study), study.name, replace(options, out=root / name))
            saving = saver.submit(done.save)
            previous.close()
            previous.callback(_await, saving.result, done.folder or root / name)
            saved = Document(done.record)
            terminal.warnings(saved)
            terminal.summary(saved, brief=True)
            if done.stopped:
                return STOPPED
            entries.append(page.index_entry(saved, name))
            if options.jobs == 1:
                previous.close()
    with folders.opened(root, terminal.warn) as index:
        index.write([("index.html", [page.index(entries)])], keep_others=True)
    terminal.say(f"Index of all {len(studies)} studies: {root / 'index.html'}")
    return 0 if all(entry["good"] for entry in entries) else INFEASIBLE


def _await(saving: Callable[[], None], folder: Path) -> None:
    saving()
    terminal.saved_in(folder)


def _computed(task: Callable[[Options], Done], name: str, options: Options) -> Done:
    with terminal.Display(name) as display:
        return task(replace(options, listener=display))
