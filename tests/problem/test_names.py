import pytest

from mathsolve.problem.names import names_in, normal_name


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *[("σ_Y", "sigma_Y"), ("x₁₂", "x_12"), ("σ_₁", "sigma_1"), ("Iₓ", "I_x"), ("µ", "mu"), ("ϕ", "phi")],
        *[
            ("Δ", "Delta"),
            ("ω", "omega"),
            ("τ", "tau"),
            ("P_{cr,AB}", "P_cr_AB"),
            ("A′", "A'"),
            ("ȳ", "y_bar"),
        ],
    ],
)
def test_plain_spellings(typed, name):
    assert normal_name(typed) == name


def test_names_in_covers_what_an_expression_may_mean():
    assert names_in("2L + σ_Y²/v(2e-3x₁) + 2E $ (") >= {"L", "sigma_Y", "v", "x_1", "E"}
