"""Stopping work that does not end."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar

from mathsolve.limits import ALGEBRA_SECONDS
from mathsolve.maths.functions import MathsError

P = ParamSpec("P")
T = TypeVar("T")

_running: list[str] = []


class _Expired(BaseException):
    """Not an Exception, so that no library swallows it."""


@contextmanager
def time_limit(seconds: float, what: str) -> Iterator[None]:
    """Raise MathsError after `seconds` of work. A busy machine or a suspended job does not use them up.

    Limits may nest. It needs the main thread and POSIX timers, and else does nothing.
    """
    usable = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    outer = signal.getitimer(signal.ITIMER_REAL)[0] if usable else 0
    # A timer that reads 0 inside another limit has just rung, and its handler is about to set it again.
    if not usable or 0 < outer <= seconds or (not outer and _running):
        yield
        return
    started, worked = time.monotonic(), time.process_time()

    def expire(*_: object) -> None:
        left = seconds - (time.process_time() - worked)
        if left <= 0:
            raise _Expired
        _ring_in(left)

    previous = signal.signal(signal.SIGALRM, expire)
    _ring_in(seconds)
    _running.append(what)
    try:
        yield
    except _Expired:
        raise MathsError(f"{what} took longer than the limit of {seconds:g} s") from None
    finally:
        _running.pop()
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
        if outer:
            _ring_in(outer - (time.monotonic() - started))


def remembered(function: Callable[P, T]) -> Callable[P, T]:
    """Memoise a SymPy manipulation and give it a time limit."""

    @wraps(function)
    def limited(*args: P.args, **kwargs: P.kwargs) -> T:
        with time_limit(ALGEBRA_SECONDS, "the algebra"):
            return function(*args, **kwargs)

    return lru_cache(maxsize=4096)(limited)  # type: ignore[return-value]


def _ring_in(seconds: float) -> None:
    signal.setitimer(signal.ITIMER_REAL, max(seconds, 0.001))
