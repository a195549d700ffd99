"""Reading and writing files in the paper notation."""

import re

import pytest

import ccglog
from ccglog.grammar.formats.loading import bundled_grammars
from ccglog.grammar.formats.writing import statement_content

VERBS = r"""
spelling e+ed → ed, y+s → ies, [aeiou]y+s → ys
paradigm verb
    third ~s  := (S_dcl\NP_3s)$
    past  ~ed := (S_dcl\NP)$ : λ….λx.past′(~′ … x)
family intransitive (verb) := S\NP
family transitive (verb)
    (S\NP)/NP : λx.λy.~′ x y {2}
"""


def lines(text):
    return list(map(str, ccglog.loads(text)))


def mistakes(text):
    with pytest.raises(ccglog.ReadError) as caught:
        ccglog.loads(text)
    return [f"{each.place.line}: {each.message}" for each in caught.value.problems]


def test_where_an_entry_ends():
    text = "a ⊢ N; b := S/(S\n\\NP)\n% a comment\nc := N\n\n    : λx.f′ x\n      ∧ g′ x\n"
    text += "  d := N ;\n|,|, |;| := N"
    assert lines(text) == [
        "a := N",
        "b := S/(S\\NP)",
        "c := N : λx.f′ x ∧ g′ x",
        "d := N",
        "|,| := N",
        "|;| := N",
    ]


@pytest.mark.parametrize(
    ("text", "notation"),
    [
        ("a n := np : !a", "ccg"),
        ("a\nn := np : !a;\nb\nn\n:= np : !b;", "ccg"),
        ("% x := y\na n := np : !a;", "ccg"),
        ("(r) n : x --> np : \\x.x;", "ccg"),
        ("a := NP", "paper"),
        ("a,b := NP;", "paper"),
        ("a , b := NP;", "paper"),
        ('"New York" := NP;', "paper"),
        ("a ⊢ S : -p\n(r) N => NP", "paper"),
        ("(r) N => NP", "paper"),
        (":- S\n# a := b\na => S", "nltk"),
    ],
)
def test_the_content_tells_the_notation(text, notation):
    assert ccglog.loads(text).notation == notation


def test_the_ascii_spelling_is_the_same_grammar():
    unicode = "a := (S$\\⋆S$)/◇S$ : λq.λp.λ….¬p … → q … ∧ ∀x[f′x]\n(r) N : n ⇒ NP/×NP : g′n"
    ascii_ = "a := (S$\\*S$)/^S$ : \\q p ....-p ... -> q ... & all x.f'x\n(r) N : n => NP/+NP : g'n"
    contents = [list(map(statement_content, ccglog.loads(text))) for text in (unicode, ascii_)]
    assert contents[0] == contents[1]


def test_a_word_is_one_line():
    assert lines(VERBS + "try, play := intransitive\nsee := transitive (past=saw) : view′")[::2] == [
        "tries := S_dcl\\NP_3s : try′",
        "plays := S_dcl\\NP_3s : play′",
        "sees := (S_dcl\\NP_3s)/NP : λx.λy.view′ x y {2.0}",
    ]
    assert (
        lines(VERBS + "like := transitive {3}")[1]
        == "liked := (S_dcl\\NP)/NP : λz.λx.past′ (like′ z x) {3.0}"
    )
    irregular = ccglog.loads(VERBS + "dream := intransitive (past=dreamt/dreamed, third=-)")
    assert [(entry.word, entry.place.line) for entry in irregular] == [("dreamt", 9), ("dreamed", 9)]


def test_all_mistakes_come_at_once_with_their_lines():
    text = """a := S/(S\\NP : f′
b := NP_{x,y}
c n := NP
d := S : λx.p x … ∧ q
e := NP : λ….f′ …
VP = S\\NP : f′
f := S\\NP : λ{x,y}.f′xy
g := T_nom
(r) N : f′ ⇒ NP
h := S\\NP λx.f′x
i := NP
j := S : all x.p(x) & q(x)
k := NP_{sg,pl}
"""
    expected = [
        r"1: expected '\)'",
        "2: 'x' and 'y' would both be values of f; declare a feature",
        "3: expected one word before ':='",
        "4: nothing binds '…'",
        "5: '…' stands for the arguments of a . or a variable, and NP has none",
        "6: expected ':=' after the word",
        "7: this λ binds a set of 2",
        "8: T cannot have features",
        "9: the LF on the left of a rule is one variable",
        "10: expected a slash, or ':' and a logical form",
        "12: x is used outside its quantifier",
        "13: the feature 'num' has two values",
    ]
    found = mistakes(text)
    assert len(found) == len(expected) and all(map(re.match, expected, found)), found


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a > b\nb > c\nc > a\nx := N", "3: the hierarchy has a cycle: "),
        ("A = B/N\nB = A\nx := A", "[12]: the abbreviation . is defined by itself"),
        (VERBS + "see := transitve", "9: there is no family 'transitve'; did you mean 'transitive'"),
        (VERBS + "see := transitive (passt=saw)", "9: there is no form 'passt'; did you mean 'past'"),
        (VERBS + "family noun (verb) := N\nx := noun", r"9: N does not fit \(S_dcl.NP_3s\).* of line 4"),
        (VERBS + "family noun (number) := N", "9: there is no paradigm 'number'"),
        ("x := N[a=yes]\ny := N[b=yes]\nz := N_yes", "3: 'yes' is a value of several features"),
        ("x := N\nrepeat g 2", "2: there is no rule 'g'"),
        ("x := N\n: f′", "2: this line goes on with the entry above"),
    ],
)
def test_mistakes(text, message):
    (found,) = mistakes(text)
    assert re.match(message, found), found


def test_expansion_is_limited():
    doubling = "A0 = S/S\n" + "".join(f"A{n + 1} = A{n}/A{n}\n" for n in range(60)) + "x := A60"
    with pytest.raises(ccglog.LimitError, match=r"<grammar>:\d+.*--max-category-size"):
        ccglog.loads(doubling)
    with pytest.raises(ccglog.LimitError, match=r"<grammar>:9.*--max-entries"):
        ccglog.loads(VERBS + "a, b, c := transitive", ccglog.Limits(entries=5))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("x := N[agr=3s]\ny := N_pl", "'pl' means num=pl, so it never clashes with agr=3s"),
        ("x := S/N : λP.∀x[Px]", "'Px' is read as a constant; write 'P x'"),
        ("x := S/N : λx.f′ x y", "nothing binds y, so it is a constant"),
        ("x := NP↑", "'NP↑' is an atom that has nothing to do with NP; to raise it"),
        (
            "x := NP₃ₛ\ny := S/NP",
            "'NP₃ₛ' is an atom that has nothing to do with NP; for a feature, write NP_3s",
        ),
        ("x := N_NOM\ny := N_acc", "'NOM' means f=NOM, so it never clashes with acc"),
        ("x := N_3sg\ny := N_pl", "'3sg' means f=3sg, so it never clashes with pl"),
        ("x := N_3s\ny := N_{-3s}", "±3s is a feature of its own, so it never clashes with the value 3s"),
        ("x v := s/s : \\p.¬p;", "'¬' is part of a name in CCGlab's notation"),
    ],
)
def test_warnings(text, warning):
    (found,) = ccglog.loads(text).warnings
    assert found.message.startswith(warning)


def test_a_sign_in_a_constant_is_no_cause_for_warning():
    assert not ccglog.loads('∧ c := conj : !∧ "∀";').warnings


@pytest.mark.parametrize("name", bundled_grammars())
def test_each_bundled_grammar_is_the_same_in_the_paper_notation(name):
    grammar = ccglog.load(name)
    again = ccglog.loads(ccglog.dumps(grammar.with_statements(grammar), "paper"))
    assert again.notation == "paper" and not again.warnings
    untagged = [
        [(*c[:2], *c[3:]) if len(c) == 6 else c for c in map(statement_content, g)] for g in (grammar, again)
    ]
    assert untagged[0] == untagged[1]


def test_ccglab_notation_is_written_where_it_can_be():
    grammar = ccglog.loads("%ccglog goal S_dcl\nI := NP_1s\nrun := S_dcl\\NP_sg")
    assert ccglog.Parser(ccglog.loads(ccglog.dumps(grammar, "ccg"))).derivable("I run")
    with pytest.raises(ccglog.Error, match=r"<grammar>:2:1: only the paper notation can hold S\|NP"):
        ccglog.dumps(ccglog.loads("I := NP\nrun := S|NP"), "compiled")


def test_training_keeps_the_text_and_weighs_a_schema_as_one_entry(tmp_path):
    text = "% mine\nAnna, Bo := NP\nsaw := (S|NP)|NP : see′\nsaw := (S|NP)|NP : cut′\n"
    trained = ccglog.train(ccglog.loads(text), [("Anna saw Bo", "see(bo,anna)")]).grammar
    assert trained.entries[2].weight > 1 > trained.entries[3].weight
    trained = trained.with_weights([0.5, 1.0, *(each.weight for each in trained.entries[2:])])
    ccglog.save(trained, tmp_path / "out.ccg")
    assert (
        (tmp_path / "out.ccg").read_text(encoding="utf-8").startswith("% mine\nAnna := NP {0.5}\nBo := NP\n")
    )
    assert list(map(statement_content, ccglog.load(tmp_path / "out.ccg"))) == list(
        map(statement_content, trained)
    )


def test_explanations_and_pictures_show_the_grammar_as_written(cli):
    why = str(ccglog.explain(ccglog.loads("non3s > 1s 2s pl\nshe := NP_3s\nrun := S\\NP_non3s"), "she run"))
    assert "has agr=3s" in why and "has agr=non3s" in why and "?<" not in why
    for format_ in ("svg", "html", "latex", "text"):
        drawn = (
            cli("parse", "fragment", "everyone walks and talks", "--format", format_, "--draw-lfs", "all")
            if format_ != "text"
            else cli("parse", "fragment", "everyone walks and talks")
        )
        assert drawn.status == 0 and ("\\forall" if format_ == "latex" else "∀") in drawn.out
        assert "ALL" not in drawn.out


def test_add_takes_the_grammars_notation():
    grammar = ccglog.loads("VP = S\\NP\nwalks := VP")
    grammar.add("everyone", "T/(T\\NP_3s)", "λp.λ….∀x[p x …]")
    assert [str(each) for each in ccglog.Parser(grammar).parse("everyone walks").readings()] == [
        "S : ∀x[walks′ x]"
    ]


def test_a_keyword_may_be_a_word():
    assert lines("family  := N\nfeature, repeat := N\nspelling ⊢ N")[::3] == ["family := N", "spelling := N"]


def test_converting_keeps_comments():
    text = "% Pets\n%ccglog goal s\na n := np : !a; % one\n\n% Verbs\n"
    text += '"5%" v := % two\n  s\\np[agr=3s] : !b;\n% end'
    assert ccglog.dumps(ccglog.loads(text), "paper") == (
        "% Pets\n\n%ccglog goal S\n\nfeature agr: 3s\n\n"
        'a := NP : A′  % one\n\n% Verbs\n"5%" := S\\NP_3s : B′  % two\n% end\n'
    )


def test_an_lf_with_no_sign_is_in_the_notation_of_its_grammar(write):
    grammar, line = ccglog.loads("sees := (S\\NP)/NP : λx.λy.see′ x y"), "sees : λxy.see x y ;"
    assert all(ccglog.run_suite(grammar, write("my.suite", line)))
    assert ccglog.evaluate(grammar, write("my.supervision", line)).correct == 1


def test_entries_may_come_after_many_declarations():
    declarations = "".join(f"value{number} > value{number + 1}\n" for number in range(2000))
    assert lines(f"{declarations}a := N") == ["a := N"]
    assert "cycle" in mistakes(f"{declarations}value2000 > value0\na := N")[0]


def test_the_treebanks_variable_passes_its_feature_on():
    grammar = ccglog.loads("go := S[b]\nwent := S[dcl]\nfast := S[X]\\S[X] : λp.fast′ p")
    parser = ccglog.Parser(grammar)
    assert parser.derivable("went fast", "S[dcl]") and not parser.derivable("go fast", "S[dcl]")
    assert str(next(parser.parse("fast fast").readings()).category) == "S[X]\\S[X]"


def test_a_raised_arrow_may_be_defined():
    grammar = ccglog.loads("NP↑ = T/(T\\NP)\nann := NP↑ : λp.p ann′\nran := S\\NP")
    assert not grammar.warnings and ccglog.Parser(grammar).derivable("ann ran", "S")


def test_the_two_notations_for_lfs_do_not_mix():
    assert "'¬' is no sign" in mistakes("x := S/S : λp.¬!f p")[0]


def test_check_names_things_as_the_grammar_does():
    text = ccglog.check(ccglog.loads("a := NP\nb := S\\NP\nc := S\\NPP")).to_text()
    assert "the atom 'NPP' is used only once, in 'c'; did you mean 'NP'?" in text


def test_a_value_may_be_one_of_several():
    text = "sie := NP_{nom∨acc}\nihm := NP_dat\nsieht := (S\\NP_nom)/NP_acc\nhilft := (S\\NP_nom)/NP_dat\n"
    grammar = ccglog.loads(text + "nur := NP_case/NP_case\nje := S/NP[±wh]\nwer := NP[+wh]")
    for each in (grammar, ccglog.loads(ccglog.dumps(grammar))):
        parser = ccglog.Parser(each, "app")
        counts = [parser.parse(s, "S").count for s in ("sie sieht nur sie", "sie hilft nur sie", "je wer")]
        assert counts == [1, 0, 1]
        assert str(next(parser.parse("nur sie").readings()).category) == "NP_{nom∨acc}"
    assert "not values of one feature" in mistakes("x := NP_{nom∨pl}")[0]
    assert "cannot be negated" in mistakes("x := NP_{¬pl}")[0]


def test_a_lowered_number_is_part_of_its_variable():
    assert ccglog.lf("λx₁.λx₂.λx₃.give′x₂x₁") == ccglog.lf("λx.λy.λz.give′ y x")


def test_a_lexicon_is_learnt_from_a_seed_with_a_schema(cli, write, tmp_path):
    seed = write(
        "seed.ccg", "Anna, Bo := NP\nand := (X\\⋆X)/⋆X : λq.λp.λ….p … ∧ q …\nruns := S\\NP : λx.run′ x"
    )
    pairs = "Anna naps : nap′ anna′;\nBo naps : nap′ bo′;\nBo runs and naps : run′ bo′ ∧ nap′ bo′;"
    out = tmp_path / "out.ccg"
    assert cli("learn", write("pairs", pairs), "--lexicon", seed, "-o", out, "--rounds", 1).status == 0
    assert ccglog.verify(out, "Anna naps and runs", expect="nap(anna) & run(anna)")
