"""`mathsolve variants`: a version of a problem, or of an exam, for every student."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mathsolve.cli import shared
from mathsolve.errors import InputError, Position
from mathsolve.files import check_destination, write_file, write_files
from mathsolve.limits import MAX_VARIANTS
from mathsolve.render.formats import FORMATS, TEXT_FORMATS, Options, format_of

if TYPE_CHECKING:
    from mathsolve.course.roster import Roster
    from mathsolve.course.variants.exam import Exam
    from mathsolve.course.variants.handouts import Delivery
    from mathsolve.course.variants.papers import DrawnPapers
    from mathsolve.document.book import Edition, Paper

_QUIZZES = {".xml": "moodle", ".zip": "qti"}


@dataclass(frozen=True)
class _Request:
    file: Path
    count: int | None
    seed: int
    roster: Path | None
    id_column: str
    encoding: str
    output: str | None
    format: str | None
    edition: "Edition | None"
    split: bool
    paper: "Paper | None"
    tolerance: float | None
    jobs: int | None
    engine: str
    templates: Path | None


@click.command("variants")
@click.argument("file", type=shared.PATH, metavar="FILE_OR_BOOK")
@click.option("-n", "count", type=click.IntRange(1, MAX_VARIANTS), metavar="N", help="How many variants.")
@click.option("--seed", type=int, default=0, show_default=True, help="The same seed gives the same variants.")
@click.option(
    "--roster", type=shared.PATH, metavar="CSV", help="A class list: one variant for each student in it."
)
@click.option("--id-column", default="", metavar="HEADING", help="The roster's column of IDs.")
@click.option("--encoding", default="", metavar="NAME", help="The roster's code page, such as cp1250.")
@click.option(
    "-o", "--output", metavar="PATH", help="A folder, the file of solutions, or - for standard output."
)
@click.option(
    "-f",
    "--format",
    type=click.Choice((*FORMATS, *_QUIZZES.values()), case_sensitive=False),
    help="By default, taken from PATH, or pdf.",
)
@shared.edition_option
@click.option("--split", is_flag=True, help="Write a file for each student.")
@shared.paper_option
@click.option(
    "--tolerance",
    type=float,
    metavar="PERCENT",
    help="How far off an answer may be in Moodle or Canvas.  [default: 1]",
)
@shared.jobs_option
@shared.engine_option
@shared.templates_option
def command(**options: Any) -> None:
    """Write different versions of a problem, drawn from its vary and keep. A book file makes an exam.

    A folder gets the problem sheets, the worked solutions and key.csv; by default it is output/NAME-variants.
    A text format without -o goes to standard output.

    \b
    Examples:
      mathsolve variants strut.yaml -n 30 --seed 1
      mathsolve variants exam.yaml --roster class.csv --split -o exam/
      mathsolve variants strut.yaml -n 50 --format moodle -o strut.xml
    """
    from mathsolve.course.variants.exam import load_exam

    request = _Request(**options)
    path, is_folder, format = _destination(request)
    _check_options(request, is_folder, format)
    exam = load_exam(request.file, request.seed)
    shared.warn(exam.contents.warnings)
    if format in _QUIZZES.values():
        _write_quiz(request, exam, format, path, is_folder)
    else:
        _write_documents(request, exam, format, _delivery(request, format, path, is_folder))


def _destination(request: _Request) -> tuple[Path | None, bool, str]:
    """The path, or None for standard output; whether it is a folder; and the format."""
    output, format = request.output, request.format
    if output == "-" or (output is None and format in (*TEXT_FORMATS, "moodle") and not request.split):
        return None, False, format or "md"
    if not output:
        return Path("output", f"{_name(request)}-variants"), True, format or "pdf"
    path = Path(output)
    if shared.names_folder(output) or not (path.suffix or path.exists()):
        return path, True, format or "pdf"
    if path.suffix.lower() in (".yaml", ".yml", ".csv"):
        remedy = "Name a folder, which also gets key.csv, or a document such as variants.pdf."
        raise InputError("the output is named like a problem file or a roster", Position(output), remedy)
    return path, False, format or _QUIZZES.get(path.suffix.lower()) or format_of(path)


def _name(request: _Request) -> str:
    return Path(os.path.abspath(request.file)).stem


def _check_options(request: _Request, is_folder: bool, format: str) -> None:
    quiz = format in _QUIZZES.values()
    fail = click.get_current_context().fail
    if not request.count and not request.roster:
        fail("Say how many variants with -n, or name a class list with --roster.")
    if (request.id_column or request.encoding) and not request.roster:
        fail("--id-column and --encoding are for a --roster.")
    if quiz and (request.roster or request.split or request.edition):
        fail("A quiz draws each student's variant itself: use -n, without --roster, --split or --edition.")
    if request.tolerance is not None and not (quiz and 0 < request.tolerance < 100):
        fail("--tolerance is a percentage above 0 and below 100, for the formats moodle and qti.")
    if request.split and not is_folder:
        fail("--split needs a folder for -o.")


def _delivery(request: _Request, format: str, path: Path | None, is_folder: bool) -> "Delivery | None":
    from mathsolve.course.variants.handouts import into_file, into_folder

    if path and is_folder:
        return into_folder(path, format, request.edition, request.split)
    return into_file(path, format, request.edition) if path else None


def _write_documents(request: _Request, exam: "Exam", format: str, delivery: "Delivery | None") -> None:
    from mathsolve.course.roster import load_roster
    from mathsolve.course.style import OutputStyle
    from mathsolve.course.variants.ledger import Ledger

    sources = [*exam.sources, *filter(None, [request.roster])]
    for path in delivery.paths if delivery and not delivery.split else ():
        check_destination(path, sources)
    editions = [each for each, _ in delivery.editions] if delivery else [request.edition or "solutions"]
    options, paper = Options(request.engine, request.templates), request.paper or exam.contents.paper
    handouts = exam.handouts([OutputStyle(format, options, paper, edition) for edition in editions])
    roster = load_roster(request.roster, request.id_column, request.encoding) if request.roster else None
    ledger = Ledger(request.roster) if request.roster else None
    if roster:
        _announce(request, roster)
    warnings = [warning for style in handouts.styles for warning in style.warnings]
    with shared.workers(request.jobs) as workers:
        readers = (roster.students, ledger) if roster and ledger else request.count or 0
        drawn = exam.draw(readers, handouts.sheets, workers, any(each.draws for each in handouts.styles))
        recorded = ledger.files(warnings.append) if ledger else {}
        if delivery:
            files = delivery.files(handouts, drawn.papers, workers, warnings.append)
            write_files(chain(files, recorded.items()), sources)
    if delivery is None:
        document = handouts.document(handouts.styles[0], drawn.papers, None)
        write_files(recorded, sources)
        shared.deliver(document, None)
    _report(drawn, warnings, delivery.paths if delivery else ())
    for path in recorded:
        click.echo(f"Wrote {path}. Keep it beside the roster for late enrolments.", err=True)


def _announce(request: _Request, roster: "Roster") -> None:
    from mathsolve.course.faults import counted

    students = counted(len(roster.students), "student")
    shared.warn(roster.warnings)
    if request.count not in (None, len(roster.students)):
        shared.warn([f"-n {request.count} is ignored, since the roster has {students}"])
    column = f", with their IDs under '{roster.column}'" if roster.column else ""
    click.echo(f"{request.roster}: {students}{column}", err=True)


def _write_quiz(request: _Request, exam: "Exam", format: str, path: Path | None, is_folder: bool) -> None:
    from mathsolve.course.lms.packages import PLATFORMS
    from mathsolve.course.lms.questions import banks_of

    platform = PLATFORMS[format]
    if path:
        path = path / f"{_name(request)}.{platform.suffix}" if is_folder else path
        check_destination(path, exam.sources)
    maker = platform.maker(request.tolerance or 1, request.templates)
    with shared.workers(request.jobs) as workers:
        drawn = exam.draw(request.count or 0, maker.question, workers)
    warnings: list[str] = []
    banks = banks_of([family.problem for family in exam.families], drawn.variants, warnings.append)
    data = platform.write(exam.title, banks, request.templates)
    if path:
        write_file(path, data, exam.sources)
    else:
        click.echo(data, nl=False)
    _report(drawn, warnings, [path] if path else [])


def _report(drawn: "DrawnPapers[Any]", warnings: Iterable[str], written: Iterable[Path]) -> None:
    click.echo("\n".join(drawn.summary()), err=True)
    shared.warn(dict.fromkeys(chain(drawn.warnings(), warnings)))
    for path in written:
        click.echo(f"Wrote {path}", err=True)
