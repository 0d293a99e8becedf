from tests.examples import examples, kept


def test_the_kept_examples_are_current():
    current, stored = examples(), kept()
    stale = [path.name for path in {*current, *stored} if current.get(path) != stored.get(path)]
    assert stale == [], "Run `make examples`, and read the difference."
