"""Short ways to write a beam problem."""

SYMBOLS = (
    "{w: symbol(kN/m), P: symbol(kN), C: symbol(kN*m), F: signed(kN), L: symbol(m), a: symbol(m), "
    "x: symbol(m), d: symbol(mm), E: symbol(GPa), I: symbol(mm^4)}"
)
NUMBERS = {"w": "10 kN/m", "P": "20 kN", "L": "6 m", "a": "2 m", "E": "200 GPa", "I": "80e6 mm^4"}

SIMPLE = "points: {A: 0, B: L}, supports: {A: pin, B: roller}, EI: E*I"
CANTILEVER = "points: {A: 0, B: L}, supports: {A: fixed}, EI: E*I"
PROPPED = "points: {A: 0, B: L}, supports: {A: fixed, B: roller}, EI: E*I"
BUILT_IN = "points: {A: 0, B: L}, supports: {A: fixed, B: fixed}, EI: E*I"
TWO_SPANS = "points: {A: 0, B: L, D: 2*L}, supports: {A: pin, B: roller, D: roller}, EI: E*I"
OVERHANG = "points: {A: 0, B: L, D: L + a}, supports: {A: pin, B: roller}, EI: E*I"
UNIFORM = "{distributed: w, from: A, to: B}"
AT_A = "{force: P, at: a}"


def numbers(**changes):
    return "{" + ", ".join(f"{name}: '{value}'" for name, value in (NUMBERS | changes).items()) + "}"


def problem(beam, loads, find, given=None, then="", assume=""):
    """The beam is on line 3, and a later step on line 4."""
    steps = f"  - beam: {{{beam}, loads: [{loads}]}}\n" + (f"  - {{{then}}}\n" if then else "")
    text = f"given: {given or numbers()}\nsteps:\n{steps}find: {{{find}}}\n"
    return text + (f"assume: [{assume}]\n" if assume else "")
