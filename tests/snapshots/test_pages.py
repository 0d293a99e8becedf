import pytest

from tests.snapshots.pages import FOLDER, SOURCES, kept_at, page


@pytest.mark.parametrize("source", SOURCES, ids=lambda source: source.stem)
def test_the_page_is_unchanged(source):
    assert page(source) == kept_at(source).read_text("utf-8"), "Run `make examples`, and read the difference."


def test_every_snapshot_has_its_problem():
    assert set(FOLDER.glob("*.md")) == set(map(kept_at, SOURCES))
