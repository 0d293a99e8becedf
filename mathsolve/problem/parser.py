"""The expression parser. It builds the tree in the author's own order and evaluates nothing.

condition  = comparison {("and" | "or") comparison}
comparison = sum {("=" | "!=" | "<" | "<=" | ">" | ">=") sum}
sum        = term {("+" | "-") term}
term       = {"+" | "-"} power {("*" | "/" | nothing) signed}
signed     = {"+" | "-"} power
power      = atom ["^" signed]
atom       = quantity | name | name "(" arguments ")" | "(" condition ")"
"""

import re
from collections.abc import Callable, Container
from functools import lru_cache

from mathsolve.limits import MAX_BRACKET_DEPTH, MAX_EXPONENT, MAX_EXPRESSION_DEPTH
from mathsolve.maths.expr import (
    PI,
    Add,
    Call,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Op,
    Pow,
    Rel,
    Sym,
    is_condition,
    is_one,
    lift,
)
from mathsolve.problem.calls import checked_call, function_name
from mathsolve.problem.fields import Field
from mathsolve.problem.literals import read_alone, read_within
from mathsolve.problem.lost_powers import unless_flattened, warn_of_unbracketed_root
from mathsolve.problem.names import NAME_RULE, is_name
from mathsolve.problem.numbers import read_decimal
from mathsolve.problem.quantities import Warn, located
from mathsolve.problem.tokens import ExpressionError, Token, TokenStream, spelt, tokenize
from mathsolve.problem.unit_names import spelling, unknown_unit

_COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")
_ROOTS = {"√": "sqrt", "∛": "cbrt"}
_CLOSERS = {"(": ")", "[": "]"}


def parse_expression(field: Field, names: Container[str], warn: Warn) -> Expr:
    """The tree of a field's text. `names` settles whether a word after a number is a name or a unit."""
    text = field.text()
    with located(field):
        expr, warnings = _parse(text, frozenset([word for word in _words(text) if word in names]))
    for warning in warnings:
        warn(f"{field.where}: {warning}")
    return expr


@lru_cache(maxsize=4096)
def _words(text: str) -> frozenset[str]:
    return frozenset(token.text for token in tokenize(text) if token.kind == "name")


@lru_cache(maxsize=4096)
def _parse(text: str, names: frozenset[str]) -> tuple[Expr, tuple[str, ...]]:
    cursor = TokenStream(tokenize(text), names)
    expr: Expr | None = read_alone(cursor)
    if expr is None:
        cursor = TokenStream(cursor.tokens, names)
        expr = unless_flattened(text, cursor, _Parser(cursor).whole)
    match expr:
        case Mul((Num(value), Sym("mu"))) if value >= 10 and re.search(r"\d [µμ]$", text):
            cursor.warnings.append(
                f"{text} is read as a multiple of the name mu; for a strain, write {text[:-1]}microstrain"
            )
    return expr, tuple(dict.fromkeys(cursor.warnings))


def _depth(expr: Expr) -> int:
    level, depth = [expr], 0
    while level:
        level, depth = [arg for node in level if isinstance(node, Op) for arg in node.args], depth + 1
    return depth


def _too_deep(limit: int) -> ExpressionError:
    return ExpressionError(
        f"the expression is nested deeper than the limit of {limit} levels",
        "Name its parts in steps of their own.",
    )


def _product(factors: list[Expr]) -> Expr:
    return Mul(tuple(factors)) if len(factors) > 1 else factors[0]


def _bare(number: Num) -> Expr:
    """A small whole number or a typed fraction is the same node as in a formula built by code."""
    whole = number.text.isdecimal() and number.value < 1000
    is_plain = (whole or number.typed) and not number.unit
    return lift(number.value) if is_plain and not isinstance(number.value, float) else number


class _Parser:
    def __init__(self, cursor: TokenStream) -> None:
        self.cursor = cursor
        self.nesting = 0

    def whole(self) -> Expr:
        expr = self._condition()
        if not self.cursor.done:
            raise self._unexpected()
        if _depth(expr) > MAX_EXPRESSION_DEPTH:
            raise _too_deep(MAX_EXPRESSION_DEPTH)
        return expr

    def _nested(self, read: Callable[[], Expr]) -> Expr:
        self.nesting += 1
        if self.nesting > MAX_BRACKET_DEPTH:
            raise _too_deep(MAX_BRACKET_DEPTH)
        expr = read()
        self.nesting -= 1
        return expr

    def _condition(self, word: str = "or") -> Expr:
        parts: list[Expr] = []
        while not parts or (self.cursor.peek().text.lower() == word and self.cursor.take()):
            parts.append(self._condition("and") if word == "or" else self._comparison())
        if len(parts) == 1:
            return parts[0]
        if not all(map(is_condition, parts)):
            raise ExpressionError(
                f"'{word}' must join two comparisons", f"Write it as in a < b {word} b < c."
            )
        return Call(tuple(parts), word)

    def _comparison(self) -> Expr:
        sides, ops = [self._sum()], []
        while op := self.cursor.accept(*_COMPARISONS):
            ops.append(op)
            sides.append(self._sum())
        return Rel(tuple(map(_value, sides)), tuple(ops)) if ops else sides[0]

    def _sum(self) -> Expr:
        terms = [self._signed(self._term)]
        while sign := self.cursor.accept("+", "-"):
            term = _value(self._signed(self._term))
            terms.append(Neg((term,)) if sign == "-" else term)
        return Add(tuple(map(_value, terms))) if len(terms) > 1 else terms[0]

    def _signed(self, read: Callable[[], Expr]) -> Expr:
        if sign := self.cursor.accept("+", "-"):
            operand = _value(self._nested(lambda: self._signed(read)))
            return Neg((operand,)) if sign == "-" else operand
        return read()

    def _term(self) -> Expr:
        cursor = self.cursor
        start, factors, op = cursor.index, [self._power()], ""
        while True:
            if self._factor_follows():
                if op == "/":
                    raise self._ambiguous_divisor(start)
            elif not (op := cursor.accept("*", "/")):
                return _product(factors)
            factors[-1], factor = _value(factors[-1]), _value(self._signed(self._power))
            factors = [Div((_product(factors), factor))] if op == "/" else [*factors, factor]

    def _factor_follows(self) -> bool:
        """Whether a product goes on without a sign, as in `2L`, `2 pi` and `(a + b)(a - b)`."""
        cursor = self.cursor
        last, token = cursor.peek(-1), cursor.peek()
        if token.kind != "name" or token.text.lower() in ("and", "or"):
            return token.text in ("(", *_ROOTS)
        if token.text in cursor.names or token.text.lower() == "pi" or cursor.peek(1).text == "(":
            return True
        found = spelling(token)
        if found and not found.doubtful:
            remedy = f"Write the unit with each number, or multiply by (1 {token.typed})."
            raise ExpressionError(f"the unit {token.typed} must follow a plain number", remedy)
        after_number = last.kind in ("number", "fraction") and cursor.peek(-2).text != "^"
        if after_number and token.spaced and not function_name(token.text):
            raise unknown_unit(token.typed)
        return True

    def _ambiguous_divisor(self, start: int) -> ExpressionError:
        cursor = self.cursor
        head, middle = cursor.since(start), cursor.index
        self._power()
        tail = cursor.since(middle)
        top, _, bottom = head.rpartition("/")
        return ExpressionError(
            f"'{cursor.since(start)}' is ambiguous: {tail} could multiply or divide",
            f"Write {top.strip() or '...'}/({bottom.strip()}*{tail}) or ({head})*{tail}.",
        )

    def _power(self, exponent: bool = False) -> Expr:
        cursor = self.cursor
        start = cursor.index
        base = _bare(read_decimal(cursor)) if exponent and cursor.peek().kind == "number" else self._atom()
        if not cursor.accept("^"):
            return base
        power = _value(self._nested(lambda: self._signed(lambda: self._power(exponent=True))))
        size = power.args[0] if isinstance(power, Neg) else power
        if isinstance(size, Num) and size.value > MAX_EXPONENT:
            cause = f"the exponent in {cursor.since(start)} is larger than the limit of {MAX_EXPONENT}"
            raise ExpressionError(cause, "Check the exponent.")
        after = cursor.peek()
        if is_one(size):
            warn_of_unbracketed_root(cursor, start)
        last = cursor.peek(-1)
        if after.kind == "name" and not after.spaced and last.kind == "number" and last.typed.isascii():
            head = cursor.since(start)
            raise ExpressionError(
                f"'{head}{after.typed}' is ambiguous: {after.typed} could belong to the exponent",
                f"Write {head}*{after.typed}, or put the whole exponent in brackets.",
            )
        return Pow((_value(base), power))

    def _atom(self) -> Expr:
        cursor = self.cursor
        token = cursor.peek()
        if token.kind in ("number", "fraction"):
            return _bare(read_within(cursor))
        if token.kind == "name" and token.text[0] != "°":
            return self._named(cursor.take())
        if opener := cursor.accept(*_CLOSERS):
            inner = self._nested(self._condition)
            self._close(opener)
            return inner
        if sign := cursor.accept(*_ROOTS):
            number = cursor.peek().kind == "number"
            radicand = _bare(read_decimal(cursor)) if number else _value(self._nested(self._atom))
            return checked_call(_ROOTS[sign], (radicand,))
        raise self._unexpected()

    def _named(self, token: Token) -> Expr:
        cursor = self.cursor
        name, defined = token.text, token.text in cursor.names
        if name == "pi" or (name.lower() == "pi" and not defined):
            return PI
        if not is_name(name):
            raise ExpressionError(f"'{token.typed}' is not a name", NAME_RULE)
        function = None if defined and name != name.lower() else function_name(name)
        if cursor.accept("("):
            args = [_value(self._nested(self._condition))]
            while cursor.accept(","):
                args.append(_value(self._nested(self._condition)))
            self._close("(")
            return checked_call(function or name, tuple(args))
        argument_follows = cursor.peek().kind in ("name", "number") or cursor.peek().text == "^"
        if function and not defined and argument_follows:
            remedy = f"Write {function}(x), and {function}(x)^2 for its square."
            raise ExpressionError(f"{function} needs its argument in brackets", remedy)
        return Sym(name)

    def _close(self, opener: str) -> None:
        if self.cursor.done:
            text = spelt(self.cursor.tokens)
            raise ExpressionError(
                f"a bracket is never closed in '{text}'", f"Add the missing {_CLOSERS[opener]}."
            )
        if not self.cursor.accept(_CLOSERS[opener]):
            raise self._unexpected()

    def _unexpected(self) -> ExpressionError:
        cursor = self.cursor
        token, last, text = cursor.peek(), cursor.peek(-1), spelt(cursor.tokens)
        if token.kind == "end":
            return ExpressionError(
                f"the expression '{text}' ends too soon", "Complete it with a number or a name."
            )
        if token.text in _COMPARISONS and last.text in _COMPARISONS:
            remedy = "The comparisons are =, !=, <, <=, > and >=."
        elif token.text in _CLOSERS.values():
            remedy = "Check that the brackets pair up and that each holds a value."
        elif token.text == ",":
            remedy = "Give one value here. Write a list as [a, b]."
        elif token.kind == "op":
            remedy = "Check for a missing value or a stray sign."
        else:
            remedy = "Put an operator such as * before it."
        place = f"after '{last.typed}'" if last.typed else "at the start"
        return ExpressionError(f"unexpected '{token.typed or token.text}' {place} in '{text}'", remedy)


def _value(expr: Expr) -> Expr:
    if is_condition(expr):
        raise ExpressionError(
            "a comparison cannot be used as a value", "Use a choose step for a value with cases."
        )
    return expr
