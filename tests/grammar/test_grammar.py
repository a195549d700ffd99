import pytest

import ccglog
from ccglog.grammar import Token, tokenize


def test_tokens():
    assert tokenize(' to\t"New  York" “São Paulo” 5"') == (
        Token("to"),
        Token("New  York", True),
        Token("São Paulo", True),
        Token('5"'),
    )
    assert tokenize(["to", "New York", '"Rome"']) == (
        Token("to"),
        Token("New York", True),
        Token("Rome", True),
    )


def test_too_many_tokens_are_refused_without_reading_them_all():
    with pytest.raises(ccglog.LimitError, match="--max-tokens"):
        tokenize(iter(lambda: "word", None))


def test_lookup_ignores_case_but_keeps_dotless_i_apart():
    grammar = ccglog.loads("sır n := n : !secret; sir n := n : !sir; istanbul n := n : !ist;")
    found = [[str(entry.lf) for entry in grammar.lookup(Token(word))] for word in ("Sır", "SIR", "İstanbul")]
    assert found == [["!secret"], ["!sir"], ["!ist"]]


def test_a_grammar_built_in_python_prints_as_a_file():
    grammar = ccglog.Grammar()
    grammar.add("New York", "np", "!ny", tag="name", weight=0.5)
    grammar.add(".", r"s\s", "&i")
    grammar.add_rule("bare", "n", "np", r"\n.!some n")
    text = '"New York" name := np : !ny {0.5};\n|.| x := s\\s : \\x.x;\n(bare) n : lf --> np : \\n.!some n;\n'
    assert str(grammar) == text == str(ccglog.loads(text))


def test_a_word_with_a_line_break_is_written_so_that_it_reads_back():
    grammar = ccglog.Grammar()
    grammar.add("New\nYork", "np", "!ny")
    assert [entry.word for entry in ccglog.loads(str(grammar)).entries] == ["New York"]
