"""A choice that waits for the unknown: solve on each branch, and keep the root that lies on it."""

from contextlib import nullcontext
from dataclasses import dataclass, replace

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import supposed
from mathsolve.document.prose import listed, prose
from mathsolve.errors import InputError
from mathsolve.general.solve.working import Approach, FoundRoot, RootSearch
from mathsolve.general.solve.writing import lead_in
from mathsolve.maths.conditions import opposite
from mathsolve.maths.expr import Call, Expr, Rel, Sym, call, eq, symbols_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH

_EXTREMES = {
    ("min", True): ("The shorter length", "The shortest length"),
    ("max", True): ("The longer length", "The longest length"),
    ("min", False): ("The smaller value", "The smallest value"),
    ("max", False): ("The larger value", "The largest value"),
}


@dataclass(frozen=True)
class Option:
    """One option of a choice, the equation when it is taken, and the solving of that."""

    value: Expr
    branch: Branch
    conditions: list[Expr]
    supposed: dict[Sym, Expr]
    equation: Rel
    working: Approach


def branched(search: RootSearch, choice: Expr, owner: Sym | None, tried: list[Option]) -> Approach:
    screened = [[_on_branch(search, option, root) for root in option.working.roots] for option in tried]
    extreme = isinstance(choice, Call) and choice.name != "abs"

    def write(w: Writer, lead: Telling, chosen: FoundRoot) -> None:
        titled = all(option.branch.heading for option in tried)
        tests = [] if extreme else [each for option in tried for each in option.conditions]
        if titled:
            with w.scope.as_if(search.base):
                w.show(*tests)
            opening = Telling(say=lead.say if lead.law != (search.original,) else "", after=lead.after)
        else:
            named = all(option.branch.outcome for option in tried)
            lead_in(w, replace(lead, law=() if named else lead.law))
            with w.scope.as_if(search.base), w.page.under_one_heading():
                w.show(*tests)
            if not named and extreme:
                w.say("Which term governs is not known yet, so try each.")
            elif not named:
                w.say("Which case applies is not known yet, so try each.")
            opening = Telling()
        good = [(k, root) for k, roots in enumerate(screened) for root in roots if not root.rejection]
        winner = next((k for k, root in good if root.value == chosen.value), None)
        for index, option in enumerate(tried):
            _write_option(w, search, option, opening, chosen, extreme)
            opening = Telling()
            if not extreme:
                _write_check(w, search, option, screened[index])
                holds = any(k == index for k, _ in good)
                if holds and (not chosen.by_cases if winner is None else len(good) == 1):
                    break
        if winner is not None and owner is not None:
            w.branches[owner.name] = tried[winner].branch.name or plain(tried[winner].value)
        if extreme:
            _say_governing(w, search, tried, screened)

    workings = [option.working for option in tried]
    uses = [use for each in workings for use in each.uses]
    uses += [name for option in tried for each in option.conditions for name in search.constants(each)]
    roots = [root for roots in screened for root in roots]
    return Approach(roots, write, uses, endless=any(each.endless for each in workings))


def _on_branch(search: RootSearch, option: Option, root: FoundRoot) -> FoundRoot:
    if root.rejection and not root.at_means:
        return root
    with search.trying(root):
        try:
            verdicts = {condition: search.scope.verdict(condition) for condition in option.conditions}
        except (InputError, MathsError):
            rejection = root.rejection or "leaves the other branches undefined"
            return replace(root, rejection=rejection, at_means=())
    at_means = [each for each, verdict in verdicts.items() if verdict.basis == "means"]
    failed = [each for each, verdict in verdicts.items() if verdict.truth is False]
    root = replace(root, at_means=(*root.at_means, *at_means) if set(failed) <= set(at_means) else ())
    if root.rejection:
        return root
    if failed:
        rejection = prose("breaks the condition {} of its own branch", supposed(failed[0]))
        return replace(root, rejection=rejection)
    undecided = (each for each, verdict in verdicts.items() if verdict.truth is None)
    return replace(root, provided=(*root.provided, *undecided))


def _write_option(
    w: Writer, search: RootSearch, option: Option, opening: Telling, chosen: FoundRoot, extreme: bool
) -> None:
    branch = option.branch
    w.show(*opening.after)
    w.heading(branch.heading)
    w.say("{}", w.late(opening.say))
    if not extreme:
        sentence = "Suppose that {}, so that {}." if branch.outcome else "Suppose that {}."
        w.say(sentence, listed(map(supposed, option.conditions)), branch.outcome)
    elif not branch.heading:
        w.say("Suppose that {}.", branch.outcome or prose("{} governs", option.value))
    with (
        w.scope.supposing(option.supposed),
        w.page.under_one_heading() if branch.heading or not extreme else nullcontext(),
    ):
        own = next((root for root in option.working.accepted if root.value == chosen.value), chosen)
        option.working.tell(w, search, Telling(law=(option.equation,)), own)
    if not option.working.roots:
        w.say("This branch gives no root for {}.", search.x)


def _write_check(w: Writer, search: RootSearch, option: Option, screened: list[FoundRoot]) -> None:
    """Put each root back into the condition of its branch."""
    for before, root in zip(option.working.roots, screened, strict=True):
        if before.rejection or root.provided:
            continue
        with search.trying(root), w.page.under_one_heading():
            w.mark_shown(search.x, *option.working.required)
            w.lines.units[search.x] = w.unit_for(search.x, root.value)
            failed = [each for each in option.conditions if w.scope.verdict(each).truth is False]
            facts = [opposite(failed[0])] if failed else option.conditions
            if not all(map(w.is_shown, symbols_of(facts))):
                sentence = "With {}," if len(option.working.accepted) > 1 else "To check the supposition,"
                w.say(sentence, eq(search.x, w.number(search.x)))
            w.show(*facts)
            if root.rejection:
                w.say("Here {}, against the supposition, so this root is rejected.", w.grounds(facts))
            else:
                w.say("Here {}, as supposed.", w.grounds(facts))
                w.say("{}", option.branch.remark)
            w.page.end_paragraph()


def _say_governing(
    w: Writer, search: RootSearch, tried: list[Option], screened: list[list[FoundRoot]]
) -> None:
    own = [root for option in tried for root in option.working.accepted]
    pairs = zip(tried, screened, strict=True)
    good = [(option, root) for option, roots in pairs for root in roots if not root.rejection]
    if len(good) == 1 and good[0][1].provided:
        w.say("The root that was found holds provided that {}.", listed(map(supposed, good[0][1].provided)))
    if not good or any(root.provided for _, root in good):
        return
    option, root = good[0]
    outcome = option.branch.outcome or prose("{} governs", option.value)
    with search.scope.as_if(search.base):
        if len(search.distinct([each for _, each in good])) > 1:
            return
        if len(good) > 1:
            w.say("Both give the same {}.", search.x)
            return
        end = None
        for name in ("max", "min") if len(own) > 1 else ():
            index = w.scope.verdict(call(name, *(each.value for each in own))).option
            end = name if index is not None and own[index].value == root.value else end
    if end is None:
        w.say("Only the root for which {} is consistent.", outcome)
    else:
        is_length = search.x.dim == LENGTH and search.x.name[0] in "LlH"
        of_two, of_more = _EXTREMES[end, is_length]
        sentence = "{} governs: {}." if option.branch.outcome else "{} governs."
        w.say(sentence, of_two if len(own) == 2 else of_more, outcome)
    with search.trying(root):
        result = eq(search.x, w.number(search.x, w.unit_for(search.x, root.value)))
        if not w.page.has_stated(result):
            w.equation(result)
