"""The data that are typed inside the steps of a problem, put into words for a student's sheet."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

from mathsolve.course.statement.constants import (
    data_in,
    has_datum,
    has_number,
    is_stipulation,
    is_term,
    safety_factors,
    terms_of,
)
from mathsolve.derivation.derivation import Derivation
from mathsolve.derivation.kind import Key, read_keys
from mathsolve.derivation.running.entries import Outline, StepEntry
from mathsolve.derivation.step import Keys
from mathsolve.derivation.writing.statement import keyword
from mathsolve.document.prose import Prose, Words, as_prose, listed, prose
from mathsolve.maths.expr import Add, Call, Expr, Num, Op, Rel, Sym, eq, symbols_of
from mathsolve.maths.notation import Apply
from mathsolve.problem.fields import Field, match_word
from mathsolve.problem.names import is_name, normal_name

# How the working goes, or where a root is looked for, is no part of the question.
_NOT_DATA = frozenset({"samples", "seed", "between", "root", "derive", "design", "critical", "member", "for"})
_NOUNS = {
    "length": "the length",
    "ends": "the ends",
    "load": "the load",
    "yield": "the yield stress",
    "eccentricity": "the eccentricity",
    "bow": "the initial bow",
    "c": "the distance to the extreme fibre",
    "catalog": "the section",
    "at": "the centre",
    "rotate": "the counter-clockwise rotation",
    "margin": "the safety margin",
    "target": "the target probability of failure",
    "target_beta": "the target reliability index",
}
_IN_A_LIST = {
    "distributed": "distributed load",
    "catalog": "",
    "shape": "",
    "rotate": "turned counter-clockwise by",
    "roller": "roller reacting along",
    "rotational": "rotational stiffness",
}
_BY_NAME = {"points": "{0} at {1}", "supports": "{1} at {0}", "settlements": "{1} upward at {0}"}
_PREPOSITIONS = ("at", "from", "to", "between")
# A keyword that settles a value, with the words that show that a statement names it, and how to name it.
# Those that lay a model out, such as its members, are left to the figure.
_METHODS = {
    ("theory", "euler"): ("Euler", "Euler's formula whatever the slenderness"),
    ("method", "fosm"): ("FOSM|mean.value|second.moment", "the mean-value method (FOSM)"),
    ("method", "form"): ("(?-i:FORM)|first.order", "FORM"),
    ("method", "sorm"): ("SORM|second.order", "SORM"),
    ("method", "monte-carlo"): ("Monte.Carlo|sampl|simulat", "Monte Carlo sampling"),
    ("method", "sampling"): ("Monte.Carlo|sampl|simulat", "sampling"),
    ("system", "series"): ("series", "a series system"),
    ("system", "parallel"): ("parallel", "a parallel system"),
}
_SUBJECTS = {"reliability": "case"}


@dataclass
class Missing:
    """What a statement lacks. `taken` go into one sentence, "Take ... and ...", and `sentences` follow."""

    taken: list[Prose] = field(default_factory=list)
    sentences: list[Prose] = field(default_factory=list)


class StepData:
    """Gathers `missing`. The figure shows what is `labelled`, and gives the values of what is `stated`."""

    def __init__(self, derivation: Derivation, labelled: Collection[Expr], stated: Collection[Sym]) -> None:
        self._derivation, self._data = derivation, derivation.data
        self._labelled, self._stated = labelled, stated
        self._asked = {find.name for find in derivation.problem.find}
        self._givens = {given.name for given in derivation.problem.givens}
        self.missing = Missing()

    def add_steps(self, plan: Outline) -> None:
        for number, entry in enumerate(plan.entries, 1):
            if entry.kind.name == "let":
                for line in entry.field.items():
                    name, _, formula = (each.strip() for each in line.text().partition("="))
                    self.add_definition(normal_name(name), self.typed(replace(line, scalar=formula)))
            elif entry.kind.name == "solve":
                self._add_equations(entry)
            elif entry.kind.name == "choose":
                self._add_cases(entry)
            elif entry.kind.name not in ("require", "table", "text"):
                self._add_model(number, entry)
        for find in self._derivation.problem.find:
            value = self.typed(find.value) if find.value else None
            if value and find.is_verdict:
                self._add_criteria(find.name, value)
            else:
                self.add_definition(find.name, value)

    def typed(self, value: Field) -> Expr | None:
        """An expression as the author wrote it, or None for a keyword."""
        parsed = self._data.typed.get(value)
        return self._printable(parsed) if parsed else None

    def _printable(self, node: Expr) -> Expr:
        if isinstance(node, Sym):
            return self._symbol(node.name)
        node = node.map(self._printable)
        is_of_model = isinstance(node, Call) and node.name in self._derivation.names
        return Apply((Sym(node.name), *node.args)) if isinstance(node, Call) and is_of_model else node

    def _symbol(self, name: str) -> Sym:
        return self._derivation.names.authors.get(name, Sym(name))

    # Formulas

    def add_definition(self, name: str, formula: Expr | None) -> None:
        """State a formula that only sets a value, or whose name is in the figure. Else state its numbers."""
        symbol = self._symbol(name)
        if formula is None or symbol in self._stated:
            return
        if name in self._asked:
            is_stated = is_stipulation(formula) and self._rests_on_result(formula)
        else:
            is_stated = is_stipulation(formula) or symbol in self._labelled
        if is_stated:
            self.missing.taken.append((eq(symbol, formula),))
        else:
            self._add_values([name], [formula])

    def _add_criteria(self, name: str, condition: Expr) -> None:
        """A verdict's name is never printed. A limit such as `v < L/360` is kept whole."""
        comparisons = (each for each in condition.walk() if isinstance(each, Rel))
        if values := dict.fromkeys(value for each in comparisons for value in self._values_in([name], each)):
            self.missing.sentences.append(prose("For the check, use {}.", listed(values)))

    def _rests_on_result(self, formula: Expr) -> bool:
        """`P_cr/2` leaves the work to be done, but `P/2` would be the answer."""
        return any(each.name not in self._givens for each in formula.symbols)

    def _add_equations(self, entry: StepEntry) -> None:
        unstated = []
        for equation in filter(None, map(self.typed, entry.field.items())):
            if is_stipulation(equation) and self._rests_on_result(equation):
                self.missing.taken.append((equation,))
            else:
                unstated.append(equation)
        self._add_values([normal_name(each) for each in entry.kind.solves(entry.keys)], unstated)

    def _add_cases(self, entry: StepEntry) -> None:
        """A choice between numbers is a table of data, and is given whole."""
        name, keys = normal_name(entry.field.text()), entry.kind.keys[0].keys
        rows = [read_keys(each, keys) for each in entry.keys["cases"].items()]
        values = list(filter(None, (self.typed(row["value"]) for row in rows)))
        tests = [self.typed(row["when"]) if "when" in row else None for row in rows]
        if len(values) < len(rows) or symbols_of(values):
            self._add_values([name], list(filter(None, map(self.typed, entry.keys["cases"].scalars()))))
            return
        options = (
            prose("{} if {}", value, test) if test else prose("{} otherwise", value)
            for value, test in zip(values, tests, strict=True)
        )
        self.missing.sentences.append(prose("Take {} as {}.", self._symbol(name), listed(options)))

    def _add_values(self, names: list[str], formulas: list[Expr]) -> None:
        values = dict.fromkeys(value for formula in formulas for value in self._values_in(names, formula))
        words = [
            prose("the constant {}", each) if isinstance(each, Num) and not each.unit else each
            for each in values
        ]
        if words:
            sentence = prose("In finding {}, use {}.", listed(map(self._symbol, names)), listed(words))
            self.missing.sentences.append(sentence)

    def _values_in(self, names: list[str], formula: Expr) -> Iterator[Expr]:
        """A multiple such as `3*P` is kept whole where it is a side of an equation or a candidate."""
        is_limit = isinstance(formula, Rel) and "=" not in formula.ops and is_stipulation(formula)
        if is_limit or (isinstance(formula, Num) and formula.value and names[0] not in self._asked):
            yield formula
            return
        sides = formula.args if isinstance(formula, Op) and not isinstance(formula, Add) else ()
        for term in terms_of(formula):
            is_known = not any(each.name in names for each in term.symbols)
            is_multiple = has_datum(term) or (term in sides and has_number(term) and is_known)
            if term != formula and is_term(term) and is_multiple:
                yield term
            else:
                yield from (*data_in(term), *safety_factors(names[0], term))

    # Models

    def _add_model(self, number: int, entry: StepEntry) -> None:
        label = entry.common["as"].text() if "as" in entry.common else ""
        label = label or (entry.keys["member"].text().replace("-", "") if "member" in entry.keys else "")
        subject = f"{_SUBJECTS.get(entry.kind.name, entry.kind.name)} {label}" if label else ""
        self._add_keys(number, entry.keys, entry.kind.keys, subject)
        statement = self._derivation.problem.statement
        for (key, word), (sign, method) in _METHODS.items():
            is_chosen = key in entry.keys and match_word(entry.keys[key].scalar or "", [word])
            if is_chosen and not (statement and re.search(sign, statement.text(), re.IGNORECASE)):
                template = "For {0}, use {1}." if subject else "Use {1}."
                self.missing.sentences.append(prose(template, subject, method))

    def _add_keys(self, number: int, values: Keys, keys: tuple[Key, ...], subject: str) -> None:
        taken, lists = [], []
        for key in keys:
            value = values.get(key.name)
            if value is None or key.name in _NOT_DATA:
                continue
            if key.name == "planes":
                for axis, own in read_keys(value, key.keys).items():
                    plane = f"bending of {subject}" if subject else "bending"
                    inner = key.keys[0].keys
                    self._add_keys(number, read_keys(own, inner), inner, f"{plane} about the {axis} axis")
            elif value.scalar is not None:
                taken += [item] if (item := self._scalar(number, key.name, value)) else []
            elif key.name not in self._data.drawn.get(number, ()) and self._holds_data(value):
                lists.append((key, value))
        if subject and taken:
            self.missing.sentences.append(prose("For {}, take {}.", subject, listed(taken)))
        else:
            self.missing.taken += taken
        for key, value in lists:
            title = "Centre" if key.name == "at" else key.name[0].upper() + key.name[1:]
            template = "{0} of {1}: {2}." if subject else "{0}: {2}."
            self.missing.sentences.append(prose(template, title, subject, self._list(key, value)))

    def _scalar(self, number: int, key: str, value: Field) -> Prose:
        drawn, formula = self._data.drawn.get(number), self.typed(value)
        noun = _NOUNS.get(key, f"the {key.replace('_', ' ')}")
        if formula is None:
            is_given = normal_name(value.text()) in self._givens
            is_missing = key in ("ends", "catalog") and drawn is None and not is_given
            return prose("{} as {}", noun, keyword(value.text())) if is_missing else ()
        symbol = self._data.named.get((number, value))
        if symbol in self._stated or key in (drawn or ()):
            return ()
        if drawn is not None and symbol is None and formula in self._labelled:
            return ()
        is_multiple = key != "c" and any(is_term(each) and has_number(each) for each in terms_of(formula))
        if not (has_datum(formula) or is_multiple or symbol in self._labelled):
            return ()
        is_free = key not in _NOUNS and is_name(key) and key not in self._derivation.names.authors
        if symbol is None:
            return (eq(Sym(key), formula),) if is_free else prose("{} as {}", _NOUNS.get(key, key), formula)
        return prose("{} {}", noun, eq(symbol, formula)) if key in _NOUNS else (eq(symbol, formula),)

    def _holds_data(self, value: Field) -> bool:
        formulas = filter(None, map(self.typed, value.scalars()))
        return any(map(has_number, formulas)) or any(each.key == "catalog" for each in value.scalars())

    def _list(self, key: Key, value: Field) -> Prose:
        """`A at (0, 0); B at (4 m, 0)`, or `force 10 kN at B; couple M at C, direction cw`."""
        items: list[Words]
        if key.name == "at":
            items = [self._value(value)]
        elif key.name == "correlation":
            rows = (each.items() for each in value.items())
            items = [prose("{2} between {0} and {1}", *map(self._value, row)) for row in rows]
        elif value.entries is None or key.keys:
            items = [self._value(each) for each in value.items()]
        else:
            template = _BY_NAME.get(key.name, "{1} for {0}")
            items = [prose(template, name.text(), self._value(each)) for name, each in value.entries]
        return _joined(items, "; ")

    def _value(self, value: Field) -> Prose:
        if value.elements is not None:
            return prose("({})", _joined([self._value(each) for each in value.elements], ", "))
        if value.entries is None:
            word = self._derivation.names.words.get(normal_name(value.scalar or ""))
            return as_prose(self.typed(value) or keyword(word[0].text if word else value.scalar or ""))
        words: Prose = ()
        for key, each in value.entries:
            name = _IN_A_LIST.get(key.text(), key.text())
            name = "centroid at" if name == "at" and each.elements else name
            is_letter = len(name.partition("_")[0]) == 1
            joint = "" if not words else " " if name in _PREPOSITIONS else ", "
            lead = prose("{} = ", Sym(name)) if is_letter else f"{name} " if name else ""
            words += prose("{}{}{}", joint, lead, self._value(each))
        return words


def _joined(items: list[Words], separator: str) -> Prose:
    return tuple(
        part for index, item in enumerate(items) for part in prose("{}{}", separator * bool(index), item)
    )
