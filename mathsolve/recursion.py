"""Room for deep recursion. A long truss is a long chain of results, each resting on the one before."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

DEPTH = 20_000

_lock = threading.Lock()
_limits_before: list[int] = []


@contextmanager
def deep_recursion() -> Iterator[None]:
    """Raise Python's limit, and put it back when the last user leaves. It also decorates a function."""
    with _lock:
        _limits_before.append(sys.getrecursionlimit())
        sys.setrecursionlimit(max(_limits_before[-1], DEPTH))
    try:
        yield
    finally:
        with _lock:
            sys.setrecursionlimit(_limits_before.pop())
