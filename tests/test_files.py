import os
from pathlib import Path

import pytest

from mathsolve.errors import InputError
from mathsolve.files import write_file, write_files


def listing(folder):
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_folders_are_made_and_files_replaced_with_their_permissions(tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    (tmp_path / "a").chmod(0o640)
    write_files({tmp_path / "a": b"1", tmp_path / "new" / "b": b"2"})
    assert listing(tmp_path) == {"a": b"1", "new": False, "new/b": b"2"}
    assert (tmp_path / "a").stat().st_mode & 0o777 == 0o640


def test_an_interruption_changes_nothing(tmp_path):
    def files():
        yield tmp_path / "a", b"new"
        yield tmp_path / "new" / "b", b"new"
        raise KeyboardInterrupt

    (tmp_path / "a").write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt):
        write_files(files())
    assert listing(tmp_path) == {"a": b"old"}


def test_one_file_that_cannot_be_written_stops_them_all(tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    with pytest.raises(InputError, match="part of its path is a file"):
        write_files({tmp_path / "b": b"new", tmp_path / "a" / "c": b"new"})
    assert listing(tmp_path) == {"a": b"old"}


@pytest.mark.parametrize("link", ["symlink_to", "hardlink_to"])
def test_a_source_is_not_overwritten_under_another_name(tmp_path, link):
    source = tmp_path / "source"
    source.write_bytes(b"mine")
    getattr(tmp_path / "other", link)(source)
    with pytest.raises(InputError, match="overwrite"):
        write_file(tmp_path / "other", b"new", [source])
    assert source.read_bytes() == b"mine"


def test_a_read_only_file_is_kept(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"old")
    monkeypatch.setattr("os.access", lambda *_: False)  # No mode would stop the superuser.
    with pytest.raises(InputError, match="read-only"):
        write_files({tmp_path / "b": b"1", tmp_path / "a": b"new"})
    assert listing(tmp_path) == {"a": b"old"}


def lock(monkeypatch, name, failure=None):
    """As on Windows, where a file that a spreadsheet has open cannot be replaced."""
    replace = os.replace

    def locked(source, target):
        if Path(target).name == name:
            raise failure or PermissionError(13, "Permission denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", locked)


@pytest.mark.parametrize("locked", "abc")
def test_one_file_that_cannot_be_replaced_leaves_all_as_they_were(tmp_path, monkeypatch, locked):
    for name in "abc":
        (tmp_path / name).write_bytes(name.encode())
    before = listing(tmp_path)
    lock(monkeypatch, locked)
    with pytest.raises(InputError, match=rf"(?s){locked}: .*permission denied.*No file was changed"):
        write_files({tmp_path / name: b"new" for name in ("new/d", "a", "b", "c")})
    assert listing(tmp_path) == before


def test_an_interruption_between_two_files_puts_the_first_back(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"old")
    lock(monkeypatch, "b", KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        write_files({tmp_path / "a": b"new", tmp_path / "b": b"new"})
    assert listing(tmp_path) == {"a": b"old"}


def test_a_file_that_cannot_be_put_back_is_named_with_its_copy(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"old")
    replace = os.replace

    def once(source, target):
        replace(source, target)
        lock(monkeypatch, "a")
        lock(monkeypatch, "b")

    monkeypatch.setattr(os, "replace", once)
    with pytest.raises(InputError, match="The earlier a is kept as") as caught:
        write_files({tmp_path / "a": b"new", tmp_path / "b": b"new"})
    assert Path(caught.value.remedy.rpartition(" as ")[2][:-1]).read_bytes() == b"old"
