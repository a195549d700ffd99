"""Python can do all that the command can, and gives the same answers."""

import json
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields

import pytest

import ccglog
from ccglog import Limits, Parser
from ccglog.parsing.pools import LocalPool

SENTENCE = "John saw the pilot with a telescope"
CHAIN = "John saw the pilot" + " with a telescope" * 14
DEMANDING = "%ccglog goal s[dcl]\nx n := s[!q] : !x; y n := s[!dcl] : !y;"


def astar(sentence, **options):
    return ccglog.report(ccglog.AStarParser().parse(sentence, **options))


def parse_with_reasons(sentence):
    parser = Parser("english")
    why, chart = ccglog.explain(parser, sentence), parser.chart(sentence)
    return ccglog.report(parser.parse(sentence), why=why, chart=chart)


@pytest.mark.parametrize(
    ("command", "call"),
    [
        (["parse", "english", SENTENCE], lambda: ccglog.report(Parser("english").parse(SENTENCE))),
        (["parse", "english", "they walks", "--chart"], lambda: parse_with_reasons("they walks")),
        (
            ["rank", "english", SENTENCE, "--best", 2],
            lambda: ccglog.report(ccglog.rank("english", SENTENCE), best=2),
        ),
        (["astar", "Otters dive."], lambda: astar("Otters dive.")),
        (["astar", "Otters dive.", "--best", 2], lambda: astar("Otters dive.", best=2)),
        (
            ["verify", "english", SENTENCE, "--unique"],
            lambda: ccglog.verify("english", SENTENCE, unique=True),
        ),
        (["equiv", "!a !b", "!a !c"], lambda: ccglog.compare("!a !b", "!a !c")),
        (
            ["entail", "--english", "Kim sings loudly.", "--then", "Kim sings."],
            lambda: ccglog.entail("Kim sings loudly.", "Kim sings.", ccglog.English()),
        ),
        (["generate", "english", "--like", SENTENCE], lambda: ccglog.generate("english", like=SENTENCE)),
    ],
)
def test_a_command_prints_what_python_gives(cli, monkeypatch, command, call):
    monkeypatch.setenv("COLUMNS", "1000")
    assert cli(*command).out == f"{call()}\n"
    assert cli(*command, "--format", "json").records == [json.loads(json.dumps(call().to_json()))]


def test_the_other_records_are_the_commands_too(cli):
    def records(*command):
        return cli(*command, "--format", "json").records

    assert records("check", "latin") == [ccglog.check("latin").to_json()]
    assert records("test", "latin") == [each.to_json() for each in ccglog.run_suite("latin")]
    assert records("rules", "--all") == [each.to_json() for each in ccglog.active_rules(with_off=True)]
    assert records("raise", "latin") == [each.to_json() for each in ccglog.raising_rules("latin")]
    data = "dining.supervision"
    assert records("evaluate", "dining", data) == [ccglog.evaluate("dining", data).to_json()]
    assert cli("rules", "--format", "prolog").out == ccglog.active_rules().to_prolog() + "\n"
    assert cli("convert", "latin", "--to", "compiled").out == ccglog.dumps("latin", "compiled")


@pytest.mark.parametrize("name", ["auto", "boxer", "jigg"])
def test_the_banks_writers_take_parses(cli, name):
    write = getattr(ccglog.treebanks, f"write_{name}")
    parses = ccglog.AStarParser().parse("Otters dive.")
    printed = cli("astar", "Otters dive.", "--format", name).out
    assert write([parses[0]]) == write([parses]) == write(parses) == printed
    forest = Parser("english").parse("United serves Miami")
    assert "Miami" in write([forest]) == write([next(forest.readings())])
    with pytest.raises(ccglog.Error, match="expected a tree"):
        write(["Otters"])


@pytest.mark.parametrize(("word", "count"), [("x", 0), ("y", 1)])
def test_a_grammars_own_goal_is_read_as_a_given_one(cli, write, word, count):
    path = write("g.ccg", DEMANDING)
    assert cli("parse", path, word, "--format", "json").records[0]["derivations"] == count
    assert Parser(path).parse(word).count == Parser(path).parse(word, "s[dcl]").count == count
    assert ccglog.verify(path, word).derivations == ccglog.rank(path, word).forest.count == count


@pytest.mark.parametrize(
    "listing",
    [
        lambda parser: parser.parse(CHAIN).readings(),
        lambda parser: parser.parse(CHAIN).derivations(),
        lambda parser: ccglog.rank(
            parser.varied(limits=Limits(timeout=1, counted_readings=1)), CHAIN
        ).derivations(),
        lambda parser: ccglog.reduction_steps(r"(\x.x x) (\x.x x)", limits=parser.limits),
    ],
)
def test_the_timeout_stops_a_lazy_listing(listing):
    parser = Parser("english", limits=Limits(timeout=0.3, reading_search=math.inf, reductions=math.inf))
    with pytest.raises(ccglog.LimitError) as raised:
        for _ in listing(parser):
            pass
    assert raised.value.limit == "timeout"


def test_the_timeout_stops_normalize():
    with pytest.raises(ccglog.LimitError, match="seconds"):
        ccglog.normalize(r"(\x.x x) (\x.x x)", Limits(timeout=0.05, reductions=math.inf))


def test_any_limit_can_be_lifted(write):
    limits = Limits(**{each.name: math.inf for each in fields(Limits)})
    path = write("g.ccg", "x n := s : !x;".encode("utf-16"))
    assert Parser(path, limits=limits).parse("x").count == 1
    assert ccglog.rank(Parser("english", limits=limits), SENTENCE).exact
    assert ccglog.AStarParser(limits=limits).derivable("Otters dive.")


def test_rules_that_a_parser_was_given_win_over_a_suites(cli, write):
    suite = write("s.suite", "%ccglog rules basic\n%ccglog goal s/np\nUnited serves ;")
    assert all(ccglog.run_suite(Parser("english"), suite))
    assert not any(ccglog.run_suite(Parser("english", "app"), suite))
    assert cli("test", "english", suite, "--rules", "app").status == 1


def test_a_parser_follows_its_settings():
    parser = Parser("english")
    other = parser.varied(grammar=ccglog.loads("%ccglog goal np\n%ccglog rules app\nx n := np : !x;"))
    assert (other.derivable("x"), other.rules) == (True, "app")
    assert parser.derivable("United serves", "s/np")
    parser.rules = "app"
    assert not parser.derivable("United serves", "s/np")
    with pytest.raises(ccglog.Error):
        parser.rules = "no such preset"
    assert parser.rules == "app" and parser.derivable("United serves Miami")
    parser.limits = Limits(tokens=2)
    with pytest.raises(ccglog.LimitError):
        parser.parse("United serves Miami")


def test_an_astar_parser_has_the_same_manners():
    parser = ccglog.AStarParser()
    sentences = ["Otters dive.", "The otter ate a fish."] * 10
    expected = [str(parser.parse(each)[0].lf) for each in sentences]
    with ThreadPoolExecutor(2) as threads, LocalPool(1) as processes:
        for executor in (None, threads, processes):
            assert [str(each[0].lf) for each in parser.parse_many(sentences, executor=executor)] == expected
    assert not parser.varied(rules="none").derivable("Otters dive.")
    parser.limits = Limits(tokens=3)
    found = parser.parse_many(sentences)
    assert next(found)
    with pytest.raises(ccglog.LimitError):
        next(found)


def test_one_bad_sentence_costs_no_other_in_its_group(cli, write):
    path = write("in.txt", "Otters dive.\nThe otter ate a fish.\nOtters swim.\n")
    records = cli("astar", "--input", path, "--max-tokens", 3, "--format", "json").records
    assert [("error" in each, each["sentence"][:3]) for each in records] == [
        (False, "Ott"),
        (True, "The"),
        (False, "Ott"),
    ]


def test_a_parses_category_is_spelt_as_the_command_spells_it():
    parser = ccglog.AStarParser()
    [parse] = parser.parse("Otters dive.")
    assert str(parse.category) == "S[dcl]" and parse.category == ccglog.category("s[dcl]")
    assert parser.derivable("Otters dive.", parse.category)
    assert [str(each) for _, each in ccglog.combine("s/s", parse.category, rules="app")] == ["s"]
    assert str(pickle.loads(pickle.dumps(parse))) == str(parse)


def test_on_pass_sees_the_weights_of_its_pass():
    seen = []
    ccglog.train("dining", "dining.supervision", passes=2, on_pass=lambda now: seen.append(str(now.grammar)))
    assert seen == [str(ccglog.train("dining", "dining.supervision", passes=n).grammar) for n in range(3)]
    assert len(set(seen)) == 3


def test_text_or_a_value_and_a_grammar_or_a_parser(tmp_path):
    parser = Parser("english", "app")
    assert ccglog.normalize(r"(\x.x) !a") == ccglog.lf("!a")
    assert parser.chart("the pilot").forest(0, 1, parser.chart("the").categories(0, 1)[0]).count
    assert not parser.chart("the pilot").forest(0, 2, "s")
    assert ccglog.treebanks.spell(r"s:dcl\np") == r"S[dcl]\NP"
    assert {each.name for each in ccglog.active_rules(parser)} >= {">", "<"}
    assert not ccglog.combine("a/b", "b/c", grammar=parser) and ccglog.combine(
        "a/b", "b/c", grammar="english"
    )
    ccglog.save(parser, tmp_path / "copy.ccg")
    assert len(ccglog.load(tmp_path / "copy.ccg")) == len(parser.grammar)


def test_rankings_and_parses_are_drawn():
    assert ccglog.to_html(ccglog.rank("english", SENTENCE)).count("<svg") == 2
    assert ccglog.to_svg(ccglog.rank("english", SENTENCE)).count('class="word"') == 7
    assert "Otters" in ccglog.to_latex(ccglog.AStarParser().parse("Otters dive."))


def test_terms_can_be_spelt_and_matched():
    term = ccglog.lf(r"\x.!see x y")
    assert [format(term, each) for each in ("", "logic", "unicode")] == [
        str(term),
        r"\x.SEE(x,y)",
        "λx.see′ x y",
    ]
    match term:
        case ccglog.Lambda(
            ccglog.Application(ccglog.Application(ccglog.Constant(name), ccglog.Variable(0)), _)
        ):
            assert name == "SEE"
        case _:
            pytest.fail("no match")


def test_treebanks_needs_no_import_of_its_own(python):
    assert python("-c", "import ccglog; print(ccglog.treebanks.spell('np'))").out == "NP\n"
