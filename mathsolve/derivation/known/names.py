"""The one set of names that the steps share, and who has defined each."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from mathsolve.derivation.definition import Function
from mathsolve.errors import InputError, Position, suggestion
from mathsolve.maths.expr import Sym
from mathsolve.problem.model import Word

_LONGEST_LIST = 40


@dataclass(frozen=True)
class Offer:
    """A name that a model step defines. `meaning` is None if nothing asked for it.

    One with a `fallback` gives way to any other step's. If there is none, that function defines it.
    """

    meaning: Sym | Function | None
    kind: str
    where: Position
    fallback: Callable[[], Sym] | None = None


class Names:
    """`reserved` holds every name that the author defines anywhere in the file, with its line.

    `labels` are the steps' `as`.
    """

    def __init__(self, reserved: dict[str, Position], labels: tuple[str, ...] = ()) -> None:
        self.reserved = reserved
        self._labels = labels
        self.authors: dict[str, Sym] = {}
        self.words: dict[str, tuple[Word, Position]] = {}
        self.missing: dict[str, tuple[str, str]] = {}
        self._offers: dict[str, list[Offer]] = {}
        self._printed: set[str] = set(reserved)

    def __contains__(self, name: object) -> bool:
        return name in self.authors or name in self._offers or name in self.words

    def __iter__(self) -> Iterator[str]:
        return iter([*self.authors, *self._offers])

    def claim(self, name: str, symbol: Sym, where: Position) -> None:
        """An author's name."""
        if name in self.authors or name in self.words:
            first = self.reserved[name].line
            raise InputError(
                f"{name} is defined twice: it is already defined on line {first}",
                where,
                "Give one of the two another name.",
            )
        self.authors[name] = symbol

    def is_taken(self, name: str) -> bool:
        return name in self._printed

    def unused(self, name: str) -> str:
        """A spelling for a model's quantity: its own, or with primes if another quantity has that."""
        while name in self._printed:
            name += "'"
        self._printed.add(name)
        return name

    def offer(self, name: str, offer: Offer) -> None:
        self._offers.setdefault(name, []).append(offer)

    def symbol(self, name: str, where: Position) -> Sym:
        if name in self.authors:
            return self.authors[name]
        if name in self.words:
            word, line = self.words[name]
            raise InputError(word.cause, line, word.remedy)
        meaning = self._offered(name, where, function=False)
        assert isinstance(meaning, Sym)
        return meaning

    def functions(self) -> list[str]:
        return [
            name for name, offers in self._offers.items() if any(callable(each.meaning) for each in offers)
        ]

    def function(self, name: str, where: Position) -> Function | None:
        if not any(callable(offer.meaning) for offer in self._offers.get(name, ())):
            return None
        meaning = self._offered(name, where, function=True)
        assert callable(meaning)
        return meaning

    def _offered(self, name: str, where: Position, function: bool) -> Sym | Function | None:
        everything = self._offers.get(name, [])
        offers = [offer for offer in everything if offer.meaning and callable(offer.meaning) == function]
        offers = offers or [offer for offer in everything if offer.fallback and not function]
        if len(offers) > 1:
            lines = " and ".join(f"the {offer.kind} on line {offer.where.line}" for offer in offers)
            remedy = f"Give each step a label, such as 'as: 1', and write {name}_1."
            raise InputError(f"{name} is defined by more than one step: {lines}", where, remedy)
        if offers:
            return offers[0].fallback() if offers[0].fallback else offers[0].meaning
        if any(offer.meaning for offer in everything):
            raise InputError(f"{name} is a function of position", where, f"Give it one, as in {name}(2 m).")
        raise self.unknown(name, where)

    def unknown(self, name: str, where: Position) -> InputError:
        if name in self.missing:
            cause, remedy = self.missing[name]
            return InputError(cause, where, remedy)
        if name in self.reserved:
            line = self.reserved[name].line
            if line == where.line:
                return InputError(
                    f"{name} is defined in terms of itself",
                    where,
                    f"To find {name} from an equation, declare it as a symbol and use solve.",
                )
            return InputError(
                f"{name} is used before it is defined, on line {line}",
                where,
                "Put the steps in the order in which they are needed.",
            )
        return InputError(f"unknown name '{name}'", where, self._remedy(name))

    def _remedy(self, name: str) -> str:
        labelled = [f"{name}_{label}" for label in self._labels if f"{name}_{label}" in self._offers]
        if labelled:
            return f"Did you mean {' or '.join(labelled)}?"
        known = list(dict.fromkeys(self))
        advice = f"Add {name} to given, with its value or as symbol(unit), or define it in an earlier step."
        if name[-1] in "234" and name[:-1] in known:
            advice = f"For a power, write {name[:-1]}^{name[-1]}. {advice}"
        if len(known) > _LONGEST_LIST:
            kin = sorted(known, key=lambda each: each.partition("_")[0] != name.partition("_")[0])
            advice += f" The names so far include {', '.join(kin[:_LONGEST_LIST])}."
        elif known:
            advice += f" The names so far are {', '.join(known)}."
        return suggestion(name, known, advice)
