"""The workbench in headless Chromium."""

import re

import pytest

from tests.render.chromium import chromium

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def page(browser, served):
    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: request.url.startswith(served.url) or faults.append(request.url))
        page.goto(served.url)
        expect(page.locator("#spec")).to_have_text("basic")
        yield page
        assert faults == []


def parse(page, sentence, status):
    page.fill("#sentence", sentence)
    expect(page.locator("#status")).to_have_text(status)


def caret_line(page):
    expect(page.locator("#grammar")).to_be_focused()
    return page.eval_on_selector(
        "#grammar", "area => area.value.slice(0, area.selectionStart).split('\\n').length"
    )


def test_the_paper_notation_is_coloured_and_drawn_as_written(page):
    page.fill("#grammar", "VP = S\\NP\nall := T/(T\\NP_pl) : λp.λ….∀x[p x …]\nrun := VP : run′")
    parse(page, "all run", "1 derivation, 1 reading")
    expect(page.locator(".reading .lf")).to_have_text(re.compile(r"∀x\[run′\s*x\]"))
    expect(page.locator("#painted .category")).to_have_text(["S\\NP", "T/(T\\NP_pl)", "VP"])
    expect(page.locator("#painted .constant")).to_have_text(["run′"])


def test_edit_parse_and_see_a_reading(page, served):
    parse(page, "kim sleeps", "No derivation")
    page.fill("#grammar", served.text + r"sleeps v := s\np : \x.!sleep x;")
    expect(page.locator("#status")).to_have_text("1 derivation, 1 reading")
    expect(page.locator(".reading .lf")).to_have_text(re.compile(r"sleep′\s*kim′"))
    page.locator(".word", has_text="sleeps").click()
    assert caret_line(page) == 7
    expect(page.locator(".inspector")).to_contain_text("S\\NP : λx.sleep′ x")


def test_break_the_grammar_and_see_the_line(page, served):
    page.fill("#grammar", served.text.replace(": !them", "!them"))
    expect(page.locator("#problems")).to_contain_text("Line 3, error: expected ':'")
    expect(page.locator("#gutter .error")).to_have_text("3")
    page.click("#problems button")
    assert caret_line(page) == 3
    page.fill("#grammar", served.text.replace("!date y", "!date z"))
    expect(page.locator("#problems")).to_contain_text("Line 6, warning")
    expect(page.locator("#gutter .error")).to_have_count(0)


def test_fail_a_sentence_and_see_why_and_the_chart(page):
    parse(page, "they sees lee", "No derivation")
    expect(page.locator("#why")).to_contain_text("agr=pl")
    page.get_by_role("button", name="line 3").first.click()
    assert caret_line(page) == 3
    page.get_by_label("Chart").check()
    expect(page.locator("#chart td.cell")).to_have_count(6)
    page.click('#chart [data-key="1,3"]')
    expect(page.locator("#status")).to_have_text("“sees lee”: 2 derivations, 2 readings")


def test_rule_switches(page):
    parse(page, "kim sees lee", "2 derivations, 2 readings")
    page.click("summary")
    page.get_by_label("<", exact=True).uncheck()
    expect(page.locator("#status")).to_have_text("No derivation")
    page.get_by_label("T", exact=True).check()
    expect(page.locator("#spec")).to_have_text("basic,-<,+T")
    expect(page.locator("#status")).to_contain_text("2 readings")


def test_a_word_stays_text_and_downloads(page):
    page.fill("#grammar", '<script>&_# x := <img> : "<b>";\n<u> x := <i> : <img>;')
    parse(page, "<script>&_#", "1 derivation, 1 reading")
    expect(page.locator(".word")).to_have_text("<script>&_#")
    for button, expected in (
        ("SVG", "&lt;script&gt;&amp;_#"),
        ("LaTeX", r"\textless{}script\textgreater{}\&\_\#"),
    ):
        with page.expect_download() as download:
            page.get_by_role("button", name=button, exact=True).click()
        assert expected in download.value.path().read_text(encoding="utf-8")
    page.get_by_label("Chart").check()
    parse(page, "<script>&_# <img>", "No derivation")
    expect(page.locator("#why")).to_contain_text("'<img>'")
    expect(page.locator("#chart th").first).to_have_text("<script>&_#")
    assert page.locator("main script, main img, main u").count() == 0


def test_an_edit_survives_a_reload_and_is_written_only_when_saved(page, served):
    edited = served.text + "% more\n"
    page.fill("#grammar", edited)
    parse(page, "kim sees lee", "2 derivations, 2 readings")
    page.reload()
    expect(page.locator("#status")).to_have_text("2 derivations, 2 readings")
    expect(page.locator("#grammar")).to_have_value(edited)
    assert served.file.read_text() == served.text
    page.keyboard.press("Control+s")
    expect(page.locator("#toast")).to_have_text("Saved toy.ccg")
    assert served.file.read_text() == edited

    served.file.write_text(served.text)
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.locator("#grammar")).to_have_value(served.text)


def test_a_slow_parse_does_not_hold_up_the_next(page, slow):
    page.fill("#grammar", slow[0])
    with page.expect_request(lambda request: request.url.endswith("parse") and "w w" in request.post_data):
        page.fill("#sentence", slow[1])
    parse(page, "w", "9 derivations, 6 readings")


def test_the_keyboard_reaches_steps_and_entries(page):
    page.keyboard.type("kim sees lee")
    expect(page.locator("#status")).to_have_text("2 derivations, 2 readings")
    page.get_by_role("button", name="Copy LaTeX").first.focus()
    for key in ("Tab", "ArrowRight", "ArrowRight", "ArrowRight", "Space"):
        page.keyboard.press(key)
    expect(page.locator(".inspector").first).to_contain_text("λx.see′ lee′ x")
    for key in ("ArrowLeft", "Enter"):
        page.keyboard.press(key)
    assert caret_line(page) == 4
    page.keyboard.press("Alt+s")
    expect(page.locator("#sentence")).to_be_focused()


def test_a_long_derivation_is_not_cut_off(page):
    page.select_option("#document", label="english.ccg")
    sentence = "the new pilot that Anna met persuaded Manny to fly to Reno without reading articles"
    expect(page.locator(".reading").first).to_be_visible()
    page.fill("#sentence", sentence)
    expect(page.locator(".reading").first).to_contain_text("articles")
    assert page.eval_on_selector_all(
        ".picture", "all => all.every(each => each.scrollWidth <= each.clientWidth)"
    )


def test_examples_and_wide_coverage_on_a_narrow_dark_screen(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.emulate_media(color_scheme="dark")
    page.select_option("#document", label="latin.ccg")
    expect(page.locator(".reading").first).to_contain_text("balb")
    expect(page.locator("#save")).to_be_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.get_by_label("Any English").check()
    page.fill("#sentence", "The old woman who lives here bought a red car.")
    expect(page.locator(".reading").first).to_contain_text("bought")
    expect(page.locator("#status")).to_contain_text("best parse")
    expect(page.locator(".reading .arc.unbounded").first).to_contain_text("woman is argument 1 of lives")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    expect(page.locator(".word text").first).to_have_css("fill", "rgb(230, 231, 234)")


def test_see_types_and_compare_two_sentences(page):
    page.fill("#grammar", "Kim, Lee := NP\nsees := (S\\NP)/NP\neveryone := S/(S\\NP) : λP.∀x[P x]")
    parse(page, "everyone sees Lee", re.compile("1 reading"))
    expect(page.locator(".reading .quiet").first).to_contain_text("type t")
    page.locator(".word", has_text="sees").click()
    expect(page.locator(".inspector")).to_contain_text("type ⟨e,⟨e,t⟩⟩")
    page.fill("#other", "Kim sees Lee")
    verdicts = [re.compile(each) for each in ("same. not equivalent", "second. yes", "first. unknown")]
    expect(page.locator("#comparison summary")).to_have_text(verdicts)
    expect(page.locator("#comparison pre").first).to_contain_text("@domain => {e1, e2}")
    page.fill("#other", "")
    expect(page.locator("#comparison")).to_be_empty()


def test_any_english_has_formulas_and_proofs(page):
    page.get_by_text("Any English").click()
    page.get_by_text("First-order").click()
    page.fill("#sentence", "Rosa is a baker.")
    expect(page.locator(".reading .lf").first).to_have_text(re.compile(r"baker′\s*rosa′"))
    page.fill("#sentence", "Every baker owns a van. Rosa is a baker.")
    page.fill("#other", "Rosa owns a van.")
    expect(page.locator("#comparison summary")).to_have_text(re.compile("Does it follow. yes"))


def test_a_reading_lists_its_paraphrases(page):
    page.fill("#grammar", "Kim, Lee := NP\nsees := (S\\NP)/NP\nspots := (S\\NP)/NP : sees′")
    parse(page, "Kim sees Lee", re.compile("1 reading"))
    page.get_by_text("Paraphrases").click()
    expect(page.locator(".paraphrases li")).to_have_text(["Kim sees Lee", "Kim spots Lee"])
    page.locator(".paraphrases li button").last.click()
    expect(page.locator("#sentence")).to_have_value("Kim spots Lee")
