import shutil

import pytest

from tests.release_1.observed import FILES


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """The current folder is a copy of the files that a user of the release has kept."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.chdir(shutil.copytree(FILES, tmp_path / "files"))
