"""prolog/ccglog.pl, run by swipl alone on the facts that Python wrote."""

import subprocess

import pytest

import ccglog
from ccglog.base.files import bundled
from ccglog.grammar.formats.prolog import lexicon_facts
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
            "query.pl", f":- encoding(utf8).\nmain :- set_stream(user_output, encoding(utf8)), {goal}.\n"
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
