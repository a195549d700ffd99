import pickle
import random

import pytest

import ccglog
from ccglog.logic import Application, Constant, Lambda, Variable, apply

LIKE = r'\x\y."like" x y'


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("λx.λy.like′ x y", LIKE),
        ("λxλy.like′xy", LIKE),
        ("λx y.like(x,y)", LIKE),
        (r"\xy.like'xy", LIKE),
        ("λ{x,y}.like(x)(y)", LIKE),
        ("λp.λlf.p lf", r"\p\a.p a"),
        ("λP.λp.¬P p", r"\a\b.!not (a b)"),
        ("see′ father(a) o'clock", '''"see" ("father" "a") "o'clock"'''),
        ("∀x.P x ∧ q", r'!all (\x.!and ("P" x) "q")'),
        ("∀x[P x] ∧ q", r'!and (!all (\x."P" x)) "q"'),
        ("all x.P(x) & q", r'!and (!all (\x."P" x)) "q"'),
        ("∀x∃y(x = y) ∨ q", r'!or (!all (\x.!exists (\y.!eq x y))) "q"'),
        ("f ιx[P x] a", r'"f" (!iota (\x."P" x)) "a"'),
        ("¬a ∧ b ∨ c → d ↔ e", '!iff (!imp (!or (!and (!not "a") "b") "c") "d") "e"'),
        ("-a & b | c -> d <-> e", '!iff (!imp (!or (!and (!not "a") "b") "c") "d") "e"'),
        ("a → b → c", '!imp "a" (!imp "b" "c")'),
        ("f a ≠ b", '!not (!eq ("f" "a") "b")'),
        ("λόγος′ αλλά", '"λόγος" "αλλά"'),
    ],
)
def test_what_the_signs_mean(text, same):
    assert ccglog.lf(text, notation="paper") == ccglog.lf(same, notation="ccg")


@pytest.mark.parametrize(
    ("text", "notation"),
    [
        *((text, "ccg") for text in ("f x", "λx.f x", "&i a", "!f(!a)", "a-b 's", '"a|b" "f("', "|.| a")),
        *((text, "paper") for text in ("f′ x", "f' x", "f(x)", "¬p", "p & q", "-p", "all x.p x", "a = b")),
    ],
)
def test_the_text_tells_its_notation(text, notation):
    assert ccglog.lf(text).notation == notation == pickle.loads(pickle.dumps(ccglog.lf(text))).notation


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("all x.P(x) & Q(x)", "1:16: x is used outside its quantifier"),
        ("λx.λy.like′xz", "1:12: nothing binds z"),
        ("λx.λy.x<y ∧ p", "not a connective"),
        ("f(x", r"1:4: expected '\)'"),
        ("~p ∧ q", "negation is written ¬ or -"),
        ("λ….p′ …", "only an entry can have it"),
    ],
)
def test_mistakes(text, message):
    with pytest.raises(ccglog.Error, match=message):
        ccglog.lf(text)


def _term(chance, names, depth, bound=0):
    kind = chance.random()
    if not depth or kind < 0.15:
        return Variable(chance.randrange(bound)) if bound and kind < 0.6 else Constant(chance.choice(names))
    if kind < 0.45:
        function = Lambda(
            _term(chance, names, depth - 1, bound + 1), chance.choice(["x", "P", "lf", "t", "all"])
        )
        return Application(Constant(chance.choice(["ALL", "IOTA"])), function) if kind < 0.3 else function
    head = chance.choice(["AND", "OR", "IMP", "IFF", "EQ", "NOT", None, None])
    parts = [_term(chance, names, depth - 1, bound) for _ in range(chance.choice([1, 2, 2, 3]))]
    return apply(Constant(head), *parts) if head else apply(*parts)


@pytest.mark.parametrize(
    ("notation", "names"),
    [
        ("paper", ["see", "x", "not", "a b", "don't", '"hi"', "λx", "3.5", "-", "+", "AND", "", "a-b", "ι"]),
        ("logic", ["see", "Kim", "don't", "'s", "New~York", "3", "usa:co", "?"]),
    ],
)
def test_what_is_printed_reads_back(notation, names):
    chance = random.Random(0)
    for _ in range(400):
        term = _term(chance, names, 4)
        assert ccglog.lf(format(term, notation), notation="paper") == term, format(term, notation)


def test_the_commands_answer_in_the_notation_that_they_were_given(cli):
    assert cli("reduce", "(λp.¬p) (run′ anna′)").out.endswith("-> ¬run′ anna′\n")
    assert cli("equiv", "like(ann,bo)", "like ann bo").status == 0
    assert cli("equiv", r"\xy.f x y", r"\x\y.f x y").status == 1
    assert cli("equiv", r"\xy.f x y", r"\x\y.f x y", "--read-as", "paper").status == 0
    different = cli("equiv", "∀x[P x → Q x]", "∀x[P x → R x]").out.splitlines()
    assert different[1:3] == ["  ∀x[P′ x → Q′ x]", "            ^^"]


def test_an_lf_names_the_constants_of_its_grammar(write):
    assert ccglog.verify("english", "United serves Miami", expect="serve(miami,united)")
    assert not ccglog.verify("english", "United serves Miami", expect="serve(united,miami)")
    suite = write("my.suite", "United serves Miami : serve′ miami′ united′ ;")
    assert all(ccglog.run_suite("english", suite))
    assert ccglog.evaluate("english", [("United serves Miami", "serve(miami,united)")]).correct == 1
