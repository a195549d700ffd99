import pytest

import ccglog
from ccglog.diagnosis.suites import read_suite
from tests.diagnosis.bundled import GRAMMARS, parser_for, suite_of


@pytest.fixture(scope="module")
def english():
    return ccglog.Parser(ccglog.load("english"))


@pytest.mark.parametrize("name", GRAMMARS)
def test_every_bundled_grammar_passes_its_suite(name):
    results = ccglog.run_suite(parser_for(name), suite_of(name))
    assert [(str(each.case), each.messages) for each in results if not each] == []
    assert any(each.case.lf for each in results)
    assert any(each.case.starred for each in results)


@pytest.mark.parametrize(
    ("test", "passed", "message"),
    [
        ("we land ;", True, ""),
        ("we land : (\\x.!land x) !us", True, ""),
        ("*us land ;", True, ""),
        ("* we land : !land !them ;", True, ""),
        ("* we zork ;", True, "only because the lexicon lacks 'zork'"),
        ("us land ;", False, "case=acc"),
        ("us land : !land !us ;", False, "does not parse"),
        ("* we land ;", False, "it parses, as s : !land !us"),
        ("* we land : !land !us ;", False, "it has the reading"),
        ("we land : !land !them ;", False, "nearest:  !land !us"),
        ("we land : \\x.!land !us x ;", False, "equivalent modulo eta"),
    ],
)
def test_each_kind_of_test(english, write, test, passed, message):
    (result,) = ccglog.run_suite(english, write("a.suite", test))
    assert (result.passed, bool(result.messages)) == (passed, bool(message))
    assert message in "\n".join(result.messages)


def test_a_setting_holds_for_the_tests_below_it(english, write):
    relative = "flight that United diverted;\n"
    suite = f"* {relative}%ccglog goal n\n{relative}%ccglog rules app\n* {relative}"
    assert [each.passed for each in ccglog.run_suite(english, write("a.suite", suite))] == [True] * 3


def test_quotes_hide_the_delimiters(write):
    (case,) = read_suite(write("a.suite", 'at "12:30; 5%"\n  sharp : "a:b" ; % why'))
    assert (case.sentence, str(case.lf)) == ('at "12:30; 5%" sharp', '"a:b"')


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("we land ;\nwe land : (!land ;", r"a.suite:2:\d+: expected"),
        ("we land ;\n : !land ;", "a.suite:2:2: expected the words"),
        ("we land\n* us land ;", "a.suite:1:8: expected ';'"),
        ("we land : !land !us\n* us land ;", "a.suite:1:20: expected ';'"),
        ("we land : !land !us\nthey land : !land !them ;", "a.suite:1:20: expected ';'"),
        ("This is prose; it is not data: none.\n" * 300, "^[^\n]*this is not a suite[^\n]*$"),
        ("% nothing", "no tests"),
        ("we x := np : !we;", "a grammar, not a suite"),
        ("%ccglog rule-file evil.pl\nwe land ;", "a.suite:1:9: a suite has the settings goal, rules and"),
        ("%ccglog max-words 0\nwe land ;", "a.suite:1:9: max-words is a number"),
        ("* we land :: !land !us ;", "with no star"),
        ("we land && :: !land !us ;", "expected .words && words :: lf"),
    ],
)
def test_mistakes_in_a_suite(write, text, message):
    with pytest.raises(ccglog.Error, match=message):
        read_suite(write("a.suite", text))


@pytest.mark.parametrize(
    ("test", "messages"),
    [
        ("We land && we landed :: !land !us ;", []),
        (":: !land !us !us ;", []),
        ("we land :: !land !us ;", ["'we landed' has this meaning too"]),
        ("we land && we landed && we lands\n  :: !land !us ;", ["'we lands' does not say this"]),
        ("we fly :: !soar !us ;", ["'we fly' does not say this", "no word or rule has the constant !soar"]),
        ("%ccglog max-words 1\n:: !land !us ;", []),
    ],
)
def test_an_lf_has_exactly_these_sentences(english, write, test, messages):
    (result,) = ccglog.run_suite(english, write("a.suite", test))
    assert (result.passed, list(result.messages)) == (not messages, messages)


def test_endless_sentences_need_a_bound(write):
    grammar = ccglog.loads("%ccglog goal s\ngo v := s : !go; um x := s/s : \\p.p;")
    listed = "go && um go && um um go && um um um go :: !go ;\n"
    unbounded, bounded = ccglog.run_suite(grammar, write("a.suite", f"{listed}%ccglog max-words 4\n{listed}"))
    assert bounded and not unbounded and "%ccglog max-words" in unbounded.messages[0]
