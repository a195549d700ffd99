"""In an NLTK lexicon, a quotation mark is a letter like any other."""

import pytest

import ccglog

LEXICON = r""":- S, NP, Q
"hello" => NP {quoted}
hello => NP {plain}
“hi” => NP {curly}
" => Q {mark}
5" => NP {inches}
it => (NP\Q)/Q {\x y.it}
works => S\NP {\x.work(x)}
"""
MEANINGS = {'"hello"': "quoted", "hello": "plain", "“hi”": "curly", '5"': "inches", '" it "': "it"}


@pytest.mark.parametrize(("words", "meaning"), MEANINGS.items())
def test_such_a_word_is_matched_and_converted(words, meaning, tmp_path):
    grammar = ccglog.loads(LEXICON)
    assert ccglog.save(grammar, tmp_path / "out.ccg") == []
    for each in (grammar, ccglog.load(tmp_path / "out.ccg")):
        for sentence in (f"{words} works", f"{words} works".split()):
            readings = ccglog.Parser(each).parse(sentence).readings()
            assert [reading.lf for reading in readings] == [ccglog.lf(f"work({meaning})")]


def test_with_no_semantics_the_word_is_its_own_constant():
    grammar = ccglog.loads(ccglog.dumps(ccglog.loads(':- NP\n"hello" => NP')))
    assert grammar.entries[0].lf.name == '"hello"'
