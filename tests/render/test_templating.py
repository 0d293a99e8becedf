import pytest

from mathsolve.errors import InputError, ToolError
from mathsolve.render.formats import Options
from mathsolve.render.output import render
from tests.render import samples


def overridden(folder, name, text, format="md"):
    (folder / name).parent.mkdir()
    (folder / name).write_text(text)
    return render(samples.column(), format, Options(templates=folder)).data.decode()


def test_a_whole_file_is_replaced(tmp_path):
    text = "{{ book.chapters[0].problems[0].title }} on {{ book.paper }}"
    assert overridden(tmp_path, "md/document.md.j2", text) == "Longest braced column on a4"


def test_an_included_file_is_replaced(tmp_path):
    text = overridden(tmp_path, "tex/preamble.tex.j2", "\\documentclass[<< book.paper >>paper]{ours}", "tex")
    assert text.startswith("\\documentclass[a4paper]{ours}")
    assert "657.4" in text


def test_one_macro_is_replaced_and_the_others_stay(tmp_path):
    text = overridden(tmp_path, "md/blocks.md.j2", "{% macro inline(maths) %}$`{{ maths }}`${% endmacro %}")
    assert "$`K = 1`$" in text
    assert "**Section.**" in text


def test_a_built_in_file_can_be_extended(tmp_path):
    text = '{% extends "builtin/md/document.md.j2" %}{% block problem %}{{ super() }}Marks: 10{% endblock %}'
    assert overridden(tmp_path, "md/document.md.j2", text).endswith("A textbook\n\nMarks: 10")


def test_the_font_of_the_pdf_can_be_changed(tmp_path):
    (tmp_path / "typst").mkdir()
    style = '<% include "builtin/typst/style.typ.j2" %>\n#set text(font: "Libertinus Serif")'
    (tmp_path / "typst/style.typ.j2").write_text(style)
    assert b"Libertinus" in render(samples.column(), "pdf", Options(templates=tmp_path)).data


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("document", "\n{% if %}", "cannot be read"),
        ("document", "\n{{ book.titel }}", "titel"),
        ("document", "\n{{ book.__class__.__name__ }}", "unsafe"),
        ("document", '\n{% include "../outside.txt" %}', "outside"),
        ("blocks", "{% macro inline(maths) %}\n{{ 1 / 0 }}{% endmacro %}", "division"),
    ],
)
def test_a_fault_is_located(tmp_path, name, text, cause):
    with pytest.raises(InputError, match=rf"{name}\.md\.j2:2: .*{cause}"):
        overridden(tmp_path, f"md/{name}.md.j2", text)


def test_a_macro_with_the_wrong_arguments_is_reported(tmp_path):
    with pytest.raises(InputError, match="macro 'inline' takes"):
        overridden(tmp_path, "md/blocks.md.j2", "{% macro inline() %}{% endmacro %}")


def test_a_misnamed_file_is_not_ignored(tmp_path):
    with pytest.raises(InputError, match=r"Did you mean md/document\.md\.j2"):
        overridden(tmp_path, "md/document.md", "x")


def test_a_template_that_the_engine_cannot_use_is_reported(tmp_path):
    with pytest.raises(ToolError, match="unknown variable"):
        overridden(tmp_path, "typst/style.typ.j2", "#nothing", "pdf")
    with pytest.raises(InputError, match="ill-formed"):
        overridden(tmp_path, "docx/styles.xml.j2", "<w:styles>", "docx")
