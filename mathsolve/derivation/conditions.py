"""The conditions that a problem must meet, and those that are only supposed until a symbol is solved for."""

from collections.abc import Callable, Iterable, Mapping

from mathsolve.derivation.definition import Guard
from mathsolve.derivation.known.verdict import Verdict
from mathsolve.derivation.scope import Scope
from mathsolve.errors import InputError
from mathsolve.maths.conditions import conditions, opposite, options
from mathsolve.maths.evaluate import holds
from mathsolve.maths.expr import Expr, Rel, is_condition
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import Number


class Conditions:
    """`guards` could not be checked yet, and `assumed` are taken as true until they can be.

    `suppositions` are comparisons taken at a trial value. If one fails, the steps are run again from
    `next_trial`. `equations` are those that steps have solved.
    """

    def __init__(self, scope: Scope, refusal: Callable[[Guard], InputError]) -> None:
        self._scope, self._refusal = scope, refusal
        self.guards: tuple[Guard, ...] = ()
        self.assumed: tuple[Guard, ...] = ()
        self.suppositions: tuple[Expr, ...] = ()
        self.equations: tuple[Rel, ...] = ()
        self.used_trial = False
        self.next_trial: Mapping[str, Number] = {}

    def require(self, guard: Guard) -> None:
        """Refuse the problem unless this holds, now or once its symbols are known."""
        truth = self._scope.verdict(guard.condition).truth
        if truth is False:
            raise self._refusal(guard)
        if truth is None:
            self.check_later(guard)
            self.keep_samples_within(guard.condition)

    def check_later(self, guard: Guard) -> None:
        self.guards += (guard,)

    def keep_samples_within(self, *limits: Expr) -> None:
        """Have the stand-in values of the symbols meet these conditions."""
        self._scope.samples.conditions += limits

    def assume(self, guard: Guard, on_trial: bool = False) -> None:
        """Settle comparisons by this inequality from now on, and check it once its symbols are known."""
        assert isinstance(guard.condition, Rel)
        self.assumed += (guard,)
        self.used_trial |= on_trial
        self._scope.assumptions.append(guard.condition)
        self._scope.forget()

    def suppose(self, *comparisons: Expr) -> None:
        """Take these as true at the trial values."""
        self.used_trial = True
        self.suppositions = tuple(dict.fromkeys((*self.suppositions, *comparisons)))

    def try_next(self, values: Mapping[str, Number]) -> None:
        """Offer better trial values, by the symbols' names, in case the steps are run again."""
        self.next_trial = {**self.next_trial, **values}

    def solved(self, equations: Iterable[Rel]) -> None:
        self.equations += tuple(equations)

    def decide(self, subject: Expr) -> Verdict:
        """Settle a condition or a choice, at the trial values if it waits only for later solutions."""
        scope = self._scope
        verdict = scope.verdict(subject)
        if verdict.option is not None or not scope.free(subject) <= scope.awaited:
            return verdict
        self.used_trial = True
        tests = (
            [[opposite(subject)], [subject]]
            if is_condition(subject)
            else [conditions(subject, k) for k in range(len(options(subject)))]
        )
        for index, test in enumerate(tests):
            if all(holds(each, scope.samples.value) for each in test):
                self.suppose(*test)
                return Verdict(index, "trial")
        raise MathsError("none of the cases applies")

    def enforce(self) -> None:
        """Refuse the problem if a guard is now known to fail, and forget those that are known to hold."""
        scope = self._scope
        for guard in self.assumed:
            if not scope.free(guard.condition) and not holds(guard.condition, scope.lookup):
                raise self._refusal(guard)
        waiting = []
        for guard in self.guards:
            truth = scope.verdict(guard.condition).truth
            if truth is False:
                raise self._refusal(guard)
            waiting += [guard] if truth is None else []
        self.guards = tuple(waiting)
