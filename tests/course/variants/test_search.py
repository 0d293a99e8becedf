from collections import Counter

import pytest

from mathsolve.course import workers
from mathsolve.course.variants import search as searching
from mathsolve.course.variants.order import shuffled
from mathsolve.course.variants.papers import cautions, summary
from mathsolve.course.workers import Workers
from mathsolve.document.prose import plain_text
from mathsolve.errors import CheckError, InputError
from mathsolve.solver import composed
from tests.course.samples import TIE, VARIED, family, search


def numbers(variant):
    return tuple(float(text.split()[0]) for _, text in variant.values)


def test_the_variants_of_a_seed_are_frozen():
    """The first name in the alphabet runs fastest: A has 3 values, and P has 19."""
    indices = [shuffled(place, 57, 3) for place in range(8)]
    expected = [(1 + 0.5 * (index // 3), (100, 200, 400)[index % 3]) for index in indices]
    assert [numbers(each) for each in search(VARIED, 3).first(8)] == expected


def test_variants_are_distinct_right_and_pass_keep():
    variants = search(VARIED + "keep: [sigma < 40 MPa]").first(100)
    grid = [(half / 2, area) for half in range(2, 21) for area in (100, 200, 400)]
    assert sorted(map(numbers, variants)) == [(P, A) for P, A in grid if 1000 * P / A < 40]
    for variant in variants:
        P, A = numbers(variant)
        assert variant.results[0].value == pytest.approx(1000 * P / A)
        assert f"carries {P:g} kN" in plain_text(variant.product.statement[0].text)


def test_asking_for_more_keeps_the_earlier_ones():
    text = VARIED + "keep: [sigma < 40 MPa]"
    few, many, other = (
        [each.values for each in search(text, seed).first(count)] for seed, count in ((1, 5), (1, 20), (2, 5))
    )
    assert few == many[:5] != other


def test_several_cores_give_the_same_variants(monkeypatch):
    monkeypatch.setattr(workers, "_WORTHWHILE_SECONDS", 0)
    text = VARIED + "keep: [sigma < 40 MPa]"
    with Workers(2) as two:
        shared = search(text, workers=two).first(30)
        assert two._pool is not None
    assert shared == search(text).first(30)


def test_a_huge_grid_is_not_listed():
    vary = "vary:\n  P: {from: 1 N, to: 1e15 N, step: 1 N}\n  A: {from: 1 mm^2, to: 1e15 mm^2, step: 1 mm^2}"
    drawn = search(TIE + vary)
    assert drawn.size == 10**30
    assert len({each.values for each in drawn.first(3)}) == 3


def test_a_rare_condition_is_met():
    drawn = search(TIE + "vary: {P: {from: 1 N, to: 300 N, step: 1 N}}\nkeep: [P > 298 N]")
    assert sorted(map(numbers, drawn.first(2))) == [(299,), (300,)]


def test_a_hopeless_search_is_given_up(monkeypatch):
    monkeypatch.setattr(searching, "_RAREST", 20)
    drawn = search(TIE + "vary: {P: {from: 1 N, to: 1e9 N, step: 1 N}}\nkeep: [P < 0]")
    with pytest.raises(
        InputError, match=r"none passed among the first 20 draws\n.*:11: keep P < 0 removes 20"
    ):
        drawn.first(5)


def test_unsolvable_draws_are_left_out_and_told():
    drawn = search(TIE + "vary: {A: [0 mm^2, 1 mm^2, 2 mm^2]}")
    variants = drawn.first(3)
    assert sorted(map(numbers, variants)) == [(1,), (2,)]
    assert "p.yaml:7: 1 cannot be solved. With --set 'A=0 mm^2'" in summary(drawn, variants)[-1]


def test_a_slip_in_the_file_is_not_taken_for_bad_draws():
    with pytest.raises(InputError, match=r"^p.yaml:2: \{\{Q\}\} does not name a given"):
        family(VARIED.replace("{{P}}", "{{Q}}"))


def test_a_failed_self_check_is_left_out_and_not_hidden(monkeypatch):
    def faulty(worked, figures):
        solution = composed(worked, figures)
        if solution.answers[0].value == 5:
            raise CheckError("a planted fault")
        return solution

    monkeypatch.setattr("mathsolve.course.variants.family.composed", faulty)
    drawn = search(TIE + "vary: {P: [1 kN, 2 kN]}")
    variants = drawn.first(2)
    assert [numbers(each) for each in variants] == [(2,)]
    (warning,) = cautions(drawn, variants)
    assert "--set 'P=1 kN': a planted fault" in warning


def test_published_answers_are_not_errata_of_variants():
    text = TIE.replace("sigma: MPa", "sigma: {unit: MPa, published: 99 MPa}")
    text = text.replace("P/A\n", "P/A\n    published: 98 MPa\n") + "vary: {P: [6 kN, 7 kN]}"
    for variant in search(text).first(2):
        assert not variant.product.published and not variant.product.remarks


def test_shapes_and_end_conditions_vary():
    text = """
        title: Column
        statement: A {{shape}} column is {{L}} long, and $E$ = {{E}}.
        given: {shape: W10x22, supports: fixed-free, L: 200 in, E: 29000 ksi}
        steps:
          - section: {catalog: shape}
          - column: {E: E, I: I_y, length: L, ends: supports}
        find: {P_cr: kip}
        vary: {shape: [W10x22, W8x31], supports: [fixed-free, fixed-fixed]}
    """
    inertias, factors = {"W10x22": 11.4, "W8x31": 37.1}, {"fixed-free": 2, "fixed-fixed": 0.5}
    variants = search(text).first(4)
    assert len(variants) == 4
    for variant in variants:
        shape, ends = dict(variant.values).values()
        euler = 9.8696044 * 29000 * inertias[shape] / (200 * factors[ends]) ** 2
        assert variant.results[0].value == pytest.approx(euler)
        assert plain_text(variant.product.statement[1].text) == f"Take the supports as {ends}."


def test_a_value_that_the_statement_leaves_out_is_added_to_it():
    text = TIE.replace("of area {{A}} carries {{P}}", "carries 6 kN") + "vary: {A: [50 mm^2]}"
    (variant,) = search(text).first(1)
    assert plain_text(variant.product.statement[1].text) == "Take P = 6 kN and A = 50 mm^2."


def test_the_summary_gives_ranges_and_branches():
    text = TIE.replace("P/A", "min(P/A, limit)").replace("given:", "given:\n  limit: 12 MPa")
    drawn = search(text + "vary: {P: [1 kN, 2 kN, 3 kN]}")
    assert summary(drawn, drawn.first(3)) == [
        "Tie: 3 variants, from 3 combinations",
        "  sigma: 5.000 MPa to 12.00 MPa",
        "  sigma branch: P/A (2), limit (1)",
    ]


def places(students, earlier=None, text=VARIED + "keep: [sigma < 40 MPa]"):
    return {id: each.place for id, each in search(text).assigned(students, earlier or {}).items()}


def test_students_get_distinct_variants_in_any_order_of_the_roster():
    ids = [f"s{number}" for number in range(30)]
    assert len(set(places(ids).values())) == 30
    assert places(ids) == places(ids[::-1])


def test_late_enrolments_and_withdrawals_change_nobody_else():
    ids = [f"s{number}" for number in range(25)]
    before = places(ids)
    after = places([*(f"a{number}" for number in range(12)), *ids[3:]], before)
    assert all(after[id] == before[id] for id in ids[3:])
    assert len(set(after.values())) == len(after)


def test_too_few_variants_are_shared_evenly():
    text = TIE + "vary: {P: [1 kN, 2 kN, 3 kN, 4 kN]}\nkeep: [P < 4 kN]"
    users = Counter(places([str(number) for number in range(10)], text=text).values())
    assert sorted(users.values()) == [3, 3, 4]
