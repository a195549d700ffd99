"""prolog/ccglog.pl, run by swipl alone on the facts that Python wrote."""

import itertools
import subprocess

import pytest

import ccglog
from ccglog.base.files import bundled
from ccglog.base.quoting import term
from ccglog.grammar.formats.prolog import lexicon_facts, lf_notation
from ccglog.parsing.rules.loading import read_rule_files

ODD = r"""
table x := mod/*"end" : \x.!is x free;
end x := b : !end;
"It's here" x := (s[a=?x]\mod)//n[a=?x] : \n\m."Mixed Case" n m;
não x := n[a=b] : (\x.!não) ((\x.x x) (\x.x x)) {1e-9};
"'). :- halt." x := |.| : !x;
"""


@pytest.fixture
def swipl(write):
    def query(grammar, goal):
        facts = write("g.pl", lexicon_facts(grammar))
        script = write(
            "query.pl",
            ":- encoding(utf8).\n:- style_check(-singleton).\n"
            f"main :- set_stream(user_output, encoding(utf8)), {goal}.\n",
        )
        command = [
            "swipl",
            "-f",
            "none",
            "-g",
            "main",
            "-t",
            "halt",
            bundled("prolog") / "ccglog.pl",
            facts,
            script,
        ]
        done = subprocess.run(
            command, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL, timeout=60
        )
        assert done.stderr == ""
        return done.stdout.splitlines()

    return query


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("english", "the pilots saw flights with a telescope"),
        ("flights", "We flew IcelandAir to Geneva and SwissAir to London"),
        ("gaps", "articles that I file without reading"),
        ("latin", "mur um balb us aedificat"),
    ],
)
def test_counts_agree_with_python(swipl, name, sentence):
    grammar = ccglog.load(name)
    forest = ccglog.Parser(grammar).parse(sentence)
    counted = "aggregate_all(count, {}, {N}), writeln({N})"
    goals = [
        counted.format(f'derivation("{sentence}", _, _, _)', N="D"),
        counted.format(f'reading("{sentence}", _, _)', N="R"),
    ]
    assert swipl(grammar, ", ".join(goals)) == [str(forest.count), str(len(list(forest.readings())))]
    assert forest.count


SPELLINGS = r"""
%ccglog goal s[dcl]
%ccglog quotes optional
don't x := s[!dcl]/n : \n.!not n;
don't x := s[!q]/n : \n.!ask n;
kick x := s[!dcl]/"o’clock οδος" : \n.!idiom n;
o'clock x := n/n : \n.n;
"L’Aquila" x := n : !aquila;
"New York's" x := n : !ny;
café x := n : !cafe;
fifty x := n : !fifty;
istanbul x := n : !istanbul;
οδος x := n : !road;
улица x := n : !street;
"""
VERBS = ["don't", "DON’T", "don‘t", "\ufeffdon\xad't", "Kick O’Clock"]
GAPS = [" ", "\xa0", "\t\r\n", "\u2009\u200b", "\u3000"]
NOUNS = [
    *("CAFÉ", "cafe\u0301", "ﬁfty", "İstanbul", "ΟΔΟΣ", "Улица", "L'Aquila", "“L’Aquila”", "„L'Aquila“"),
    *('"New  York’s"', "New York’s", "new york's", '"café"', '"café', 'café"', "“New York's"),
]


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_the_prompt_reads_a_sentence_as_python_does(swipl, monkeypatch, locale):
    monkeypatch.setenv("LC_ALL", locale)
    grammar = ccglog.loads(SPELLINGS)
    parser = ccglog.Parser(grammar)
    sentences = ["".join(parts) for parts in itertools.product(VERBS, GAPS, NOUNS)]
    expected = [str(parser.parse(sentence).count) for sentence in sentences]
    goal = (
        f"forall(member(S, {term(sentences)}), (aggregate_all(count, derivation(S, _, _, _), N), writeln(N)))"
    )
    assert dict(zip(sentences, swipl(grammar, goal), strict=True)) == dict(
        zip(sentences, expected, strict=True)
    )
    assert 150 < expected.count("1") < len(sentences)


@pytest.mark.parametrize("name", ["english", "flights", "gaps", "dutch"])
def test_the_prompt_finds_the_readings_that_python_finds(swipl, name):
    grammar = ccglog.load(name)
    parser = ccglog.Parser(grammar)
    sentences = [result.case.sentence for result in ccglog.run_suite(parser) if not result.case.rules]
    checks = [
        f"(findall(L, reading({term(sentence)}, _, L), Ls), length(Ls, {len(lfs)}),"
        f" forall(member(E, [{', '.join(map(lf_notation, lfs))}]), (normal_lf(E, N), member(L, Ls), L=@=N)))"
        for sentence in sentences
        if (forest := parser.parse(sentence)).count < 200
        for lfs in [[reading.lf for reading in forest.readings()]]
    ]
    goal = f"forall(member(G, [{', '.join(checks)}]), (ccglog:G -> writeln(same) ; print(G), nl))"
    assert swipl(grammar, goal) == ["same"] * len(checks)
    assert checks


def test_the_facts_say_which_rules_repeat():
    facts = ccglog.dumps(ccglog.loads("a := N_3s\n(f) N ⇒ NP\n(r) N ⇒ N\nrepeat r 2"), "prolog")
    assert facts.endswith("ccg_repeat(2, 2).\n") and 'cat("n[num=sg,per=3]")' in facts


def test_odd_words_stay_data(swipl):
    goal = """reading([table, end, "It's here", 'não'], C, L), print(C), nl,
        L == "Mixed Case"@'não'@((is)@end@symbol(free)), derivable(["'). :- halt."], cat("|.|"))"""
    assert swipl(ccglog.loads(ODD), goal) == ['cat("s[a=b]")']


def test_choosing_rules(swipl):
    rules = (bundled("grammars") / "serial.pl").as_posix()
    goal = f"""use_rules(app), \\+ derivable("Amba lon gwe"), use_rules(app, ['{rules}']),
        derivation("Amba lon gwe", s, _, Tree), print_derivation(Tree)"""
    assert swipl(ccglog.load("serial"), goal) == [
        "s  <",
        "  np  amba",
        r"  s\np  serial",
        r"    s\np  lon",
        r"    s\np  gwe",
    ]


def test_the_hook_index_tells_sequence_patterns_apart(swipl, write):
    (compiled,) = read_rule_files("templates")
    goal = f"""use_rules(none, ['{write("t.pl", compiled.text).as_posix()}']),
        ccg_facts:current_rulebook(Book),
        forall(member(Right, ['(b/c)/d', '(e/c)/d']),
               ( ccg_combination:word_sign(Book, 'a/b', [], L), ccg_combination:hooks(Book, left, L, Lefts),
                 ccg_combination:word_sign(Book, Right, [], R), ccg_combination:hooks(Book, right, R, Rights),
                 ( ord_intersect(Lefts, Rights) -> writeln(tried) ; writeln(skipped) ) ))"""
    assert swipl(ccglog.load("gaps"), goal) == ["tried", "skipped"]
