from pathlib import Path

import pytest

from mathsolve.course.roster import load_roster
from mathsolve.errors import InputError

CLEAN = "Student ID,Name\n007,José Núñez\n0420,Zoë O'Brien\n"
CLASS = [("007", "José Núñez"), ("0420", "Zoë O'Brien")]
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (55)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"Núñez, José",9912,007,jn7,Statics,8.00
"Student, Test",9999,,0b5f3c,Statics,
"""


def roster(content, **options):
    Path("class.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_roster(Path("class.csv"), **options)


def read(content, **options):
    return [(student.id, student.name) for student in roster(content, **options).students]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", ";"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Statics, autumn term\n\n" + CLEAN.replace(",", ";") + ";\n\n",
        "Class list,,\n,,\n" + CLEAN.replace("\n", ",\n"),
        CLEAN.replace(",", " , ").replace("é", "e\u0301"),
        CLEAN.replace("007", '="007"'),
        CLEAN + "-----,-----\nTotal,2\n",
        CLEAN.replace("Student ID", "STUDENT_ID"),
        CLEAN.partition("\n")[2],
        '"First name","Last name","ID number",Institution,"Email address"\n'
        "José,Núñez,007,,j@example.org\nZoë,O'Brien,0420,,z@example.org\n",
        "Vorname;Nachname;Matrikelnummer;Note\nJosé;Núñez;007;1,3\nZoë;O'Brien;0420;2,0\n",
    ],
)
def test_a_roster_as_people_save_it(content):
    assert read(content) == CLASS


def test_canvas_rows_that_are_no_students_are_skipped():
    assert read(CANVAS) == [("007", "Núñez, José")]
    assert read(CANVAS, id_column="sis login id") == [("jn7", "Núñez, José")]


def test_moodle_without_id_numbers_uses_the_addresses():
    content = "First name,Surname,ID number,Email address\nAn,Li,,an@example.org\n"
    assert read(content) == [("an@example.org", "An Li")]


def test_leading_zeros_tell_ids_apart():
    assert read("id\n7\n007\n") == [("7", ""), ("007", "")]


def test_a_code_page_is_never_guessed_in_silence():
    names = ["Иванов Алексей", "Петрова Мария", "Смирнов Дмитрий", "Кузнецова Ольга"]
    content = ("id;name\n" + "".join(f"{id};{name}\n" for id, name in enumerate(names))).encode("cp1251")
    found = roster(content)
    assert [student.name for student in found.students] == names
    assert "class.csv:2: " in found.warnings[0] and "cp1251" in found.warnings[0]


def test_a_code_page_can_be_named():
    assert read("id,name\n1,Dvořák\n".encode("cp1250"), encoding="cp1250") == [("1", "Dvořák")]


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        (CLEAN + "\n007,Other\n", 5, "the student ID 007 is a duplicate: it is already on line 2"),
        ("id,name\nab1,A\nAB1,B\n", 3, "duplicate"),
        (CLEAN + ",Nobody\n", 4, "Nobody has no ID under 'Student ID'"),
        ("id,name\n1.23457E+11,A\n", 2, "a spreadsheet has rounded the ID"),
        ('id,name\n1,"Ann\n2,Bob\n', 2, "quotation marks"),
        ("name,id\nLi, An,1\n", 2, "more cells than there are headings"),
        ("Pupil,Group\nAnn,A\n", 1, "no column of student IDs"),
        (CLEAN.encode() + b"9,Andr\xe9\n", 4, "the encoding is mixed"),
        ("id,name\n", 1, "no students"),
        ("", 1, "empty"),
        (b"PK\x03\x04", 1, "a workbook"),
    ],
)
def test_bad_rosters_are_refused_at_their_line(content, line, words):
    with pytest.raises(InputError) as caught:
        roster(content)
    assert str(caught.value).startswith(f"class.csv:{line}: ")
    assert words in str(caught.value)
