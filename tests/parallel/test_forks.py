"""Jobs in copies of the process. Each test has a process of its own, as pytest's may have threads."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs Linux and two cores"
)

START = """
import multiprocessing, os, threading
from dragkite.parallel.forks import side_by_side
here = os.getpid()
"""


def printed(code):
    return subprocess.run(
        [sys.executable, "-c", START + code], capture_output=True, text=True, check=True
    ).stdout.strip()


def test_two_jobs_run_at_once_and_answer_in_order():
    code = "both = multiprocessing.Barrier(2)\nprint(side_by_side(lambda n: (both.wait(60), n)[1], 'ab', 2))"
    assert printed(code) == "['a', 'b']"


def test_job_whose_copy_dies_is_done_again():
    assert printed("print(side_by_side(lambda n: n if os.getpid() == here else os._exit(1), 'abc', 2))") == str(
        [*"abc"]
    )


@pytest.mark.parametrize(
    ("setup", "jobs"), [("", 1), ("threading.Thread(target=threading.Event().wait, daemon=True).start()", 2)]
)
@pytest.mark.slow
def test_no_copy_is_made_for_one_job_or_beside_a_thread(setup, jobs):
    assert printed(f"{setup}\nprint(side_by_side(lambda _: os.getpid() == here, 'ab', {jobs}))") == "[True, True]"
