"""Word files, read back by pandoc and by LibreOffice."""

import io
import re
import subprocess
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import pypandoc
import pytest

from mathsolve.document.blocks import Figure
from mathsolve.document.book import Chapter, Entry
from mathsolve.render.output import render, save
from tests.render import samples
from tests.support import require_tool


def read_back(document, to):
    command = [pypandoc.get_pandoc_path(), "--from=docx", f"--to={to}", "--wrap=none"]
    return subprocess.run(
        command, input=render(document, "docx").data, capture_output=True, check=True
    ).stdout.decode()


def test_equations_are_native():
    text = re.sub(r"\s|\\left|\\right|\u200b", "", read_back(samples.column(), "markdown"))
    assert r"$$I_{x}=\frac{bd^{3}}{12}=" in text
    assert r"\frac{\pi^{2}EI_{x}}{(2L)^{2}}" in text
    assert "◀" in text


def test_markup_characters_stay_text():
    assert read_back(samples.awkward(), "plain").count(samples.AWKWARD.replace("'", "’")) >= 5


@pytest.mark.parametrize("edition", ["problems", "answers", "solutions"])
def test_the_package_is_whole(edition):
    book = samples.manual(edition)
    drawn = samples.solution(statement=[Figure((samples.scene(), samples.scene()))])
    book = replace(book, chapters=(*book.chapters, Chapter((Entry(drawn), Entry(samples.every_command())))))
    archive = zipfile.ZipFile(io.BytesIO(render(book, "docx").data))
    trees = {
        name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist() if "media" not in name
    }
    targets = {link.get("Id"): link.get("Target") for link in trees["word/_rels/document.xml.rels"]}
    document = archive.read("word/document.xml").decode()
    assert {f"word/{targets[name]}" for name in re.findall(r'r:(?:id|embed)="(.+?)"', document)} <= set(
        archive.namelist()
    )
    styles = set(re.findall(r'styleId="(\w+)"', archive.read("word/styles.xml").decode()))
    assert set(re.findall(r'Style w:val="(\w+)"', document)) <= styles
    assert re.findall(r'docPr id="(\d+)"', document) == ([] if edition == "answers" else ["1", "2"])
    assert trees["word/document.xml"][0][-1].tag.endswith("sectPr")


def test_libreoffice_shows_every_equation(tmp_path):
    book = samples.handouts("Ada", "Bo", edition="solutions")
    save(
        replace(
            book,
            chapters=(*book.chapters, Chapter((Entry(samples.solution(*samples.crowded().working[:6])),))),
        ),
        tmp_path / "a.docx",
    )
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [require_tool("soffice"), profile, "--headless", "--convert-to", "pdf", "a.docx"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    text = samples.pdf_text((tmp_path / "a.pdf").read_bytes(), "-layout")
    assert re.match(r"\s*Homework 3 +Bo", text.split("\f")[1])
    assert "0.6574" in text
    assert "¿" not in text
