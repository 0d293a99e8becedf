"""Making a statement complete in itself, for a student who does not see the solution.

A given counts as stated by its name, never by its value: another quantity may happen to be equal to it.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from mathsolve.course.statement.step_data import StepData
from mathsolve.derivation.derivation import Derivation
from mathsolve.derivation.running.entries import Outline
from mathsolve.derivation.running.run import Derived
from mathsolve.derivation.writing.statement import described, keyword
from mathsolve.document.blocks import Paragraph, maths_in_figures
from mathsolve.document.prose import Markdown, Prose, listed, prose
from mathsolve.document.solution import Solution
from mathsolve.maths.expr import Expr, Num, Rel, Sym, eq, symbols_of
from mathsolve.maths.plain import plain
from mathsolve.problem.names import names_in
from mathsolve.recursion import deep_recursion

_TYPESETTING = re.compile(r"\\(?:text|mathrm)\b|\\[,;! ]|[\s${}~\\*]")


@deep_recursion()
def with_all_data(solution: Solution, worked: Derived) -> Solution:
    """Add "Take h = 1.2 m." for the data that neither the text nor the figure gives."""
    text, *rest = solution.statement
    derivation, plan = worked.derivation, worked.plan
    problem, authors = derivation.problem, derivation.names.authors
    assert isinstance(text, Paragraph)
    labels = list(maths_in_figures(rest))
    stated = {each.args[0] for each in labels if isinstance(each, Rel) and isinstance(each.args[-1], Num)}
    if not problem.statement:
        stated.update(derivation.literals, (authors.get(given.name, Sym("")) for given in problem.givens))
    steps = StepData(
        derivation, {*labels, *symbols_of(labels)}, {each for each in stated if isinstance(each, Sym)}
    )
    missing, asked = steps.missing, {find.name for find in problem.find}
    known = _filled_in(derivation, text) | _dimensions(derivation, plan)
    for given in (each for each in problem.givens if each.name not in known):
        symbol = authors.get(given.name)
        if symbol is None:
            word = keyword(derivation.names.words[given.name][0].text)
            missing.taken.append(prose("the {} as {}", given.name.replace("_", " "), word))
            continue
        definition = derivation.scope.definitions[symbol]
        if given.name in asked and definition.formula and definition.formula.symbols:
            steps.add_definition(given.name, definition.formula)
        elif (definition.formula or definition.random) and symbol not in stated:
            is_number = isinstance(definition.formula, Num)
            if not (is_number and _is_typed_out(derivation, plain(eq(symbol, definition.formula or symbol)))):
                missing.taken.append(described(derivation, given, symbol))
    steps.add_steps(plan)
    sentences = [prose("Take {}.", listed(dict.fromkeys(missing.taken)))] if missing.taken else []
    sentences += dict.fromkeys(missing.sentences)
    if assumed := listed(_assumptions(derivation)):
        sentences.append(prose("Assume that {}.", assumed))
    added: Prose = tuple(part for sentence in sentences for part in (" ", *sentence))[1:]
    return replace(solution, statement=(text, Paragraph(added), *rest)) if added else solution


def _filled_in(derivation: Derivation, text: Paragraph) -> set[str]:
    """The givens that the statement prints with `{{name}}`, and the parameters of the random ones."""
    filled = {name for part in text.text if isinstance(part, Markdown) for name, _ in part.values}
    symbols = filter(None, map(derivation.names.authors.get, filled))
    variables = filter(None, (derivation.scope.definitions[each].random for each in symbols))
    parameters = (each for variable in variables for each in variable.parameters.values())
    return filled | {
        each.name for each in parameters if isinstance(each, Sym) and not derivation.scope.free(each)
    }


def _dimensions(derivation: Derivation, plan: Outline) -> set[str]:
    """The givens that serve only to size a figure which is dimensioned in numbers, and so go unnamed."""
    problem = derivation.problem
    drawn: set[str] = set()
    elsewhere = [each.text() for each in (problem.statement, *problem.assume) if each]
    elsewhere += [each.value.text() for each in problem.find if each.value]
    for number, entry in enumerate(plan.entries, 1):
        fields = [each for value in (entry.field, *entry.keys.values()) for each in value.scalars()]
        if number in derivation.data.drawn_in_numbers:
            typed = filter(None, (derivation.data.typed.get(each) for each in fields if each.key != "rotate"))
            drawn.update(each.name for each in symbols_of(typed))
        else:
            elsewhere += [each.scalar or "" for each in fields]
    if drawn and problem.statement:
        elsewhere[0] = " ".join(re.findall(r"\$[^$]*\$", elsewhere[0]))
    formulas = (
        given.value for given in problem.givens if isinstance(given.value, Expr) and given.name not in drawn
    )
    return drawn.difference(*map(names_in, elsewhere), (each.name for each in symbols_of(formulas)))


def _is_typed_out(derivation: Derivation, relation: str) -> bool:
    """Whether the statement has this very relation, such as `E = 200 GPa`, however it is typeset."""
    statement = derivation.problem.statement
    gap = f"(?:{_TYPESETTING.pattern})*"
    spelt = gap.join(map(re.escape, _TYPESETTING.sub("", relation)))
    return bool(statement and re.search(rf"(?<![\w'^{{/]){spelt}(?![\w^/·*]|[.,]\d)", statement.text()))


def _assumptions(derivation: Derivation) -> Iterator[Expr]:
    """The conditions of `assume` that hold symbols, and that the statement does not already give."""
    lines = {each.where for each in derivation.problem.assume}
    for guard in (each for each in derivation.conditions.assumed if each.where in lines):
        with derivation.scope.as_if({}):
            is_open = derivation.scope.free(guard.condition)
        if is_open and not _is_typed_out(derivation, plain(guard.condition)):
            yield guard.condition
