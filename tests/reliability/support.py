"""Problems and limit states for the reliability tests, written on a line or two."""

from mathsolve.problem.reader import read_problem
from mathsolve.reliability.model import model_of
from mathsolve.solver import derived

STANDARD = "x: normal(0, 1); y: normal(0, 1)"


def problem(given, keys, find="beta: 1, p_f: 1", before=(), after=()):
    """`given` and `keys` hold YAML lines, parted by semicolons. `before` and `after` are other steps."""

    def lines(text, indent):
        return [" " * indent + line.strip() for line in text.split(";")]

    step = ["  - reliability:", *lines(keys, 6)] if keys else []
    steps = [*(f"  - {each}" for each in before), *step, *(f"  - {each}" for each in after)]
    return "\n".join(["given:", *lines(given, 2), "steps:", *steps, f"find: {{{find}}}"])


def limit_state(given, *margins, parallel=False):
    steps = [f"let: g_{index} = {margin}" for index, margin in enumerate(margins)]
    text = problem(given, "", "g_0: symbolic", steps) + "\ntitle: Test"
    derivation = derived(read_problem(text, "problem.yaml")).derivation
    symbols = [derivation.names.authors[f"g_{index}"] for index in range(len(margins))]
    return model_of(derivation.scope, symbols, (), parallel).at({})


def standard(count):
    return ";".join(f"x{index}: normal(0, 1)" for index in range(count))
