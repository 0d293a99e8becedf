import pytest

from mathsolve.errors import InputError
from mathsolve.maths.expr import Sym
from tests.problem.helpers import parse, shape


def rows(table):
    return [tuple(cell.strip() for cell in line.split(" => ")) for line in table.strip().splitlines()]


TREES = """
a - b + c => (add a (neg b) c)
a - (b - c) => (add a (neg (add b (neg c))))
a/b*c => (mul (div a b) c)
a*b/c => (div (mul a b) c)
a/b/c => (div (div a b) c)
a*(b*c) => (mul a (mul b c))
1/2*x => (mul (div 1 2) x)
1*x + 0 => (add (mul 1 x) 0)
-a*b => (neg (mul a b))
a*-b => (mul a (neg b))
-a^2 => (neg (pow a 2))
-2^2 => (neg (pow 2 2))
a^b^c => (pow a (pow b c))
a**-2*b => (mul (pow a (neg 2)) b)
a^1/2 => (div (pow a 1) 2)
[a + b]*c => (mul (add a b) c)
2L => (mul 2 L)
2 L => (mul 2 L)
2L^2 => (mul 2 (pow L 2))
2L/3 => (div (mul 2 L) 3)
2E => (mul 2 E)
2E-3 => 2e-3
2E - 3 => (add (mul 2 E) (neg 3))
2(a + b)(a - b) => (mul 2 (add a b) (add a (neg b)))
2πa => (mul 2 PI a)
π² E I/L² => (div (mul (pow PI 2) E I) (pow L 2))
π²E => (mul (pow PI 2) E)
½ a => (mul (div 1 2) a)
√(a) + √2 => (add (sqrt a) (sqrt 2))
a·b − c÷x => (add (mul a b) (neg (div c x)))
σ_Y + x₁ + I_{x} + a' => (add sigma_Y x_1 I_x a')
lambda*N*S => (mul lambda N S)
2q => (mul 2 q)
ln(a) + SQRT(b) + arctan(c) + log10(x) => (add (log a) (sqrt b) (atan c) (log10 x))
phi(a) + Phi(a) + Φ(a) => (add (phi a) (Phi a) (Phi a))
diff(a, x, 2) => (diff a x 2)
integrate(a,x,0,1) => (integrate a x 0 1)
max(2,500) => (max 2 500)
v(5 m) => (v <5 m>)
0 < x ≤ L => (<,<= 0 x L)
a == b => (= a b)
a < b or a ≠ 2 AND b ≥ c => (or (< a b) (and (!= a 2) (>= b c)))
2 m*L => (mul <2 m> L)
10 kN/m*L => (mul <10 kN/m> L)
3 m/2 => (div <3 m> 2)
4 kip*ft/S => (div <4 kip*ft> S)
5 m^2*a => (mul <5 m^2> a)
(2 m)^2 => (pow <2 m> 2)
2 kN/L => (div <2 kN> L)
2 kN/(m*K)*a => (mul <2 kN/m/K> a)
2 kN/(a*b) => (div <2 kN> (mul a b))
2 kN*sec(a) => (mul <2 kN> (sec a))
P/2 m => (div P <2 m>)
-5 mm => <-5 mm>
-5 mm + a => (add (neg <5 mm>) a)
2 m-a => (add <2 m> (neg a))
2 m-3 mm => (add <2 m> (neg <3 mm>))
a - 3/4 in => (add a (neg <0.75 in>))
a + 12 ft 6 in => (add a <150 in>)
12 ft - 6 in => (add <12 ft> (neg <6 in>))
1-1/2 => (add 1 (neg (div 1 2)))
29×10^6 psi*I => (mul <29e6 psi> I)
a*10^3 N => (mul a <1e3 N>)
a/2*10^3 => (mul (div a 2) (pow 10 3))
a/-5*10^2 => (mul (div a (neg 5)) (pow 10 2))
√2*10^2 => (mul (sqrt 2) (pow 10 2))
2*10^a => (mul 2 (pow 10 a))
2*10^2^3 => (mul 2 (pow 10 (pow 2 3)))
12e-6/°C*a => (mul <12e-6 1/degC> a)
sin(30°) => (sin <30 deg>)
5 %*a => (mul <5 %> a)
"""


@pytest.mark.parametrize(("text", "tree"), rows(TREES))
def test_the_tree_keeps_what_was_written(text, tree):
    assert shape(parse(text)) == tree


BESIDE_NAMES = """
5 m => <5 m>
9.81 m/s^2 => <9.81 m/s^2>
12kN/m => <12 kN/m>
5m => (mul 5 m)
3h => (mul 3 h)
3 h => (mul 3 h)
2 M => (mul 2 M)
2/K => (div 2 K)
2 1/K*h => (mul <2 1/K> h)
2*m*g => (mul 2 m g)
2 [m]*g => (mul <2 m> g)
2 metres*h => (mul <2 m> h)
(5 kg)*g => (mul <5 kg> g)
"""


@pytest.mark.parametrize(("text", "tree"), rows(BESIDE_NAMES))
def test_units_that_are_also_names(text, tree):
    assert shape(parse(text, "m g s h K M")) == tree


@pytest.mark.parametrize(
    ("text", "as_name", "as_unit"),
    [("2 m + h", "2*m", "2 [m]"), ("h*3 kN/m", "(3 kN)/m", "3 [kN/m]"), ("5 kg*g", "(5 kg)*g", "5 [kg*g]")],
)
def test_a_clash_offers_two_spellings_that_both_read(text, as_name, as_unit):
    with pytest.raises(InputError, match="ambiguous") as caught:
        parse(text, "m g h")
    assert as_name in caught.value.remedy
    assert as_unit in caught.value.remedy
    assert parse(as_name, "m g h").symbols
    assert parse(f"h*{as_unit}", "m g h").symbols == (Sym("h"),)


REFUSED = r"""
1/2L => 1/\(2\*L\) or \(1/2\)\*L
1/2 L => ambiguous
P/E I => ambiguous
1/2(a + b) => ambiguous
a^2b => ambiguous
P/2×10^3 => ambiguous
P/3/4 in => ambiguous
a + 1-1/2 in => ambiguous
12 ft-6 in => sum or a difference
2 furlongs => unknown unit 'furlongs'
2 mPa => milli
(a + b) mm => must follow a plain number
2^3 m => must follow a plain number
5 m^a => power of a unit
5 W/m K => multiplies or divides
5 m^99 => limit
sin a => brackets
sin^2(a) => brackets
sqrt(a, b) => sqrt cannot take 2
min(a) => min cannot take 1
integrate(a, x, 0) => cannot take 3
(a + b => never closed
a + b) => unexpected '\)'
a + => ends too soon
a 2 => operator
1.2.3 => not a number
1,00,0 => not a number
a =< b => comparisons are
a and b => two comparisons
(a < b)*2 => cannot be used as a value
|a| => abs
\sigma => LaTeX
__import__("os") => character '_'
a.b => unexpected '.'
größe => not a name
1e999 => too large
1e-99999999999 => too large or too small
9^99999 => limit
"""


@pytest.mark.parametrize(("text", "message"), rows(REFUSED))
def test_refusals_give_the_line_the_cause_and_a_remedy(text, message):
    with pytest.raises(InputError, match=message) as caught:
        parse(text)
    assert str(caught.value).startswith("p.yaml:7: ")
    assert caught.value.remedy


@pytest.mark.parametrize(
    "text",
    [
        "(" * 500 + "a" + ")" * 500,
        "-" * 999 + "a",
        "a^" * 999 + "a",
        "a/" * 999 + "a",
        "a+" * 9999,
        "9" * 999,
    ],
)
def test_limits(text):
    with pytest.raises(InputError, match="limit"):
        parse(text)


def test_a_repeated_parse_shares_its_tree_and_still_warns():
    warnings = []
    assert parse("max(2,500 N, P)", warnings=warnings) is parse("max(2,500 N, P)", warnings=warnings)
    assert [each.split(";")[0] for each in warnings] == ["p.yaml:7: 2,500 is read as 2500"] * 2


def test_the_memory_tells_sets_of_names_apart():
    assert [shape(parse("2m", names)) for names in ("", "m", "")] == ["<2 m>", "(mul 2 m)", "<2 m>"]


def test_a_comma_that_might_part_two_arguments_warns():
    warnings = []
    assert shape(parse("max(0,5, a)", warnings=warnings)) == "(max 0.5 a)"
    assert "decimal comma" in warnings[0]
