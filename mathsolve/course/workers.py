"""Sharing work among the cores, once there proves to be enough of it to pay for starting processes."""

import gc
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Self, TypeVar

from mathsolve.errors import ToolError
from mathsolve.recursion import DEPTH

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[[str, int, int], None]
"""Called with what is being done, how many are done, and how many there are."""

_WORTHWHILE_SECONDS = 0.6
_BATCH_SECONDS = 0.1


class Workers:
    """At most `count` processes, for the length of a `with` block. No result depends on their number."""

    def __init__(self, count: int = 1, progress: Progress | None = None) -> None:
        self.count = count
        self.progress: Progress = progress or (lambda what, done, total: None)
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    def map(self, function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        """The results in order. The function, the items and the results must pickle."""
        spent = 0.0
        for done, item in enumerate(items):
            # The first item is not timed, since it pays for the imports.
            pace, left = spent / max(done - 1, 1), len(items) - done
            if self.count > 1 and left > 1 and spent and (self._pool or pace * left > _WORTHWHILE_SECONDS):
                batch = min(_BATCH_SECONDS / pace, left / (8 * self.count))
                yield from self._shared(function, items[done:], max(int(batch), 1))
                return
            start = time.perf_counter()
            result = function(item)
            spent += time.perf_counter() - start if done else 0
            yield result

    def _shared(
        self, function: Callable[[Item], Result], items: Sequence[Item], batch: int
    ) -> Iterator[Result]:
        from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
        from multiprocessing import get_context

        if self._pool is None:
            context = get_context("fork" if _has_one_thread() else "spawn")
            self._pool = ProcessPoolExecutor(self.count, context, start_worker)
        try:
            yield from self._pool.map(function, items, chunksize=batch)
        except BrokenExecutor:
            remedy = "It may have run out of memory. Try again with --jobs 1."
            raise ToolError("a worker process ended unexpectedly", None, remedy) from None


def _has_one_thread() -> bool:
    """A fork inherits all imports and algebra done so far, but is safe only without other threads."""
    try:
        return len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False


def start_worker() -> None:
    """Set up a worker process, so that it ends silently on Ctrl-C and when its parent is killed."""
    from multiprocessing import parent_process

    def wait() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    gc.set_threshold(200_000)  # Solving makes many small objects and little cyclic garbage.
    sys.setrecursionlimit(DEPTH)  # Results are pickled after the solver has put the limit back.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=wait, daemon=True).start()
