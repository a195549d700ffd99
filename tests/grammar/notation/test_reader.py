import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ccglog
from ccglog import Limits, category, lf
from ccglog.base.files import Source
from ccglog.grammar.category import Atom, Functor, Singleton
from ccglog.grammar.notation import StatementReader, read_statement
from ccglog.logic import Application, Constant, Lambda, Symbol, Variable, bind_names


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        (r"S\NP/NP", r"(s\np)/np"),
        (r"s/.np", "s/np"),
        (r"s/~np\◇n", r"(s/^np)\^n"),
        (r"s/×np\★n", r"(s/+np)\*n"),
        (r"s//np\\n", r"(s//np)\\n"),
        ("np[ Case = NOM, agr=?X ]", "np[agr=?x,case=nom]"),
        ("S[dcl]", "s[f=dcl]"),
        ("vp/“The  Bucket”", 'vp/"the bucket"'),
        (r"s\|.|", r"s\|.|"),
        ("@X/*@X", "@x/*@x"),
    ],
)
def test_categories(text, plain):
    assert str(category(text)) == plain


def test_the_parts_of_a_category():
    assert category(r'np[a=b]\+"x y"') == Functor(
        Atom("np", {"a": "b"}), "\\", Singleton(["x", "y"]), "crossing"
    )


def test_the_parts_of_an_lf():
    body = Application(Application(Application(Constant("F"), Variable(1)), Variable(0)), Symbol("z"))
    assert lf(r"\x\Y.!f X y z") == Lambda(Lambda(body))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("!john", '"JOHN"'),
        ("&i", r"\x.x"),
        (r"\x x", r"\y.y"),
        ("λx.λy.x y", r"\x\y.x y"),
        ("λxλy.x", r"\x\y.x"),
        (r"!f \x.x y", r"!f (\x.(x y))"),
        (r"\x\x.x", r"\a\b.b"),
        ("!f “a; b”", '!f "a; b"'),
    ],
)
def test_lfs_that_are_the_same(one, other):
    assert lf(one) == lf(other)


@pytest.mark.parametrize(("one", "other"), [("john", "!john"), ('"john"', "!john"), ("!kır", "!kir")])
def test_lfs_that_differ(one, other):
    assert lf(one) != lf(other)


def test_a_greek_word_is_not_a_lambda():
    assert lf("λόγος") == Symbol("λόγος")


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (category, "", "<category>:1:1: expected a category"),
        (category, "(s/np", "<category>:1:6: expected ')'"),
        (category, "s/np)", "<category>:1:5: expected no ')' here: it closes nothing"),
        (category, "np[a=b", "<category>:1:7: expected ',' or ']' after the feature"),
        (category, "np[a=]", "<category>:1:6: expected the feature's value, found ']'"),
        (category, "np[a=b,a=c]", "<category>:1:8: the feature 'a' has two values"),
        (category, 's/"a', "<category>:1:3: expected a closing quote on this line"),
        (lf, r"\.x", "<LF>:1:2: expected the name of the lambda's variable, found '.'"),
        (lf, r"\x.", "<LF>:1:4: expected a logical form"),
        (lf, "f !", "<LF>:1:4: expected a name after '!'"),
        (lf, 3, "expected an LF or its text, not int"),
    ],
)
def test_mistakes(read, text, message):
    with pytest.raises(ccglog.Error) as caught:
        read(text)
    assert str(caught.value).split("\n")[0] == message


NAMES = st.sampled_from(["np", "s", "3s", "-a", "'s", "não", "kır", ".", ",", "?x", "~", "x2", "λόγος", "◇"])
CATEGORIES = st.recursive(
    st.builds(Atom, NAMES, st.dictionaries(NAMES, NAMES, max_size=2)) | st.just(Singleton(["a", "b;"])),
    lambda parts: st.builds(
        Functor,
        parts,
        st.sampled_from("/\\"),
        parts,
        st.sampled_from(["default", "harmonic", "crossing", "star", "double"]),
    ),
    max_leaves=6,
)
TERMS = st.recursive(
    st.builds(Symbol, NAMES) | st.builds(Constant, NAMES | st.sampled_from(["JOHN", "a b", "%", "KıR"])),
    lambda parts: st.builds(Application, parts, parts) | st.builds(Lambda, parts, NAMES),
    max_leaves=8,
).map(bind_names)


@given(CATEGORIES, TERMS)
def test_text_reads_back(some_category, term):
    assert category(str(some_category)) == some_category
    assert lf(str(term), notation="ccg") == term


def outcome(read, *arguments):
    try:
        return read(*arguments)
    except ccglog.Error as error:
        return str(error)


PIECES = st.sampled_from(
    [*' !"{}():.\\/*|λ→', "x", "!a", '"b c"', '"0"', "{1}", "{-0.5e-3}", "-->", "\\x.", "&i"]
)


@settings(max_examples=300)
@given(st.integers(0, 40), st.lists(PIECES, max_size=3).map("".join))
def test_the_quick_reader_agrees_with_the_plain_one(at, inserted):
    source, limits = Source(" " * 100), Limits()
    reader = StatementReader(source, limits)
    for entry in (r'W v := s/"a" : \x.!f x "g" {2}', r'"W w" v := s/"a" : \x.!h x "i"'):
        text = (entry[:at] + inserted + entry[at:]).strip()
        assert outcome(reader.read, text, 0) == outcome(read_statement, source, text, 0, limits)
