"""What holds in every test."""

import pytest

from mathsolve.derivation.proofreader import Proofreader
from mathsolve.maths.plain import plain


@pytest.fixture(autouse=True)
def nothing_goes_unread(monkeypatch):
    """Users get a warning for maths that the proofreader cannot evaluate. No built-in step prints any."""

    def fail(_, claim):
        pytest.fail(f"the proofreader cannot evaluate the {claim.place} {plain(claim.shown)}")

    monkeypatch.setattr(Proofreader, "report_unreadable", fail)
