"""The page in Chromium."""

import io
from itertools import groupby

import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from mathsolve.document.blocks import Equation, Figure, Paragraph
from mathsolve.maths.expr import Sym
from mathsolve.render.output import save
from tests.render import samples
from tests.support import require_tool


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=require_tool("chromium"))


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a document offline, and fails if the page asks for anything else or reports an error."""
    faults, contexts = [], []

    def opened(document, **settings):
        path = tmp_path / "page.html"
        save(document, path)
        contexts.append(browser.new_context(offline=True, **settings))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))
        page.goto(path.as_uri())
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not faults


def test_the_solution_unfolds_step_by_step(visit):
    page = visit(samples.column())
    shown, answer = page.locator(".equation:visible"), page.get_by_role("img", name="answer")
    expect(shown).to_have_count(0)
    page.get_by_role("button", name="Next step").click()
    expect(shown).to_have_count(1)
    expect(answer).to_be_hidden()
    page.get_by_role("button", name="Show all").click()
    expect(answer).to_be_visible()
    page.get_by_role("button", name="Hide all").click()
    expect(shown).to_have_count(0)


def test_all_is_shown_without_scripts_and_in_print(visit):
    expect(visit(samples.column(), java_script_enabled=False).locator(".equation:visible")).to_have_count(4)
    printed = samples.pdf_text(visit(samples.column()).pdf())
    assert "0.6574" in printed
    assert "Next step" not in printed


def test_maths_is_laid_out_and_figures_load(visit):
    page = visit(
        samples.solution(*samples.column().working, Figure((samples.scene(),))), java_script_enabled=False
    )
    top, bottom = (page.locator("mfrac > *").nth(index).bounding_box() for index in (0, 1))
    assert top["y"] + top["height"] <= bottom["y"]
    assert page.get_by_alt_text("A bar").evaluate("image => image.naturalWidth") > 0


def test_a_narrow_screen_scrolls_only_what_is_too_wide(visit):
    page = visit(samples.crowded(), viewport={"width": 380, "height": 700})
    page.get_by_role("button", name="Show all").click()
    assert page.evaluate("document.documentElement.scrollWidth") == 380


def test_markup_characters_stay_text(visit):
    page = visit(samples.awkward())
    assert page.title() == samples.AWKWARD
    expect(page.locator("b")).to_have_count(0)
    assert page.locator("main").text_content().count(samples.AWKWARD) >= 8


def test_the_contents_lead_somewhere(visit):
    page = visit(samples.manual())
    links = [link.get_attribute("href") for link in page.locator("nav a").all()]
    assert [page.locator(link).count() for link in links] == [1] * 7


def test_an_accent_stands_clear_of_its_letter(visit):
    page = visit(samples.solution(Equation((Sym("y_bar"),))), java_script_enabled=False)
    shot = Image.open(io.BytesIO(page.locator("mover").screenshot())).convert("L")
    inked = (min(shot.crop((0, y, shot.width, y + 1)).tobytes()) < 230 for y in range(shot.height))
    assert sum(ink for ink, _ in groupby(inked)) == 2


def test_a_sentence_unfolds_with_the_answer_that_ends_it(visit):
    L = Sym("L")
    working = Paragraph((), ("Design",)), Equation((L,)), Paragraph(("So",)), Equation((L,), answer=True)
    expect(visit(samples.solution(*working)).locator("details").last).to_contain_text("So")


def test_punctuation_stays_on_the_line_of_its_maths(visit):
    page = visit(samples.solution(statement=(Paragraph(("At ", Sym("C"), ".")),)))
    text = page.locator("article > p").first
    text.evaluate("each => each.style = 'width: 0; overflow-wrap: normal; line-height: 50px'")
    assert text.bounding_box()["height"] == pytest.approx(2 * 50, abs=15)
