"""Each answer is worked here from the energy of the system."""

import pytest
from scipy.linalg import eigh

from tests.support import assert_answers

# Stiffness and load matrices of the tower in the rotations of its two lengths, in kip and ft.
TOWER = eigh([[900 + 300, -300], [-300, 300]], [[3 * 12, 0], [0, 9]], eigvals_only=True)

EXPECTED = {
    "bar-lateral-spring": {"P_cr": "k*L"},
    "bar-rotational-spring": {"P_cr": "K/L"},
    "bar-two-springs": {"P_cr": 2 * (24**2 + 72**2) / 96},
    "two-bars-lateral-spring": {"P_cr": "k/(3/L + 3/(2*L))"},
    "two-bars-rotational-spring": {"P_cr": "K/(L/2 + L/2)"},
    "three-bars-two-modes": {"P_cr": "2*K/(2*a)", "P_cr_2": "18*K/(6*a)"},
    "portal-with-leaning-column": {"k": 120 / 4 + 2.5 * 90 / 3},
    "two-storey-tower": {"P_cr": TOWER[0], "P_cr_2": TOWER[1], "P_all": TOWER[0] / 2.5},
}


@pytest.mark.parametrize("stem", EXPECTED)
def test_answers(stem):
    assert_answers("04-rigid-bar-stability", stem, EXPECTED[stem])
