import pytest

import ccglog
from ccglog.grammar.formats import bundled_grammars
from ccglog.grammar.formats.writing import WRITERS, statement_content

ODD = r"""% A comment.
%ccglog goal s
's   p := (np[case=?c]/^n)\\np : \x\y.!of x y {-2.5e-7};   % kept
"The Bucket" n := np : "a 'b'" ;
kicked v := (s\*np)/+"the bucket" : \x\y.!die y free { 3 };
and c := (@x\*@x)/*@x : &i;
ışık n := |.| : !ışık;
(up) np : lf --> s/(s\np) : \x\p.p x
"""


def content(grammar):
    return [*map(statement_content, grammar), *map(str, grammar.settings)]


def check_round_trip(grammar, folder):
    ccglog.save(grammar, folder / "a.ccg.lisp")
    ccglog.save(ccglog.load(folder / "a.ccg.lisp"), folder / "b.ccg")
    assert content(ccglog.load(folder / "b.ccg")) == content(grammar), grammar.name


@pytest.mark.parametrize("name", [name for name in bundled_grammars() if not ccglog.load(name).signature])
def test_bundled_grammars_survive_both_formats(name, tmp_path):
    check_round_trip(ccglog.load(name), tmp_path)


def test_odd_spellings_survive(tmp_path):
    check_round_trip(ccglog.loads(ODD), tmp_path)


def test_public_grammars_survive(shared):
    paths = [
        p for p in (shared / "ccglab/grammars").glob("*/*") if p.suffix in (".ccg", ".lisp", ".ded", ".ind")
    ]
    assert len(paths) > 40
    for path in paths:
        grammar = ccglog.load(path)
        for form in ("compiled", "ccg"):
            again = ccglog.loads(WRITERS[form](ccglog.Grammar(grammar, grammar.settings)))
            assert content(again) == content(grammar), path


def test_only_the_weights_change(tmp_path):
    grammar, out = ccglog.loads(ODD), tmp_path / "out.ccg"
    assert ccglog.save(grammar, out) == []
    assert out.read_text(encoding="utf-8") == ODD
    ccglog.save(grammar.with_weights([4.0, 0.5, 3.0, 1.0, 1.0, -1.0]), out)
    wanted = ODD.replace("-2.5e-7", "4.0").replace("'b'\"", "'b'\" {0.5}").replace("p x\n", "p x {-1.0}\n")
    assert out.read_text(encoding="utf-8") == wanted


def test_training_again_replaces_the_weights_of_features(tmp_path):
    grammar = ccglog.load("dining")
    for name in ("once.ccg", "twice.ccg"):
        trained = ccglog.train(ccglog.RankingModel(grammar, ["relations"]), "dining.supervision").grammar
        ccglog.save(trained, tmp_path / name)
        grammar = ccglog.load(tmp_path / name)
        assert content(grammar) == content(trained)


def test_convert_warns_of_what_is_lost(cli, write, tmp_path):
    ran = cli("convert", write("g.ccg", ODD), tmp_path / "g.ind")
    assert (ran.status, "comments are kept only" in ran.err, "CCGlab ignores" in ran.err) == (0, True, True)
    spaced = write("s.lisp", "(DEFPARAMETER *G* '(((PHON |a b|) (SYN ((BCAT S))) (SEM |x y|))))")
    assert "is read back as" in cli("convert", spaced).err


def test_convert_reads_nltk_and_writes_prolog(cli, write, tmp_path):
    lexicon = write("l.txt", ":- S, NP\nkim => NP {kim}\nsleeps => S\\NP {\\x.sleep(x)}\n")
    assert cli("convert", lexicon, "-o", tmp_path / "l.ccg").status == 0
    assert ccglog.Parser(ccglog.load(tmp_path / "l.ccg")).derivable("kim sleeps")
    assert "ccg_word(" in cli("convert", lexicon, "--to", "prolog").out


def test_an_input_is_never_overwritten(cli, write):
    path = write("g.ccg", ODD)
    assert cli("convert", path, path, "--to", "compiled").status == 2
    assert path.read_text(encoding="utf-8") == ODD
