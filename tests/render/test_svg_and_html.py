from pathlib import Path
from xml.etree import ElementTree

import pytest

import ccglog

SVG = "{http://www.w3.org/2000/svg}"
IMAGES = Path(__file__).resolve().parents[2] / "docs" / "images"

# Text is compared by the middle of its box, since a font's box is much taller than its ink.
COLLISIONS = """() => {
  const frame = document.querySelector("svg").getBoundingClientRect();
  const boxes = [...document.querySelectorAll("svg g[class]")].flatMap((label, owner) =>
    [...label.children].map((text) => {
      const { left, right, top, bottom, height } = text.getBoundingClientRect();
      return { owner, text: text.textContent, left, right,
               top: top + height / 4, bottom: bottom - height / 5 };
    }));
  const lines = [...document.querySelectorAll("svg path")].map((path) => path.getBoundingClientRect())
    .filter((line) => line.height < 2 || line.width < 2);
  const meet = (a, b) =>
    a.left + 1 < b.right && b.left + 1 < a.right && a.top < b.bottom && b.top < a.bottom;
  const cut = (a) =>
    a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
  const clashes = (a) =>
    boxes.some((b) => a.owner !== b.owner && meet(a, b)) || lines.some((b) => meet(a, b));
  return [boxes.length, boxes.filter((a) => cut(a) || clashes(a)).map((a) => a.text)];
}"""


def labels(picture, kind):
    groups = ElementTree.fromstring(picture).iter(f"{SVG}g")
    return ["".join(group.itertext()) for group in groups if group.get("class") == kind]


def test_a_proof_has_every_word_step_and_rule(english):
    picture = ccglog.to_svg(english.parse("United serves Miami"), features="none")
    assert labels(picture, "word") == ["United", "serves", "Miami"]
    assert labels(picture, "category") == ["NP", r"(S\NP)/NP", "NP", r"S\NP", "S"]
    assert labels(picture, "rule") == [">", "<"]
    assert [lf.replace(" ", "") for lf in labels(picture, "lf")] == [":serve′miami′united′"]


@pytest.mark.parametrize(("lfs", "count"), [("none", 0), ("all", 5), ("unreduced", 5)])
def test_which_steps_show_their_lf(english, lfs, count):
    shown = labels(ccglog.to_svg(english.parse("United serves Miami"), lfs=lfs), "lf")
    assert len(shown) == count
    assert any("λ" in last for last in shown[-1:]) == (lfs == "unreduced")


@pytest.mark.parametrize("name", ["long", "turkish", "japanese", "awkward"])
@pytest.mark.parametrize(
    "options", [{}, {"tree": True}, {"lfs": "all", "features": "full"}, {"width": 30}], ids=str
)
def test_nothing_overlaps_or_is_cut_off(page, forests, name, options):
    page.set_content(ccglog.to_svg(forests[name], **options))
    texts, collisions = page.evaluate(COLLISIONS)
    assert texts > 10 and collisions == []


def test_nothing_overlaps_in_a_wider_font(page, forests):
    page.set_content(f"<style>svg {{ font-family: monospace }}</style>{ccglog.to_svg(forests['long'])}")
    assert page.evaluate(COLLISIONS)[1] == []


def test_a_narrow_page_gets_numbered_parts(forests):
    picture = ccglog.to_svg(forests["long"], width=40)
    assert float(ElementTree.fromstring(picture).get("width")) <= 41 * 16
    assert any(word.endswith("(1)") for word in labels(picture, "word"))


@pytest.mark.parametrize("tree", [False, True])
def test_words_stay_text_in_svg(forests, tree):
    assert labels(ccglog.to_svg(forests["awkward"], tree=tree), "word") == [
        "<script>&_#",
        r'"[a]--b*\{}%^~$"',
    ]


def test_constants_from_right_to_left_keep_their_order(page):
    lf = ccglog.lf("!قرأ !ספר")
    for markup, selector in ((ccglog.to_svg(lf), "text"), (ccglog.to_html(lf), "bdi")):
        page.set_content(markup)
        function, argument = (page.locator(selector, has_text=name).bounding_box() for name in ("قرأ", "ספר"))
        assert function["x"] < argument["x"]


def test_a_control_character_leaves_the_xml_well_formed():
    grammar = ccglog.Grammar()
    grammar.add("a\x01b", "s", "!a")
    assert labels(ccglog.to_svg(ccglog.Parser(grammar).parse(["a\x01b"])), "word") == ["a\ufffdb"]


def test_words_stay_text_in_html(page, forests, english):
    page.set_content(ccglog.to_html([forests["awkward"], english.parse("</title><script>x</script>")]))
    assert page.locator("script, b, [src], [href]").count() == 0
    assert page.locator(".word").first.text_content() == "<script>&_#"
    assert "unknown word: </title><script>x</script>" in page.inner_text("body")


def test_a_page_has_all_readings_or_says_that_it_has_not(english):
    forest = english.parse("United diverted the flight in Reno")
    assert ccglog.to_html(forest).count("<svg") == 2
    cut = ccglog.to_html(forest, limit=1)
    assert cut.count("<svg") == 1 and "not all" in cut


def test_a_derivation_of_500_words_is_drawn():
    forest = ccglog.Parser(ccglog.loads(r"a x := s/*s : \p.!f p; b x := s : !b;")).parse("a " * 499 + "b")
    assert len(labels(ccglog.to_svg(forest, tree=True), "word")) == 500


@pytest.mark.parametrize(
    ("shown", "options", "message"),
    [
        ("a sentence", {}, "expected a derivation"),
        ([], {}, "nothing to draw"),
        (None, {"features": "some"}, "values, full, none"),
        (None, {"width": 0}, "above 0"),
        (None, {"limit": -1}, "whole number"),
    ],
)
def test_mistakes(shown, options, message):
    with pytest.raises(ccglog.Error, match=message):
        ccglog.to_svg(shown, **options)


@pytest.mark.parametrize(("name", "tree"), [("derivation.svg", False), ("tree.svg", True)])
def test_the_pictures_in_the_docs_are_current(english, name, tree):
    """To renew one: ccglog parse english SENTENCE --format svg [--tree] > docs/images/NAME"""
    picture = ccglog.to_svg(english.parse("the flight that United diverted landed"), tree=tree)
    assert (IMAGES / name).read_text(encoding="utf-8") == f"{picture}\n"
