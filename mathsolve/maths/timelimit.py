"""Stopping a manipulation that does not end."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from mathsolve.maths.functions import MathsError


class _Expired(BaseException):
    """Not an Exception, so that no library swallows it."""


@contextmanager
def time_limit(seconds: float, what: str) -> Iterator[None]:
    """Raise MathsError after `seconds`. It needs the main thread and POSIX timers, and else does nothing."""
    usable = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if not usable or signal.getitimer(signal.ITIMER_REAL)[0]:
        yield
        return

    def expire(*_: object) -> None:
        raise _Expired

    previous = signal.signal(signal.SIGALRM, expire)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    except _Expired:
        raise MathsError(f"{what} took longer than the limit of {seconds:g} s") from None
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
