"""Jinja, sandboxed and strict. A user's folder overrides any file, or any macro of a `blocks` file."""

import re
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path

from jinja2 import (
    ChoiceLoader,
    FileSystemLoader,
    PrefixLoader,
    StrictUndefined,
    Template,
    TemplateSyntaxError,
)
from jinja2.runtime import Macro
from jinja2.sandbox import SandboxedEnvironment

from mathsolve.errors import InputError, MathsolveError, Position, suggestion
from mathsolve.resources import TEMPLATES

Macros = dict[str, Callable[..., str]]

# Braces, % and # are busy in LaTeX and Typst, so their templates have other delimiters.
_ANGLED = ("tex", "typst")
_LOOKS = {"typst": "style.typ.j2", "tex": "preamble.tex.j2", "html": "style.css.j2", "docx": "styles.xml.j2"}
_REMEDY = "See docs/output.md for what each template is given."


def template(name: str, overrides: Path | None) -> Template:
    """`name` is a path such as `md/document.md.j2`."""
    return _environment(name.startswith(_ANGLED), overrides and overrides.absolute()).get_template(name)


def macros(names: Sequence[str], overrides: Path | None) -> Macros:
    """A later file's macro replaces an earlier one's, and any of the user's replaces a built-in one."""
    found = {key: macro for name in names for key, macro in _macros(template(name, None)).items()}
    for name in names:
        if overrides and (overrides / name).is_file():
            theirs = template(name, overrides)
            if "equation" in _macros(theirs):  # It marks the answers too, unless theirs has a macro for them.
                found.pop("answer", None)
            found |= {key: partial(_call_theirs, theirs, macro) for key, macro in _macros(theirs).items()}
    return found


def has_built_in_look(folder: str, suffix: str, overrides: Path | None) -> bool:
    """Whether the page is set up as the built-in templates set it up, with figures beside their text.

    A user's look, or a document that leaves the look out, may know nothing of that.
    """
    look = _LOOKS[folder]
    needed = {look: ("builtin/", "beside"), f"document.{suffix}.j2": ("builtin/", look, "beside")}
    if folder == "docx":  # Word's document sets the margins itself.
        needed["document.xml.j2"] = needed[look]
    theirs = {overrides / folder / name: words for name, words in needed.items()} if overrides else {}
    return all(
        any(word in path.read_text("utf-8-sig") for word in words)
        for path, words in theirs.items()
        if path.is_file()
    )


def _macros(source: Template) -> Macros:
    return {key: value for key, value in vars(source.module).items() if isinstance(value, Macro)}


def _call_theirs(source: Template, macro: Callable[..., str], *arguments: object) -> str:
    """Jinja maps a failure to its line only when it runs a whole template."""
    try:
        return macro(*arguments)
    except Exception as error:
        lines = [
            line
            for frame, line in traceback.walk_tb(error.__traceback__)
            if frame.f_code.co_filename == source.filename
        ]
        where = Position(str(source.filename), source.get_corresponding_lineno(lines[-1]) if lines else 0)
        raise InputError(f"the template failed: {error}", where, _REMEDY) from None


@contextmanager
def located(overrides: Path | None) -> Iterator[None]:
    """Report a failure inside one of the user's templates at its line."""
    try:
        yield
    except MathsolveError:
        raise
    except TemplateSyntaxError as error:
        where = Position(error.filename or str(overrides), error.lineno)
        raise InputError(f"the template cannot be read: {error.message}", where) from None
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        theirs = [frame for frame in frames if overrides and Path(frame.filename).is_relative_to(overrides)]
        if overrides and isinstance(error, UnicodeDecodeError):
            raise InputError(
                "a template is not UTF-8 text", Position(str(overrides)), "Save it as UTF-8."
            ) from None
        if not theirs:
            raise
        where = Position(theirs[-1].filename, theirs[-1].lineno or 0)
        raise InputError(f"the template failed: {error}", where, _REMEDY) from None


@lru_cache(maxsize=16)
def _environment(angled: bool, overrides: Path | None) -> SandboxedEnvironment:
    built_in = FileSystemLoader(TEMPLATES)
    theirs = [_overrides(overrides, built_in)] if overrides else []
    delimiters = ("<%", "%>", "<<", ">>", "<#", "#>") if angled else ("{%", "%}", "{{", "}}", "{#", "#}")
    environment = SandboxedEnvironment(
        *delimiters,
        loader=ChoiceLoader([*theirs, built_in, PrefixLoader({"builtin": built_in})]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=overrides is not None,
    )
    environment.filters["fill"] = _fill
    return environment


def _fill(text: str) -> str:
    """Long lines wrapped at their spaces, but never at the space of a `\\ `."""
    return re.sub(r"(?m)(?=.{101})(.{40,100})(?<![\\ ]) (?=\S)", "\\1\n", text)


def _overrides(folder: Path, built_in: FileSystemLoader) -> FileSystemLoader:
    if not folder.is_dir():
        raise InputError("there is no such folder of templates", Position(str(folder)))
    loader = FileSystemLoader(folder, encoding="utf-8-sig")
    known, found = built_in.list_templates(), loader.list_templates()
    if not set(known) & set(found):
        remedy = f"Name its files as the built-in ones are named in {TEMPLATES}, such as tex/preamble.tex.j2."
        cause = "no file in this folder replaces a template"
        raise InputError(
            cause, Position(str(folder)), suggestion(found[0], known, remedy) if found else remedy
        )
    return loader
