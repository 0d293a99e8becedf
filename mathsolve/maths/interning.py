"""One object for each value, so that comparing and hashing a tree costs no more than for a number."""

from typing import Any
from weakref import WeakValueDictionary

_LIVING: WeakValueDictionary[tuple[Any, ...], Any] = WeakValueDictionary()

# By the arguments of the call. The next variant of a problem builds much the same trees, and finds them here.
_RECENT: dict[tuple[Any, ...], Any] = {}
_MOST_RECENT = 40_000


class Interned(type):
    """The metaclass of immutable classes whose instances have an `identity()`."""

    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        # The types tell 2.0 from the fraction 2, which is equal but exact.
        call = cls, args, *map(type, args[:1]), *kwargs.items(), *map(type, kwargs.values())
        found = _RECENT.get(call)
        if found is None:
            new = super().__call__(*args, **kwargs)
            if len(_RECENT) >= _MOST_RECENT:
                _RECENT.clear()
            found = _RECENT[call] = _LIVING.setdefault(new.identity(), new)
        return found
