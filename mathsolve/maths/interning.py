"""One object for each value, so that comparing and hashing a tree costs no more than for a number."""

from collections import deque
from typing import Any
from weakref import WeakValueDictionary

_LIVING: WeakValueDictionary[tuple[Any, ...], Any] = WeakValueDictionary()

# The next variant of a problem builds much the same trees, and finds what was worked out for them.
_RECENT: deque[Any] = deque(maxlen=30_000)


class Interned(type):
    """The metaclass of immutable classes whose instances have an `identity()`."""

    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        new = super().__call__(*args, **kwargs)
        found = _LIVING.setdefault(new.identity(), new)
        if found is new:
            _RECENT.append(new)
        return found
