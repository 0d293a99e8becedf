"""Saying how each comparison came out: which option governs, and on what grounds."""

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.derivation.known.verdict import Verdict
from mathsolve.derivation.writing.page_writer import PageWriter
from mathsolve.document.notes import at_means, supposed
from mathsolve.document.prose import Prose, Words, listed, plain_text, prose
from mathsolve.maths.algebra import is_choice
from mathsolve.maths.conditions import conditions, links, option, options
from mathsolve.maths.evaluate import compare
from mathsolve.maths.expr import Call, Cases, Expr, Neg, Num, Rel, Sym, eq, is_zero, rel
from mathsolve.maths.numerals import rounded
from mathsolve.maths.plain import plain


def tell_choices(w: PageWriter, symbol: Sym, written: Expr, telling: Telling) -> tuple[list[Expr], Expr]:
    """Say the decisions in a formula. Gives the links that lead its line, and the formula that is left."""
    if w.scope.is_tried_later(symbol) if symbol in w.scope.definitions else False:
        return [], written
    taken = _take(w, symbol, written, telling.branches)
    if isinstance(taken, Cases):
        _tell_open_cases(w, taken, telling.branches)
    if not w.known(taken):
        taken = w.scope.resolved(taken, at_means=True)
    spelt_out = taken == written or isinstance(written, Cases) or telling.branches
    compared = is_choice(written) and isinstance(taken, Sym)
    return [] if spelt_out or compared else [written], taken


def _take(w: PageWriter, symbol: Sym, expr: Expr, branches: tuple[Branch, ...]) -> Expr:
    if not isinstance(expr, Cases):
        expr = expr.map(lambda child: _take(w, symbol, child, ())) if _holds_choice(expr) else expr
    if not is_choice(expr):
        return expr
    verdict = w.scope.verdict(expr)
    if verdict.option is None:
        return expr
    index = verdict.option
    winner = option(expr, index)
    branch = branches[index] if branches else Branch()
    w.branches[symbol.name] = branch.name or plain(winner)
    if isinstance(expr, Cases):
        say_since(w, conditions(expr, index), verdict, branch.outcome)
        w.say("{}", branch.remark or ("" if branch.outcome else "Hence"))
    else:
        _show_candidates(w, options(expr))
        tie = w.known(expr) and all(
            compare(w.scope.value(winner), w.scope.value(o)) == 0 for o in options(expr)
        )
        if tie:
            w.say("The candidates are equal: {}.", eq(*options(expr)))
        elif verdict.basis == "numbers" and _are_on_the_page(w, options(expr)):
            compared = (
                comparison(w, link) for reason in conditions(expr, index) for link in _parts(w, reason)
            )
            brief = listed(rel(each.args[0], each.ops[1], each.args[2]) for each in compared)
            w.say("Since {}, {}.", brief, _governing(winner, branch))
        else:
            say_since(w, conditions(expr, index), verdict, _governing(winner, branch))
    return _take(w, symbol, winner, ())


def _are_on_the_page(w: PageWriter, candidates: tuple[Expr, ...]) -> bool:
    """Whether the reader has just seen these results, in one unit and with figures that tell them apart."""
    results = all(
        isinstance(each, Sym) and each in w.lines.units and w.scope.definitions[each].step
        for each in candidates
    )
    numbers = {w.lines.number(each) for each in candidates} if results else set()
    return len(numbers) == len(candidates) and len({each.unit for each in numbers}) == 1


def _governing(winner: Expr, branch: Branch) -> Words:
    if not branch.outcome or "govern" in plain_text(branch.outcome):
        return branch.outcome or prose("{} governs", winner)
    return prose("{} governs: {}", winner, branch.outcome)


def _holds_choice(expr: Expr) -> bool:
    return any(map(is_choice, expr.walk()))


def _is_simple(expr: Expr) -> bool:
    return isinstance(expr, Sym | Num) or (isinstance(expr, Neg) and isinstance(expr.args[0], Sym | Num))


def _show_candidates(w: PageWriter, candidates: tuple[Expr, ...]) -> None:
    """Work out each side of a comparison that is more than a name."""
    for candidate in candidates:
        worth_it = not _is_simple(candidate) and candidate.symbols and w.known(candidate)
        if worth_it and w.once(("side", candidate, w.scope.value(candidate))):
            w.equation(eq(*w.chain(candidate)))


def say_since(w: PageWriter, reasons: list[Expr], verdict: Verdict, outcome: Words) -> None:
    """The sentence "Since a < b, outcome.", with the values or the grounds of the comparison.

    With no outcome, it only states them.
    """
    grounds = listed(verdict.cited) if verdict.cited else show_grounds(w, reasons)
    if verdict.basis == "means" and not verdict.cited:
        opening, ending = "At the mean values {}", ", so {}."
    elif verdict.basis == "trial" and not verdict.cited:
        opening, ending = "Suppose that {}, which is checked below", ". Then {}."
    else:
        opening, ending = "Since {}" if outcome else "Here {}", ", {}."
    w.say(opening + (ending if outcome else "."), grounds, outcome)


def show_grounds(w: PageWriter, reasons: list[Expr]) -> Prose:
    """Work out the sides of true conditions, and give the conditions with their values."""
    parts = [part for reason in reasons for part in _parts(w, reason)]
    _show_candidates(w, tuple(side for part in parts for side in part.args))
    return listed(at_means(comparison(w, part)) for part in parts)


def _parts(w: PageWriter, condition: Expr) -> list[Rel]:
    """The plain comparisons by which a true condition is true."""
    if isinstance(condition, Rel):
        return links(condition)
    assert isinstance(condition, Call)
    holding = [part for part in condition.args if w.scope.verdict(part).truth is not False]
    return [link for part in holding[: 1 if condition.name == "or" else None] for link in _parts(w, part)]


def comparison(w: PageWriter, link: Rel) -> Rel:
    """`a = 3 kN < b = 5 kN`: a comparison with its values, in one unit and with figures enough to differ."""
    left, right = link.args
    scope = w.scope
    if scope.free(link):
        strict = rel(left, link.ops[0].rstrip("="), right) if link.ops[0] in ("<=", ">=") else link
        return strict if scope.verdict(strict).truth else link
    a, b = scope.value(left), scope.value(right)
    op = "<=>"[compare(a, b) + 1]
    unit = w.lines.unit_of(right if is_zero(left) or (isinstance(right, Num) and right.unit) else left)
    for extra in range(12):
        one, other = (
            w.lines.number(side, unit, extra)
            if w.known(side)
            else rounded(value, unit, w.display.digits + extra)
            for side, value in ((left, a), (right, b))
        )
        if op == "=" or one.value != other.value:
            break
    first = [left] if _is_literal(left, one) else [left, one]
    second = [right] if _is_literal(right, other) else [right, other]
    return Rel((*first, *second), (*["="] * (len(first) - 1), op, *["="] * (len(second) - 1)))


def _is_literal(side: Expr, shown: Num) -> bool:
    number = side.args[0] if isinstance(side, Neg) else side
    return isinstance(number, Num) and (number.unit == shown.unit or is_zero(number))


def _tell_open_cases(w: PageWriter, choice: Cases, branches: tuple[Branch, ...]) -> None:
    for (_, condition), branch in zip(choice.cases, branches, strict=False):
        opening = prose("If {}", supposed(condition)) if condition else "Otherwise"
        if branch.outcome:
            w.say("{}, {}.", opening, branch.outcome)
        elif branch.remark:
            w.say("{}: {}", opening, branch.remark)
