import pytest

import ccglog
from ccglog.base.files import Source
from ccglog.grammar.formats import spf
from ccglog.grammar.formats.kinds import is_spf_lexicon


def read(write, text):
    return [str(pair) for pair in ccglog.load_pairs(write("data", text))]


def test_both_ccglab_forms_give_the_same_pairs(write):
    written = '% two pairs\nkim \'s "New: York"\n  : \\x.!of x "a;b";\nit rains : rain'
    compiled = '; two pairs\n(((KIM \'S "New: York") (LAM X (("OF" X) "a;b")))\n ((IT RAINS) RAIN))'
    assert read(write, written) == read(write, compiled)
    assert read(write, written) == ['kim \'s "New: York" : \\x.!of x "a;b";', "it rains : rain;"]


def test_spf_pairs_keep_the_types_of_constants(write):
    text = "// dishes\nhot soup\n(lambda $0:e (and:<t*,t> (hot:<d,t> $0) (<:<i,<i,t>> 1:i 2:i)))\n"
    text += "\nrice\nrice:d\n"
    assert read(write, text) == [
        r'hot soup : \x."and:<t*,t>" ("hot:<d,t>" x) ("<:<i,<i,t>>" "1:i" "2:i");',
        'rice : "rice:d";',
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a : !a;\nb c;", "data:2:1: expected a pair"),
        ("a : !a\nb : !b;", "data:1:7: expected ';'"),
        ("a : !a;\n : !b;", "data:2:2: expected some words"),
        ("a : (!a;", "data:1:"),
        ("This is prose; it is not data: none.\n" * 300, "data:1:1: this is not training data[^\n]*$"),
        ("a" + " " * 40000 + "x", "expected a pair"),
        ("% nothing", "no pairs"),
        ('(((A) "A")\n (B))', "data:2:2: expected a pair"),
        ('(((A) "A")', "ends before"),
        ("a\n(f:<e,t> x:e)\nb\n(f:<e,t> x:e", "data:4:13: expected '\\)'"),
        ("a\n(f:<e,t> $1)", "no lambda binds"),
        ("a\n(f:<e,t x:e)", "its type"),
        ("a\nx:e\nb\nc\nx:e", "data:3:1: expected a lambda term"),
    ],
    ids=lambda value: value[:30],
)
def test_mistakes_are_placed(write, text, message):
    with pytest.raises(ccglog.Error, match=message):
        read(write, text)


def test_an_spf_lexicon_matches_runs_of_plain_tokens():
    text = "// words\nfried rice :- NP : fried_rice:d\nis hot  :- S\\NP : (lambda $0:e (hot:<d,t> $0))  \n"
    assert is_spf_lexicon(Source(text))
    grammar = spf.read_spf_lexicon(Source(text), ccglog.Limits())
    assert str(ccglog.rank(grammar, "fried rice is hot").lfs[0].lf) == '"hot:<d,t>" "fried_rice:d"'


def test_spf_types():
    assert spf.read_types(Source("(\n(d e) // dish\n e (soup d))")) == {"d": "e", "soup": "d"}
