import pytest

import ccglog

SOUND = r"""
jo    x := np[agr=sg] : !jo;
we    x := np[agr=pl] : !we;
the   x := np[agr=?a]/n[agr=?a] : \n.!the n;
cat   x := n[agr=sg] : \x.!cat x;
dog   x := n[agr=sg] : !dog;
runs  x := s\np[agr=sg] : \x.!run x;
every x := (s/(s\np))/n : \p\q\x.!every (p x) (q x);
and   x := (@x\*@x)/*@x : \p\q\x.!and (p x) (q x);
kicks x := (s\np)/"the cat" : \y\x.!die x;
""".lstrip()
NEXT = SOUND.count("\n") + 1


def found(added, **options):
    report = ccglog.check(ccglog.Parser(ccglog.loads(SOUND + added), **options))
    return [(each.kind, each.place.line) for each in report.mistakes]


def test_a_sound_grammar_has_a_size_and_no_mistakes():
    report = ccglog.check(ccglog.loads(SOUND))
    assert report
    assert report.size == {
        "entries": 9,
        "words": 9,
        "unary_rules": 0,
        "categories": 8,
        "atoms": 3,
        "features": 1,
    }


@pytest.mark.parametrize(
    ("added", "kinds"),
    [
        (r"go x := s\n[agr=du] : !go;", ["unproduced-argument"]),
        (r"go x := s\np[agr=sgg] : !go;", ["value-used-once"]),
        (r"who x := s/(s/np) : !who;", ["unproduced-argument"]),
        (r"go x := s\npp : !go;", ["atom-used-once", "unproduced-argument"]),
        ("al x := np[arg=sg] : !al;", ["feature-used-once"]),
        (r"go x := s\np : \x.!go y;", ["free-symbol"]),
        (r"go x := s\np : \x\y.!go x y;", ["extra-lambda"]),
        ("JO y := np[agr=sg] : !jo;", ["duplicate"]),
        ("a x := np[agr=?v,c=x]/n[c=?v] : !a;", ["shared-variable"]),
        ("(r) n[agr=pl] : lf --> np : &i;", ["dead-rule"]),
        ("(r) n : lf --> np : !some lf;", ["free-symbol"]),
        (r"(r) n : lf --> np : \n.!some n;", []),
    ],
)
def test_each_kind_of_mistake(added, kinds):
    assert found(added) == [(kind, NEXT) for kind in kinds]


def test_a_rule_sees_only_the_outputs_of_earlier_rules():
    first, second = "(first) n : lf --> m : &i;\n", "(second) m : lf --> np : &i;\n"
    assert found(first + second) == []
    assert found(second + first) == [("dead-rule", NEXT)]


def test_rule_files_produce_and_can_be_dead(write):
    rules = write("r.pl", "make :: n : A ==> pp : A.\ndead :: adv : A, s : B ==> s : A@B.\n")
    assert found("on x := s/pp : !on;", rule_files=[rules]) == [("dead-rule", 2)]


def test_bare_constants_as_a_habit_are_reported_once():
    names = "".join(f"n{number} x := np : n{number};\n" for number in range(20))
    assert found(names + r"go x := s\np : \y.!go x;") == [("free-symbol", NEXT), ("free-symbol", NEXT + 20)]


def test_a_grammar_built_in_python_has_no_places():
    grammar = ccglog.loads(SOUND)
    grammar.add("jo", "np[agr=sg]", "!jo")
    grammar.add_rule("r", "n[agr=pl]", "np", "&i")
    assert [(each.kind, each.place) for each in ccglog.check(grammar).mistakes] == [
        ("dead-rule", None),
        ("duplicate", None),
    ]


def test_the_public_grammars_get_few_findings(shared):
    paths = [path for path in (shared / "ccglab/grammars").glob("*/*.ccg") if path.parent.name != "probes"]
    counts = [len(ccglog.check(ccglog.load(path)).mistakes) for path in paths]
    assert len(counts) > 10
    assert max(counts) <= 12
