"""`astar --semantics first-order`, and its templates."""

import pickle

import pytest

import ccglog
from ccglog.logic.types.together import Typing
from ccglog.text.english.lexicon import FIRST_ORDER_TEMPLATES


@pytest.fixture(scope="module")
def parser():
    return ccglog.AStarParser(semantics="first-order")


@pytest.mark.parametrize(
    ("sentence", "formula"),
    [
        ("Every baker owns a van.", "∀x[baker x → ∃y[van y ∧ ∃e[own e ∧ agent e x ∧ theme e y]]]"),
        ("Rosa is a baker.", "baker rosa"),
        ("John Smith did not sleep.", "¬∃e[sleep e ∧ agent e john_smith]"),
        ("Mary was seen by John.", "∃e[see e ∧ agent e john ∧ theme e mary]"),
        ("John gave Mary a book.", "∃x[book x ∧ ∃e[give e ∧ agent e john ∧ theme e x ∧ to e mary]]"),
        ("There are no ghosts.", "¬∃x[ghost x]"),
        ("Kim is taller than Lee.", "exceeds tall kim lee"),
        ("A fish will fish.", "∃x[fish x ∧ ∃e[fish_verb e ∧ agent e x]]"),
    ],
)
def test_a_formula(parser, sentence, formula):
    assert ccglog.equivalent(parser.parse(sentence)[0].lf, formula, "first-order")


@pytest.mark.parametrize(
    ("sentence", "lemmas"),
    [
        (
            "However hard it rained, the ferry, old and slow, sailed at noon.",
            "hard rain ferry old slow sail noon",
        ),
        ("How many otters did the keeper say had escaped?", "otter keeper say escape"),
        ("Chapter 3: a very short history of bread", "chapter very short history bread"),
        ("Please send the forms (both signed) to the office by Friday.", "send form sign office friday"),
    ],
)
def test_a_formula_is_closed_and_typed_and_has_every_content_word(parser, sentence, lemmas):
    (parse,) = parser.parse(sentence)
    typing = Typing({})
    typing.add(parse.lf, "t", "the formula")
    typing.settle()
    assert not typing.confused and not parse.lf.loose
    assert [each for each in lemmas.split() if each not in str(parse.lf)] == []


def test_the_default_lf_is_untouched():
    assert str(ccglog.AStarParser().parse("Kim sleeps.")[0].lf) == "!sleeps !kim"


def test_the_templates_are_well_typed():
    assert "no likely mistakes" in ccglog.check(FIRST_ORDER_TEMPLATES, types=True).to_text()


def test_a_changed_copy_changes_the_meanings(write):
    text = FIRST_ORDER_TEMPLATES.read_text(encoding="utf-8")
    path = write("mine.ccg", text + "\nhallucinated := privative\n")
    premise, hypothesis = "Kim owns a hallucinated van.", "Kim owns a van."
    assert ccglog.entail(premise, hypothesis, ccglog.English(wordnet=False))
    assert not ccglog.entail(premise, hypothesis, ccglog.English(templates=path, wordnet=False))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text + "\nhuge := N/N : λx.huge′ x ∧ x\n", r"mine.ccg:\d+:1: this is not well typed"),
        (lambda text: "dog := N\n", "need a unary rule called root"),
        (lambda text: "dog n := n : !dog;\n", "paper notation"),
    ],
)
def test_bad_templates_are_refused(write, change, message):
    path = write("mine.ccg", change(FIRST_ORDER_TEMPLATES.read_text(encoding="utf-8")))
    with pytest.raises(ccglog.Error, match=message):
        ccglog.AStarParser(semantics="first-order", templates=path)


def test_a_word_with_no_template_is_opaque_and_named(write):
    path = write("few.ccg", "type S = <et,t>\ntype Text = t\n(root) S : a ⇒ Text : a (λx.true′)\n")
    (parse,) = ccglog.AStarParser(semantics="first-order", templates=path).parse("Kim sleeps.")
    assert "no template fits 'sleeps' here, so it is opaque" in parse.notes
    assert "sleep" in str(parse.lf) and "kim" in str(parse.lf)


def test_a_template_that_drops_a_word_gives_no_formula(write):
    text = FIRST_ORDER_TEMPLATES.read_text(encoding="utf-8") + "\nadmire := ACT/NP : λA.λQ.λK.Q any′ K\n"
    parser = ccglog.AStarParser(semantics="first-order", templates=write("mine.ccg", text))
    assert "it would leave out 'Kim'" in parser.parse("Kim admires otters.")[0].notes[0]


def test_parsers_and_parses_can_be_pickled(parser):
    parse = pickle.loads(pickle.dumps(parser)).parse("At most two otters dive.")[0]
    assert str(pickle.loads(pickle.dumps(parse)).lf) == str(parse.lf)
    assert str(parse.lf).startswith("¬∃g[at_least′ g 3′")


def test_the_command(cli, write):
    (record,) = cli("astar", "Rosa is a baker.", "--semantics", "first-order", "--format", "json").records
    assert record["parses"][0]["lf"] == "baker′ rosa′"
    scores = write("s.jsonl", '{"tokens": ["Kim"], "supertags": [{"NP": 1}]}\n')
    assert "need parts of speech" in cli("astar", "--scores", scores, "--semantics", "first-order").err
    with pytest.raises(ccglog.Error, match="default or first-order"):
        ccglog.AStarParser(semantics="second-order")
