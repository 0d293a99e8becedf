import pytest

from mathsolve.errors import InputError
from mathsolve.problem.decoding import decode, read_bytes, read_text

TEXT = "title: Stütze – “25°”\nI: 3 mm²\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_usual_encoding_gives_the_same_text(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).encode(encoding), "p.yaml") == TEXT


def test_pasted_characters_are_made_plain():
    assert decode("a:\xa01\u200b0 Stu\u0308tze\n\x1a".encode(), "p.yaml") == "a: 10 Stütze\n"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("a: 1\nb: Колонна".encode("cp1251"), "p.yaml:2: the encoding is neither"),
        ("a: σ\n".encode() + "b: 25°".encode("cp1252"), "p.yaml:2: .*mixed"),
        ("a: 细长压杆".encode("gbk"), "p.yaml:1: .*encoding"),
        ("a: 柱のサイズ".encode("cp932"), "p.yaml:1: .*encoding"),
        (b"a: 1\nb: \x07", "p.yaml:2: .*U\\+0007"),
        (b"PK\x03\x04 a Word file", "p.yaml:1: this is not a plain text file"),
    ],
)
def test_what_cannot_be_decoded_is_not_guessed(data, message):
    with pytest.raises(InputError, match=message):
        decode(data, "p.yaml")


def test_files_that_cannot_be_read(tmp_path):
    (tmp_path / "column.yaml").write_text("x" * 2001)
    with pytest.raises(InputError, match=r"no such file\s+Did you mean column.yaml"):
        read_text(tmp_path / "colum.yaml")
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)
    with pytest.raises(InputError, match="limit of 2 kB"):
        read_bytes(tmp_path / "column.yaml", 2000)
