"""From a finished derivation to a `Solution`: choosing what the answers need, and writing it in order."""

from dataclasses import replace

from mathsolve.derivation.definition import Definition, Passage
from mathsolve.derivation.derivation import Derivation
from mathsolve.derivation.finishing.answers import answer, compared
from mathsolve.derivation.finishing.figures import FigureEditor
from mathsolve.derivation.finishing.marks import mark_answers
from mathsolve.derivation.finishing.order import move_up_strays
from mathsolve.derivation.proofreader import Proofreader
from mathsolve.derivation.proofreader.claims import claim_of_answer, claims_of
from mathsolve.derivation.running.run import Derived, reported
from mathsolve.derivation.writer import Writer
from mathsolve.derivation.writing.choices import comparison
from mathsolve.derivation.writing.page import Page
from mathsolve.derivation.writing.statement import (
    authored,
    given_value,
    letters,
    list_of_givens,
    made_up_statement,
)
from mathsolve.document.blocks import Block, Equation, Image, Paragraph, heading_of, maths_in_figures
from mathsolve.document.notes import at_means, quoted, stands_for
from mathsolve.document.prose import listed, plain_text, prose
from mathsolve.document.safe_tex import check_tex
from mathsolve.document.scene import Scene
from mathsolve.document.solution import GivenValue, Published, Solution
from mathsolve.maths.expr import Expr, Num, Rel, Sym, eq, symbols_of
from mathsolve.maths.units import NO_UNIT


def compose(derived: Derived, figures: bool = True) -> Solution:
    derivation, targets = derived.derivation, derived.targets
    problem, scope = derivation.problem, derivation.scope
    for renaming in (each for each in problem.style.symbols if "$" in each.spelling):
        check_tex(renaming.spelling.strip("$"), renaming.where)
    wanted = [symbol for target in targets for symbol in target.moments or (target.symbol,)]
    with reported(problem.where):
        needed = _needed(derivation, [*wanted, *(symbol for symbol, _, _ in derivation.published)])
        solutions = scope.solutions
        scope.samples.trial = {s: scope.samples.value(s) for s in solutions}
        scope.set_solutions({})
        w = Writer(derivation, derivation.display(), figures)
        editor, drawn = FigureEditor(problem.figures), _statement(w, derived)
        edited = [each for block in drawn for each in editor.edited(block)]
        if edited != drawn:
            derivation.data.drawn.clear()  # A student's sheet can no longer rely on the sketch for its data.
        statement = list(map(w.page.finished, edited))
        # After a `solve` the other answers get their values last, and must not fall under a question.
        verdicts = [each.symbol for each in targets if each.find.is_verdict and solutions]
        questions = (scope.definitions[each].telling.shown_by for each in verdicts)
        _write_script(w, derivation, needed.difference(verdicts, questions))
        scope.set_solutions(solutions)
        w.show(*sorted(wanted, key=verdicts.__contains__))
        for look in derivation.last_looks:
            look(w)
        answers = [
            replace(answer(w, t), part=part) for t, part in zip(targets, letters(problem), strict=True)
        ]
        mark_answers(w, answers)
        move_up_strays(w, answers)
        if problem.figures and figures:
            _edit_figures(w.page, editor)
            editor.report(derivation.warn_at_source)
        w.step = 0
        working = [
            *map(w.page.finished, _given_paragraph(w, derivation, needed, [b for b, _ in statement])),
            *zip(w.page.blocks, w.page.notes, strict=True),
        ]
        published = [compared(w, *entry) for entry in derivation.published]
    published += [each.published for each in answers if each.published]
    derivation.check("every expression has consistent dimensions", True)
    remarks = list(map(w.page.finished, _remarks(w, derivation, published)))
    claims = [claim for each in (*statement, *working, *remarks) for claim in claims_of(*each)]
    Proofreader(derivation, w.meanings()).read(
        [*claims, *(claim_of_answer(each) for each in answers if not each.is_verdict)]
    )
    return Solution(
        title=problem.title,
        statement=tuple(block for block, _ in statement),
        working=tuple(block for block, _ in working),
        remarks=tuple(block for block, _ in remarks),
        answers=tuple(answers),
        givens=tuple(_given_values(w, derivation)),
        checks=tuple(derivation.checks.values()),
        warnings=tuple(derivation.warnings),
        published=tuple(published),
        branches=tuple(derivation.branches.items()),
        id=problem.id,
        source=problem.source,
        style=replace(problem.style, has_probabilities=any(map(scope.random, scope.definitions))),
    )


def _edit_figures(page: Page, editor: FigureEditor) -> None:
    """A heading that only introduced a figure goes with it."""
    edits = [editor.edited(page.reopened(index)) for index in range(len(page.blocks))]
    for index, blocks in reversed(list(enumerate(edits))):
        block, after = page.blocks[index], page.blocks[index + 1 : index + 2]
        is_bare = isinstance(block, Paragraph) and not block.text
        page.rewrite(index, *([] if is_bare and all(map(heading_of, after)) else blocks))


def _given_paragraph(
    w: Writer, derivation: Derivation, needed: set[Sym | Passage], statement: list[Block]
) -> list[Block]:
    """Without a statement, the made-up one lists the givens."""
    if not w.problem.statement:
        return []
    displays = (item for block in w.page.blocks if isinstance(block, Equation) for item in block.items)
    used = {*symbols_of(displays), *(each for each in needed if isinstance(each, Sym))}
    labels = maths_in_figures(statement)
    with w.scope.as_if({}):
        givens = list_of_givens(derivation, used, [each.args[0] for each in labels if isinstance(each, Rel)])
        return [Paragraph(w.printable(prose("{}.", givens)), ("Given",))] if givens else []


def _needed(derivation: Derivation, wanted: list[Sym]) -> set[Sym | Passage]:
    """The results and passages that the answers and the author's own steps rest on."""
    scope = derivation.scope
    always = [item if isinstance(item, Passage) else item.symbol for item in derivation.script if item.always]
    stack: list[Expr | Passage] = [*wanted, *always]
    needed: set[Sym | Passage] = set()
    while stack:
        need = stack.pop()
        if not isinstance(need, Sym | Passage):
            stack.extend(need.symbols)
        elif need not in needed:
            needed.add(need)
            if isinstance(need, Passage):
                stack.extend(need.uses)
            elif definition := scope.definitions.get(need):
                telling, formula = definition.telling, scope.written(need)
                with scope.located(need):
                    stack.extend(derivation.needs_of(formula, telling) if formula else ())
                stack.extend([telling.shown_by] if telling.shown_by else ())
                stack.extend(definition.random.parameters.values() if definition.random else ())
    return needed


def _write_script(w: Writer, derivation: Derivation, needed: set[Sym | Passage]) -> None:
    scope = w.scope
    postponed: list[Sym | Passage] = []
    waiting_steps: dict[int, Sym] = {}

    def ready(item: Sym | Passage) -> bool:
        if isinstance(item, Sym):
            definition = scope.definitions[item]
            follows = definition.step in waiting_steps and definition.telling.timing == "known"
            return not _waits(w, item) and not (
                follows and scope.pending(waiting_steps[definition.step]) and scope.open(item)
            )
        if item.awaits:
            return not any(map(scope.pending, item.awaits))
        return item.always or not any(_waits(w, each) for each in item.uses)

    for entry in derivation.script:
        if isinstance(entry, Definition) and (
            not entry.formula or entry.telling.timing in ("demand", "never")
        ):
            continue
        item = entry if isinstance(entry, Passage) else entry.symbol
        solved_before = len(scope.solutions)
        if item in needed and ready(item):
            w.show(item)
        elif entry.always:
            postponed.append(item)
        elif item in needed and isinstance(item, Sym):
            waiting_steps[entry.step] = item
        if len(scope.solutions) > solved_before:
            _confirm_suppositions(w, derivation)
            for each in postponed:
                if ready(each) and not (isinstance(each, Sym) and w.was_ever_shown(each)):
                    w.show(each)


def _waits(w: Writer, expr: Expr) -> bool:
    """Whether a result is left to the step that solves for a symbol in it."""
    scope = w.scope
    return bool(scope.pending(expr)) and any(
        symbol in scope.definitions
        and scope.definitions[symbol].telling.timing == "known"
        and scope.pending(symbol)
        for symbol in scope.below(expr)
    )


def _confirm_suppositions(w: Writer, derivation: Derivation) -> None:
    settled = [each for each in derivation.conditions.suppositions if not w.scope.free(each) and w.once(each)]
    if settled:
        w.say(
            "As supposed, {}.",
            listed(
                at_means(comparison(w, each)) if isinstance(each, Rel) and len(each.ops) == 1 else each
                for each in settled
            ),
        )


def _statement(w: Writer, derived: Derived) -> list[Block]:
    derivation = derived.derivation
    problem = derivation.problem
    if problem.statement:
        text = authored(derivation, problem.statement)
    else:
        text = made_up_statement(derivation, [(t.find, t.symbol) for t in derived.targets])
    blocks: list[Block] = [Paragraph(w.printable(text))]
    if problem.figure:
        blocks.append(Image(problem.figure, problem.title))
    elif figure := w.drawn(lambda: (_described(scene) for draw in derivation.sketches for scene in draw(w))):
        blocks.append(figure)
    return blocks


def _described(scene: Scene) -> Scene:
    """A sketch whose alternative text holds the data that it shows."""
    return replace(scene, alt=f"{scene.alt} {scene.legend}".strip())


def _remarks(w: Writer, derivation: Derivation, published: list[Published]) -> list[Block]:
    remarks: list[Block] = [
        Paragraph(w.printable(words), ("Caution",)) for words in derivation.warnings.values() if words
    ]
    for each in published:
        if not each.agrees:
            text = prose(
                "The published value {} does not agree with this working, which gives {}.",
                quoted(eq(each.symbol, each.printed)),
                stands_for(each.ours, each.symbol),
            )
            remarks.append(Paragraph(w.printable(text), ("Erratum",)))
    if derivation.problem.notes:
        remarks.append(Paragraph(authored(derivation, derivation.problem.notes), ("Notes",)))
    return remarks


def _given_values(w: Writer, derivation: Derivation) -> list[GivenValue]:
    scope = w.scope
    values = []
    for given in derivation.problem.givens:
        text = plain_text(given_value(derivation, given.name, as_data=True))
        symbol = derivation.names.authors.get(given.name)
        if symbol is None:
            values.append(GivenValue(given.name, None, "", text))
            continue
        definition = scope.definitions[symbol]
        formula = definition.random.mean if definition.random else definition.formula
        valued = formula is not None and not scope.free(formula)
        unit = (
            formula.unit
            if isinstance(formula, Num)
            else w.lines.unit_of(symbol)
            if valued
            else derivation.units.get(symbol, NO_UNIT)
        )
        value = float(scope.value(formula) / unit.scale) if valued and formula else None
        values.append(GivenValue(given.name, value, str(unit), text))
    return values
