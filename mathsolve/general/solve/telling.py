"""The parts of the working that every way of solving shares."""

from collections.abc import Sequence
from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import ORDINALS
from mathsolve.general.solve.working import Candidate, Search
from mathsolve.maths.expr import Expr, Sym, eq, symbols_of
from mathsolve.maths.plain import plain


def lead_in(w: Writer, lead: Telling) -> None:
    """Print the words and the laws that lead to a step, on their own."""
    w.show(*lead.after)
    w.heading(lead.heading)
    w.show(*filter(w.known, symbols_of(lead.law)))
    w.say("{}", w.late(lead.say))
    if laws := fresh(w, lead.law):
        w.equation(*laws)


def fresh(w: Writer, laws: Sequence[Expr]) -> tuple[Expr, ...]:
    """The laws, less any that the line before has just stated."""
    last = w.page.last_equation
    said = last.items[-1] if last else None
    return tuple(dict.fromkeys(law for law in laws if said is None or plain(w.printed(law)) != plain(said)))


def write_result(w: Writer, symbol: Sym, formula: Expr, lead: Telling) -> None:
    """`law    symbol = formula = numbers = result`, without a law that says the same as the formula."""
    same = (eq(symbol, formula), eq(formula, symbol))
    laws = [law for law in lead.law if law not in same]
    w.show(*(each for each in symbols_of(laws) if each not in formula.symbols and w.known(each)))
    w.show(*lead.after)  # Before the symbol has its value, which that working must not yet use.
    with w.scope.supposing({symbol: w.scope.apart_from(formula, symbol)}):
        w.result(
            symbol, formula, replace(lead, law=tuple(laws) if lead.heading or lead.say else fresh(w, laws))
        )


def write_roots(w: Writer, search: Search, lead: Telling, roots: Sequence[Candidate]) -> None:
    """Each real root in closed form, and why any is rejected."""
    real = [root for root in roots if root.real]
    if not real:
        lead_in(w, lead)
        w.say("This has no real root.")
    for root in real:
        write_result(w, search.x, root.formula, lead)
        lead = Telling(say="or")
    say_rejections(w, real)


def say_rejections(w: Writer, roots: Sequence[Candidate]) -> None:
    for index, root in enumerate(roots):
        if root.rejection:
            which = (
                "This root"
                if len(roots) == 1
                else f"The {(*ORDINALS, 'next')[min(index, len(ORDINALS))]} root"
            )
            w.say(which + " {} and is rejected.", root.rejection)
