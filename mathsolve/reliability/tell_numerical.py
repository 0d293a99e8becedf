"""The working of whichever numerical method a step uses, once its symbols have their values."""

from mathsolve.derivation.writer import Writer
from mathsolve.reliability.methods import is_sampled
from mathsolve.reliability.model import state_of
from mathsolve.reliability.question import Question
from mathsolve.reliability.tell_form import write_form
from mathsolve.reliability.tell_sampling import write_sampling


def write_working(w: Writer, question: Question) -> None:
    w.show(*map(question.written_out, question.margins), *(pair.rho for pair in question.correlations))
    w.mark_shown(question.beta, question.p_f)
    (write_sampling if is_sampled(question) else write_form)(w, question, state_of(question))
