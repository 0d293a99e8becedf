"""The editor as an author uses it, in Chromium."""

import json
import re
import signal
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.authoring.samples import TIE
from tests.support import require_tool
from tests.web.running import served

SLOW = """\
title: Slow
given: {R: 'gamma(9, 1)', S: 'gamma(5, 1)'}
steps: [{reliability: {margin: R - S, method: monte-carlo, samples: 1e9}}]
find: {p_f: 1}
"""


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=require_tool("chromium"))


@pytest.fixture(scope="module")
def editor(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    with served(folder) as (_, address):
        yield folder, address


@pytest.fixture
def file(editor):
    (editor[0] / "tie.yaml").write_text(TIE)
    return editor[0] / "tie.yaml"


@pytest.fixture
def page(browser, editor, file):
    """Fails if the page asks anything of another address, breaks its own policy or throws."""
    address, faults = editor[1], []
    with browser.new_context() as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: breaks_policy(message.text) and faults.append(message.text))
        page.on("request", lambda r: r.url.startswith((address, "data:", "blob:")) or faults.append(r.url))
        page.goto(f"{address}#tie.yaml")
        expect(paper(page)).to_contain_text("30.00")
        yield page
    assert faults == []


def breaks_policy(message):
    """Chromium itself tries to add style attributes when coloured text is typed over. They are not needed."""
    return "Content Security" in message and "style attributes" not in message


def paper(page):
    return page.frame_locator("#paper").locator("main")


def retype(page, line, text):
    page.locator(".cm-line").nth(line - 1).click()
    page.keyboard.press("End")
    page.keyboard.press("Shift+Home")
    page.keyboard.type(text)


def paste(page, text):
    page.click(".cm-content")
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(text)


def downloaded(page, name):
    page.get_by_role("button", name="Download ▾").click()
    with page.expect_download() as download:
        page.locator("#formats").get_by_role("button", name=name).click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def test_type_err_mend_save_and_download(page, file):
    retype(page, 3, "P: 9 kN")
    expect(paper(page)).to_contain_text("45.00")

    retype(page, 4, "A: 100 qq")
    expect(page.locator("#messages")).to_contain_text(re.compile("Line 4: .*qq"))
    expect(page.locator(".cm-lintRange-error")).to_have_text("A: 100 qq")
    expect(paper(page)).to_contain_text("45.00")

    retype(page, 4, "A: 100 mm^2")
    expect(paper(page)).to_contain_text("90.00")
    expect(page.locator(".cm-lintRange-error")).to_have_count(0)
    assert file.read_text() == TIE

    page.keyboard.press("Control+s")
    expect(page.locator("#saved")).to_have_text("Saved")
    assert file.read_text() == TIE.replace("6 kN", "9 kN").replace("200", "100")

    name, data = downloaded(page, "PDF")
    assert (name, data[:4]) == ("tie.pdf", b"%PDF")


def test_a_unit_is_completed(page):
    retype(page, 8, "sigma: ks")
    page.get_by_role("option", name="ksi").click()
    expect(paper(page)).to_contain_text("4.351")


@pytest.mark.parametrize(("key", "line"), [("Tab", "sigma: psf"), ("Enter", "sigma: ps")])
def test_tab_takes_an_offer_and_enter_does_not(page, key, line):
    retype(page, 8, "sigma: ps")
    expect(page.get_by_role("option", name="psi")).to_be_visible()
    page.wait_for_timeout(200)  # CodeMirror ignores keys just after its list opens.
    page.keyboard.press(key)
    expect(page.locator(".cm-line").nth(7)).to_have_text(line)


def test_a_change_on_disk_is_never_overwritten(page, file):
    retype(page, 3, "P: 9 kN")
    file.write_text(theirs := TIE.replace("6 kN", "1 kN"))
    page.click("#save")
    expect(page.locator("#notice")).to_contain_text("changed on disk")
    page.once("dialog", lambda dialog: dialog.accept("mine"))
    page.get_by_role("button", name="Save mine as").click()
    expect(page.locator("#files")).to_have_value("mine.yaml")
    assert file.read_text() == theirs
    assert "9 kN" in file.with_name("mine.yaml").read_text()


def test_a_change_on_disk_is_taken_up_if_nothing_would_be_lost(page, file):
    file.write_text(TIE.replace("6 kN", "3 kN"))
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(paper(page)).to_contain_text("15.00")
    expect(page.locator("#saved")).to_have_text("Saved")


def test_a_variant_is_shown_and_downloaded(page):
    page.click("#new-variant")
    expect(page.locator("#variant")).to_be_visible()
    load = int(re.search(r"P = (\d+) kN", page.inner_text("#variant"))[1])
    expect(paper(page)).to_contain_text(f"{5 * load}.00")
    assert json.loads(downloaded(page, "JSON")[1])["answers"]["sigma"]["value"] == 5 * load
    page.click("#variant button")
    expect(paper(page)).to_contain_text("30.00")


def test_the_gallery_starts_a_new_file(page, file):
    page.click("#open-gallery")
    page.get_by_label("Search the gallery").press_sequentially("longest braced\n")
    page.locator("#gallery .group button:visible").click()
    expect(paper(page)).to_contain_text("657.4")
    expect(paper(page).locator("img").first).to_be_visible()
    page.click("#save")
    expect(page.locator("#saved")).to_have_text("Saved")
    assert "Longest braced column" in file.with_name("braced-column.yaml").read_text()


def test_a_long_solution_can_be_stopped_or_typed_over(page):
    paste(page, SLOW)
    page.click("#stop")
    expect(page.locator("#status")).to_contain_text("Stopped")
    paste(page, SLOW + "id: 2\n")
    expect(page.locator("#stop")).to_be_visible()
    paste(page, TIE.replace("6 kN", "2 kN"))
    expect(paper(page)).to_contain_text("10.00")


def test_markup_in_a_problem_stays_text(page):
    retype(page, 1, "title: <img src=x> and <b>")
    expect(paper(page).locator("h2")).to_have_text("<img src=x> and <b>")


def test_a_new_file_starts_in_the_gallery_and_outlives_the_server(browser, tmp_path):
    with served(tmp_path / "new.yaml") as (server, address), browser.new_page() as page:
        page.goto(address)
        page.locator("#gallery button", has_text=re.compile("^let")).click()
        expect(paper(page)).to_contain_text("tie rod")
        page.click("#save")
        expect(page.locator("#saved")).to_have_text("Saved")
        server.send_signal(signal.SIGINT)
        assert server.wait() == 0
        retype(page, 1, "title: Mine")
        expect(page.locator("#messages")).to_contain_text("the server does not answer")
    assert "tie rod" in (tmp_path / "new.yaml").read_text()
