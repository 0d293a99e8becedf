import os
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from mathsolve.errors import InputError, ToolError
from mathsolve.web.worker import Superseded, Worker
from tests.web.running import crash, refuse, stick


@pytest.fixture
def worker():
    with Worker(os.getpid) as worker:
        yield worker


def stuck_job(worker, sign):
    job = ThreadPoolExecutor().submit(worker.run, "preview", partial(stick, sign))
    while not sign.exists() and not job.done():
        time.sleep(0.01)
    return job


def assert_ended(pid):
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_one_process_serves_through_errors(worker):
    pid = worker.run("a", os.getpid)
    with pytest.raises(InputError, match=r"a\.yaml:3: no\n  Yes\."):
        worker.run("a", refuse)
    assert worker.run("a", os.getpid) == pid != os.getpid()


def test_a_newer_job_ends_a_stuck_one(worker, tmp_path):
    pid = worker.run("preview", os.getpid)
    job = stuck_job(worker, tmp_path / "started")
    assert worker.run("preview", os.getpid) != pid
    assert isinstance(job.exception(), Superseded)
    assert_ended(pid)


def test_a_job_can_be_cancelled(worker, tmp_path):
    job = stuck_job(worker, tmp_path / "started")
    worker.cancel()
    assert isinstance(job.exception(), Superseded)
    assert worker.run("preview", partial(abs, -2)) == 2


def test_a_job_has_a_time_limit(tmp_path):
    with Worker(os.getpid, seconds=1) as worker:
        with pytest.raises(InputError, match="limit of 1 s"):
            worker.run("a", partial(stick, tmp_path / "started"))
        assert worker.run("a", partial(abs, -2)) == 2


def test_a_crashed_process_is_replaced(worker):
    with pytest.raises(ToolError, match="ended unexpectedly"):
        worker.run("a", crash)
    assert worker.run("a", partial(abs, -2)) == 2


def test_closing_ends_a_running_job(tmp_path):
    with Worker(os.getpid) as worker:
        pid = worker.run("a", os.getpid)
        job = stuck_job(worker, tmp_path / "started")
    assert job.exception() is not None
    assert_ended(pid)
