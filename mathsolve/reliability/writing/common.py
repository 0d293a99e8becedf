"""Pieces of working that every method shares."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, stands_for, supposed
from mathsolve.document.prose import Prose, by_count, listed, prose
from mathsolve.maths.algebra import is_choice
from mathsolve.maths.expr import ZERO, Add, Expr, Neg, Num, Root, Sym, add, eq, rel, size
from mathsolve.maths.notation import Row, Subscript
from mathsolve.maths.numerals import exact, rounded
from mathsolve.maths.units import NO_UNIT, PERCENT, Unit
from mathsolve.reliability.question import Correlation, Question, among, topic

_GROWTH_ALLOWED = 12
_WITHIN_A_SENTENCE = 32
SHORT = 40
"""The size of a formula that still fits a line with its numbers put in."""
LONG = 130
"""The size of a formula beyond which it is not printed."""


def bare_number(w: Writer, value: float, unit: Unit = NO_UNIT, fewer: int = 0) -> Expr:
    """An SI value as a bare number of `unit`, with `fewer` figures than a result has."""
    return w.bare(rounded(value, unit, max(w.display.digits - fewer, 1)))


def cell(w: Writer, value: float, unit: Unit = NO_UNIT, fewer: int = 0) -> Expr:
    """A bare number for a table, marked for the proofreader with the value that it was rounded from."""
    return stands_for(bare_number(w, value, unit, fewer), Num(value), unit)


def stated(name: Expr, value: float, shown: Expr) -> Expr:
    """`name = shown`, for a number that a numerical method found and that the solution does not define."""
    return explained(eq(name, shown), {name: Num(value)})


def decimals(value: float, places: int = 3) -> Num:
    """A number to so many decimal places, for coordinates and cosines, whose small values are noise."""
    text = f"{value:.{places}f}"
    return Num(Fraction(text), text=text, rounded=True) if float(text) else Num(Fraction(0), text="0")


def in_decimals(value: float, places: int = 3, unit: Unit = NO_UNIT) -> Expr:
    """`decimals` for a table or a figure, marked for the proofreader. What rounds to 0 is an exact 0."""
    shown = decimals(float(value / unit.scale), places)
    return stands_for(shown, Num(float(value)) if shown.value else ZERO, unit)


def percentage(share: float) -> Num:
    return rounded(share, PERCENT, 2)


def count(number: int) -> Num:
    """A whole number in full, unless it is a large round one."""
    short = exact(Fraction(number), longest=3)
    return Num(Fraction(number), text=str(number)) if short.rounded or number < 10**6 else short


def sub(letter: str, index: Expr) -> Subscript:
    return Subscript((Sym(letter), index))


def variables_named(variables: Sequence[Sym], correlations: Sequence[Correlation], kind: str = "") -> Prose:
    """`the independent normal variables E and P`, or the same with their correlations."""
    pairs = among(correlations, variables)
    if pairs:
        named = prose("the {1} variables {0}" if kind else "the variables {0}", listed(variables), kind)
        phrase = by_count(len(pairs), "{} (with the correlation {})", "{} (with the correlations {})")
        return prose(phrase, named, listed(map(_correlation_named, pairs)))
    if kind:
        phrase = by_count(len(variables), "the {1} variable {0}", "the independent {1} variables {0}")
    else:
        phrase = by_count(len(variables), "the variable {0}", "the independent variables {0}")
    return prose(phrase, listed(variables), kind)


def _correlation_named(pair: Correlation) -> Prose:
    if isinstance(pair.rho, Sym):
        return prose("{} between {} and {}", pair.rho, pair.one, pair.other)
    name = sub("rho", Row((pair.one, pair.other), ","))
    return (explained(eq(name, pair.rho), {name: pair.rho}),)


def write_limit_state(w: Writer, question: Question) -> None:
    """The heading, what failure is, and each margin in the basic variables."""
    label = topic(question.step)
    if not w.once(("limit state", question.letters, question.system, tuple(question.free))):
        return
    w.heading(f"Limit state {label}".strip())
    tests = [supposed(rel(letter, "<", ZERO)) for letter in question.letters]
    every = map(partial(_margin_chain, w, question), question.letters, question.margins)
    chains = [eq(*chain) for chain in every if len(chain) > 1]
    opening = prose("Failure occurs when {}", tests[0])
    if question.system:
        when = listed(tests, "or" if question.system == "series" else "and")
        opening = prose("The {} system fails when {}", question.system, when)
    if all(size(chain) <= _WITHIN_A_SENTENCE for chain in chains):
        w.say("{}, where {}." if chains else "{}.", opening, listed(chains))
    else:
        w.say("{}, where", opening)
        for chain in chains:
            w.equation(chain)
    choices = filter(is_choice, (n for each in question.margins for n in question.written_out(each).walk()))
    if question.method != "fosm" and any(map(w.scope.randoms, choices)):
        w.say("The choice is made anew for every value of the random variables.")


def _margin_chain(w: Writer, question: Question, letter: Sym, margin: Expr) -> list[Expr]:
    links: list[Expr] = [letter] if letter == margin else [letter, margin]
    full = question.written_out(margin)
    if full.nodes(Root) or size(full) > LONG:
        return links
    if any(map(is_choice, full.walk())) or w.scope.resolved(full, at_means=True) != full:
        return [*links, full] if full != margin else links
    if letter == margin or (full == margin and not w.lines.operands(margin)):
        return links
    final = w.lines.numbers(reduced(w, margin), w.lines.system(full))
    return links if w.printed(final) == w.printed(margin) else [*links, final]


def reduced(w: Writer, term: Expr) -> Expr:
    """In the open symbols, term by term, with the known parts worked out. Names stay if that is long."""
    if isinstance(term, Add):
        total = add(*(reduced(w, each) for each in term.args))
        constants = [each for each in total.args if w.known(each)] if isinstance(total, Add) else []
        return w.lines.gathered(total) if len(constants) > 1 else total
    if isinstance(term, Neg):
        inner = reduced(w, term.args[0])
        return add(*(-each for each in inner.args)) if isinstance(inner, Add) else -inner
    full = w.lines.reduced(term)
    return full if size(full) <= size(term) + _GROWTH_ALLOWED else w.lines.gathered(term)


def write_briefly(w: Writer, symbol: Sym) -> None:
    """Print a result. The numbers are not put into a long formula, and a very long one is left out."""
    formula = w.scope.written(symbol)
    assert formula is not None
    if (size(formula) <= SHORT or not w.known(symbol)) and not formula.nodes(Root):
        w.result(symbol)
        return
    w.show(formula)
    w.mark_shown(symbol)
    shown = [formula] if size(formula) <= LONG and not formula.nodes(Root) else []
    w.equation(eq(symbol, *shown, *([w.number(symbol)] if w.known(symbol) else [])))
