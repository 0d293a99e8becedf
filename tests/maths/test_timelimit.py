import signal
import time

import pytest

from mathsolve.maths.functions import MathsError
from mathsolve.maths.timelimit import time_limit

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")


@pytest.mark.parametrize(("outer", "inner", "named"), [(60, 0.01, "inner"), (0.01, 60, "outer")])
def test_of_nested_limits_the_shorter_acts(outer, inner, named):
    with pytest.raises(MathsError, match=named), time_limit(outer, "outer"), time_limit(inner, "inner"):
        while True:
            pass
    assert signal.getitimer(signal.ITIMER_REAL)[0] == 0


def test_waiting_is_not_work():
    with time_limit(0.2, "the wait"):
        time.sleep(0.3)
        assert signal.getitimer(signal.ITIMER_REAL)[0] > 0
