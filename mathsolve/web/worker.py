"""A warm process that does one job at a time, and is replaced if a job must be given up."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import get_context
from multiprocessing.connection import Connection
from typing import Any, Self, TypeVar

from mathsolve.course.workers import start_worker
from mathsolve.errors import InputError, MathsolveError, ToolError
from mathsolve.limits import EDITOR_SECONDS

Result = TypeVar("Result")

_POLL_SECONDS = 0.05
# A superseded job may still finish within this time, since ending it loses all that the process remembers.
_GRACE_SECONDS = 1.0


class Superseded(Exception):
    """The job was cancelled, or a later one of its topic has come."""


class Worker:
    """Use it in a `with` block. A spare process stands by, so that a replacement has its imports done."""

    def __init__(self, warm_up: Callable[[], None], seconds: float = EDITOR_SECONDS) -> None:
        self._warm_up, self._seconds = warm_up, seconds
        self._turn = threading.Lock()
        self._latest: dict[str, object] = {}
        self._closed = False

    def __enter__(self) -> Self:
        self._process, self._spare = _Process(self._warm_up), _Process(self._warm_up)
        return self

    def __exit__(self, *_: object) -> None:
        self._closed = True
        self._process.kill()
        with self._turn:
            self._process.close()
            self._spare.close()

    def cancel(self) -> None:
        """Give up every job, running or waiting."""
        self._latest.clear()

    def run(self, topic: str, job: Callable[[], Result]) -> Result:
        """The result of `job`, which must pickle. It supersedes earlier jobs of the same topic."""
        ticket = self._latest[topic] = object()

        def superseded() -> bool:
            return self._closed or self._latest.get(topic) is not ticket

        with self._turn:
            if superseded():
                raise Superseded
            if not self._process.is_alive():
                self._replace()
            try:
                result, error = self._outcome(job, superseded)
            except (Superseded, MathsolveError):
                self._replace()
                raise
        if error:
            raise error
        return result

    def _outcome(self, job: Callable[[], Result], superseded: Callable[[], bool]) -> tuple[Result, Any]:
        try:
            pipe = self._process.ready()
            pipe.send(job)
            start = time.monotonic()
            while not pipe.poll(_POLL_SECONDS):
                spent = time.monotonic() - start
                if spent > _GRACE_SECONDS and superseded():
                    raise Superseded
                if spent > self._seconds:
                    cause = f"solving took longer than the editor's limit of {self._seconds:g} s"
                    raise InputError(cause, None, "Simplify the problem, or use mathsolve solve.")
            outcome: tuple[Result, Any] = pipe.recv()
        except (EOFError, OSError):
            remedy = "It may have run out of memory. A new one has been started."
            raise ToolError("the solving process ended unexpectedly", None, remedy) from None
        return outcome

    def _replace(self) -> None:
        if not self._closed:
            self._process.close()
            self._process, self._spare = self._spare, _Process(self._warm_up)


class _Process:
    def __init__(self, warm_up: Callable[[], None]) -> None:
        # The server has threads, so it cannot be forked.
        context = get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=(theirs, warm_up), daemon=True)
        self._process.start()
        theirs.close()
        self._warm = False
        self.is_alive, self.kill = self._process.is_alive, self._process.kill

    def ready(self) -> Connection:
        self._warm = self._warm or self._pipe.recv()
        return self._pipe

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


def _work(pipe: Connection, warm_up: Callable[[], None]) -> None:
    start_worker()
    warm_up()
    with suppress(EOFError, ConnectionError):
        pipe.send(True)
        while True:
            job = pipe.recv()
            try:
                pipe.send((job(), None))
            except MathsolveError as error:
                pipe.send((None, error))
