"""The house style, case by case."""

from fractions import Fraction

import pytest

from mathsolve.maths import notation as n
from mathsolve.maths.expr import PI, Add, Mul, Neg, Num, Pow, Sym, call, cases, eq, lift, rel, sqrt
from mathsolve.maths.units import unit
from mathsolve.render.maths import latex
from tests.render.samples import q

a, b, x, E, L, P, theta = map(Sym, ("a", "b", "x", "E", "L", "P", "theta"))


@pytest.mark.parametrize(
    ("name", "tex"),
    [
        ("sigma_Y", r"\sigma_Y"),
        ("Delta", r"\Delta"),
        ("DeltaT", r"\Delta T"),
        ("sigma_sigma_Y", r"\sigma_{\sigma_Y}"),
        ("mu_P_cr", r"\mu_{P_{\mathrm{cr}}}"),
        ("sigma_Y_AB", r"\sigma_{Y,AB}"),
        ("P_cr_AB", r"P_{\mathrm{cr},AB}"),
        ("F_BC", "F_{BC}"),
        ("I_xy", "I_{xy}"),
        ("x1", "x_1"),
        ("x_bar_1", r"\bar{x}_1"),
        ("e_hat", r"\hat{e}"),
        ("v''", "v''"),
        ("I_x'", "I_x'"),
        ("FS", r"\mathrm{FS}"),
        ("EI", "EI"),
        ("länge", r"\text{länge}"),
    ],
)
def test_names(name, tex):
    assert latex(Sym(name)) == tex


@pytest.mark.parametrize(
    ("number", "tex"),
    [
        (q("10.65e3", "mm^4"), r"10.65\times10^{3}\ \mathrm{mm^4}"),
        (q("1e-6"), "10^{-6}"),
        (q("29000000", "psi"), r"29\,000\,000\ \mathrm{psi}"),
        (q("5404"), "5404"),
        (q("2.000", "kN*m"), r"2.000\ \mathrm{kN{\cdot}m}"),
        (q("1.432", "m^-2"), r"1.432\ \mathrm{m^{-2}}"),
        (q("4", "in"), r"4\ \mathrm{in.}"),
        (q("4", "kip/in^2"), r"4\ \mathrm{kip/in^2}"),
        (q("30", "deg"), r"30^\circ"),
        (q("25", "%"), r"25\%"),
        (q("40", "degC"), r"40\ \mathrm{{}^\circ C}"),
        (q("5", "um"), r"5\ \mathrm{\mu m}"),
        (Num(Fraction(150), unit("in"), "150", typed="12 ft 6 in"), r"12\ \mathrm{ft}\ 6\ \mathrm{in.}"),
        (Num(Fraction(3, 2), unit("in"), "1.5", typed="1 1/2 in"), r"1\tfrac{1}{2}\ \mathrm{in.}"),
    ],
)
def test_quantities(number, tex):
    assert latex(number) == tex


@pytest.mark.parametrize(
    ("expr", "tex"),
    [
        (q("12", "mm") * q("22", "mm") ** 3, r"(12\ \mathrm{mm})(22\ \mathrm{mm})^3"),
        (q("3.2") * q("3.8", "kN"), r"(3.2)(3.8\ \mathrm{kN})"),
        (2 * q("3", "m"), r"2(3\ \mathrm{m})"),
        (Mul((q("1"), q("3", "m"))), r"(1)(3\ \mathrm{m})"),
        (PI**2 * E * Sym("I_x") / (2 * L) ** 2, r"\frac{\pi^2EI_x}{(2L)^2}"),
        (q("1.432") * Sym("mu_E"), r"1.432\,\mu_E"),
        (Add((q("-3") ** 2, Neg((q("-4"),)))), "(-3)^2 - (-4)"),
        (Add((a, q("-4"))), "a + (-4)"),
        (Sym("FS") * P, r"\mathrm{FS}\,P"),
        (lift(1) / 3 * L, r"\tfrac{1}{3}L"),
        (E / (L / a) ** 2, r"\frac{E}{(L/a)^2}"),
        (1 / (1 - P / a), r"\frac{1}{1 - P/a}"),
        (x ** (lift(3) / 2), "x^{3/2}"),
        (Pow((x, lift(1) / 3)), r"\sqrt[3]{x}"),
        (PI / 2 * sqrt(E / P), r"\frac{\pi}{2}\sqrt{\frac{E}{P}}"),
        (call("abs", x), r"\left|x\right|"),
        (call("log", x), r"\ln x"),
        (call("sin", theta) ** 2, r"\sin^2\theta"),
        (call("sin", q("30", "deg")), r"\sin 30^\circ"),
        (P * call("sin", theta) * call("cos", theta), r"P\sin\theta\cos\theta"),
        (call("sin", theta) * L, r"(\sin\theta)L"),
        (call("atan", a + b), r"\tan^{-1}(a + b)"),
        (call("Phi_inv", q("1e-6")), r"\Phi^{-1}(10^{-6})"),
        (call("min", a, b), r"\min(a,\ b)"),
        (call("diff", P, x), r"\frac{dP}{dx}"),
        (call("integrate", a * x, x, 0, L), r"\int_0^L ax\,dx"),
        (n.Derivative((Sym("v"), x), 2), r"\frac{d^2v}{dx^2}"),
        (n.Apply((Sym("v''"), lift(0))), "v''(0)"),
        (n.PlusMinus((a, sqrt(b))), r"a \pm \sqrt{b}"),
        (n.Row((n.Mark("ccw"), eq(n.Sum((Sym("M_A"),)), 0))), r"{+}{\circlearrowleft}\ \sum M_A = 0"),
        (n.Text("50% of a_b"), r"\text{50}{\%}\text{ of a}{\_}\text{b}"),
        (Sym("e", tex=r"\hat e") ** 2, r"\hat{e}^2"),
        (Sym("s", tex="L/r") ** 2, "(L/r)^2"),
        (
            cases((a, rel(a, "<=", b)), (b, None)),
            "\\begin{cases}\na & \\text{if }a \\le b \\\\\nb & \\text{otherwise}\n\\end{cases}",
        ),
    ],
)
def test_expressions(expr, tex):
    assert latex(expr) == tex


def test_a_line_of_text_has_slashes():
    assert latex(P * L / (2 * E), inline=True) == "PL/(2E)"


def test_a_number_that_was_never_rounded_is_not_printed():
    with pytest.raises(ValueError, match="rounded"):
        latex(Num(0.1 + 0.2))
