import random

import pytest
import yaml

from mathsolve.errors import InputError
from mathsolve.problem.yaml_tree import read_fields
from tests.problem.helpers import data


def read(text, warn=pytest.fail):
    return data(read_fields(text, "p.yaml", warn))


@pytest.mark.parametrize(
    "scalar", ["1e-6", "no", "N", "y", "10.10", "010", "null", "2024-01-02", "25 %", "%", '6"']
)
def test_no_type_is_guessed(scalar):
    assert read(f"a: {scalar}\nb: [{scalar}]") == {"a": scalar, "b": [scalar]}


@pytest.mark.parametrize(
    "sentence",
    [
        *(
            "Columns: a first look",
            "Bar #2",
            "Bar # 2",
            "#2 bar",
            "{{P}} acts at B",
            "{{P}}",
            "*Slender* bars",
        ),
        *("[Draft] Strut", "[Draft]", '"Stiff" bars', "'Tis a strut", "&c bars", "!Important", "% of yield"),
        *("Find:", "- a dash", "> 5 kN is too much", r"$\frac{a}{b}$, it's said"),
    ],
)
def test_a_sentence_is_kept_whole(sentence):
    assert read(f"title: {sentence}\nsteps:\n  - say: {sentence}\n    a: 1") == {
        "title": sentence,
        "steps": [{"say": sentence, "a": "1"}],
    }


READINGS = [
    ("statement: One\n  Hint: two #2\n\n  three\na: 1", {"statement": "One Hint: two #2\nthree", "a": "1"}),
    ("statement:\n  {{P}} acts: here\na: 1", {"statement": "{{P}} acts: here", "a": "1"}),
    ('statement: |\n  a: {b #c\n  title: "\\t"\na: 1', {"statement": 'a: {b #c\ntitle: "\\t"', "a": "1"}),
    ("```yaml\na: 1\n```\n", {"a": "1"}),
    ("notes:\n- Hint: bar #2\n- b\na: 1", {"notes": ["Hint: bar #2", "b"], "a": "1"}),
    ("title: Strut  # a remark", {"title": "Strut"}),
    ("P: 3 kN # the load\nQ: 2*P #twice", {"P": "3 kN", "Q": "2*P"}),
    ("given:\n  id: 3 mm #inner", {"given": {"id": "3 mm"}}),
    (
        r'say: "$\theta \frac \nu \beta \sigma \alpha \,\xi$"',
        {"say": r"$\theta \frac \nu \beta \sigma \alpha \,\xi$"},
    ),
    (r'say: "a\nb \\theta \"c\" \u03c3"', {"say": 'a\nb \\theta "c" σ'}),
    (r'e: {tex: "\tau"}', {"e": {"tex": r"\tau"}}),
    ("title: “Bar: one”\na: [‘b’, “c”]", {"title": "Bar: one", "a": ["b", "c"]}),
    ("title: “A” and “B”", {"title": "“A” and “B”"}),
    ("a: {margin: min(a, b), method: form}", {"a": {"margin": "min(a, b)", "method": "form"}}),
    ("a: [max(a, min(b, c)), 2 [m]]", {"a": ["max(a, min(b, c))", "2 [m]"]}),
    (
        "given: {R: normal(7 kN, cov=0.1), P: 2,500 N}",
        {"given": {"R": "normal(7 kN, cov=0.1)", "P": "2,500 N"}},
    ),
    ("- {say: first, second, unit: kN}", [{"say": "first, second", "unit": "kN"}]),
    ("- {ask: bar #2, {{P}} and $I_{x}$}", [{"ask": "bar #2, {{P}} and $I_{x}$"}]),
    ("a: [2,500 N, 3,5 N]", {"a": ["2,500 N", "3,5 N"]}),
    ("a: {A: [0,0], B: [2,500], C: [0,5 m]}", {"a": {"A": ["0", "0"], "B": ["2", "500"], "C": ["0", "5 m"]}}),
    ("a: {b:1,c:2}", {"a": {"b": "1", "c": "2"}}),
    ("a: {b: 1, # one\n  c: 2 # two\n}", {"a": {"b": "1", "c": "2"}}),
    ("given:\n  P:3 kN\n  L = 2 m", {"given": {"P": "3 kN", "L": "2 m"}}),
    ("s:\n\t- solve: a\n\t\tfor:\tb", {"s": [{"solve": "a", "for": "b"}]}),
    ("s:\n\t- column:\n\t\tE: a", {"s": [{"column": {"E": "a"}}]}),
    ("s:\n    a: 1\n\tb: 2", {"s": {"a": "1", "b": "2"}}),
    ("---\na: !!str 1\n---\n", {"a": "1"}),
    ("a: &c {E: 1, I: 2}\nb:\n  <<: *c\n  I: 3", {"a": {"E": "1", "I": "2"}, "b": {"E": "1", "I": "3"}}),
    ("say: &s Hello\ntext: *s", {"say": "Hello", "text": "Hello"}),
]


@pytest.mark.parametrize(("text", "expected"), READINGS)
def test_traps_get_the_reading_that_was_meant(text, expected):
    assert read(text) == expected


def test_a_comment_that_may_be_part_of_a_sentence_warns():
    warnings = []
    assert read("a: 1\ntitle: The # of bars", warnings.append)["title"] == "The"
    assert warnings[0].startswith("p.yaml:2: '# of bars' is left out")


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12))
REFUSALS = [
    ("a: 1\nb: 2\na: 3", "3: .*twice.*line 1"),
    ("a: 1\n---\nb: 2", "2: a second document"),
    ("a: !!python/object/apply:os.getpid []", "1: the YAML tag"),
    ("a: 1\nb: {c: 1\nd: 2", "2: the { on this line is not closed"),
    ("a: {b: 1 c: 2}", "1: a comma is missing"),
    ("a: {b: min(1, 2}", "1: a round bracket"),
    ("a: [1,2, 3]", "1: .*one number or two"),
    ("a: [0,5 m, 9 m]", "1: .*one number or two"),
    ("a:\n    b: 1\n  c: 2", "3: the indentation"),
    ("a:\n  b: 1\n    c: 2", "3: the indentation"),
    ("title: Strut\n  given:\n    a: 1", "2: the indentation"),
    ("a:\n  b: 1\n  c 2\n  d: 3", "3: this line has no key"),
    ("a: 1\nb: c: 2", "2: this line has a second colon"),
    ("a: 'one\nb: 2", "1: the quotes"),
    ("steps:\n  -let: a = 1\n  - let: b = 2", "2: a space is missing after the dash"),
    ("a: *b", "1: .*alias"),
    ("a: &a [*a]", "1: .*alias"),
    (r'a: "\x00"', "1: .*control character"),
    ("\n" * 10_001, "10000: .*limit"),
    (BOMB, r"\d+: .*limit"),
    ("a: " + "[" * 9999, "1: .*nested deeper"),
    ("- " * 999 + "a", "1: .*nested deeper"),
    ("#" * 1_000_001, "1: .*larger than the limit"),
]


@pytest.mark.parametrize(("text", "message"), REFUSALS, ids=[message for _, message in REFUSALS])
def test_refusals_are_in_plain_words_at_their_line(text, message):
    with pytest.raises(InputError, match=f"p.yaml:{message}"):
        read(text)


def test_fields_know_their_lines():
    tree = read_fields("title: a\n  b\nstatement: |\n  c\ngiven:\n  P: {value: 1,\n    tex: p}\n", "p.yaml")
    assert [each.where.line for each in tree.scalars()] == [1, 4, 6, 7]


def test_what_a_yaml_library_writes_is_read_back():
    rng = random.Random(1)
    words = ["a", "Bar #2", "x: y", "min(a, b)", "{{P}}", r"\theta", "it's", '"q"', "σ", "2 m", "- z", "b\nc"]

    def tree(depth):
        if not depth or rng.random() < 0.3:
            return " ".join(rng.choices(words, k=rng.randint(1, 12)))
        if rng.random() < 0.4:
            return [tree(depth - 1) for _ in range(rng.randint(1, 3))]
        return {key: tree(depth - 1) for key in rng.sample(["a", "P", "given", "let"], 2)} | {"say": tree(0)}

    for _ in range(200):
        original = {"steps": tree(3)}
        text = yaml.safe_dump(
            original,
            default_flow_style=rng.choice([True, False, None]),
            default_style=rng.choice([None, '"']),
            allow_unicode=rng.random() < 0.5,
        )
        assert read(text) == original, text
