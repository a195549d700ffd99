import pytest

import ccglog
from ccglog import Parser, check, loads

BASE = """
Ida, Jon := NP
boy, girl := N
walks := S\\NP : walk′
every := (S/(S\\NP))/N : λP.λQ.∀x[P x → Q x]
"""


def faults(given, **options):
    grammar = loads(BASE + given) if isinstance(given, str) else given
    return [each.message for each in check(grammar, **options).mistakes if each.kind in ("type", "postulate")]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (r"likes := (S\NP)/NP : λx.like′ x x ∧ walk′x", r"has type ⟨α,t⟩, but (S\NP)/NP needs ⟨e,⟨e,t⟩⟩"),
        (r"runs := S\NP : λx.λy.run′x ∧ run′y", r"has type ⟨α,⟨α,t⟩⟩, but S\NP needs ⟨e,t⟩"),
        (r"some := (S/(S\NP))/N : λP.λQ.∃x[P ∧ Q x]", "the LF of 'some' has type ⟨t,"),
        ("odd := N : λx.x x", "has no type: x has type"),
        ("omega := N : (λx.x x)(λx.x x)", "no normal form"),
        ("stroll := NP : walk′", "uses walk′ as e, but 'walks' (<grammar>:4) uses it as ⟨e,t⟩"),
        ("type saw′ : <e,t>\nsaw := (S\\NP)/NP", "uses saw′ as ⟨e,⟨e,t⟩⟩, but it is declared as ⟨e,t⟩"),
        ("to := PP/NP : λx.x\nin := PP/NP : λy.λx.in′ y x", "since 'to' (<grammar>:6) makes PP e"),
        ("(bare) N : n ⇒ NP : n", "the LF of the rule (bare) has type ⟨α,α⟩, but N ⇒ NP needs ⟨⟨e,t⟩,e⟩"),
        (r"and := (S$\S$)/S$ : λq.λp.λ….p … ∧ q", "the LF of 'and' has type"),
        ("postulate odd: walk′ boy′", "the postulate 'odd' uses"),
        ("postulate a: walk ida\npostulate b: ¬∃x[walk x]", "the postulates 'a' and 'b' cannot all be true"),
        ("type wlak′ : et", "wlak is declared, but no category or constant has that name"),
        # The first use is the odd one out, so it is the one to blame.
        ("a := NP : f′\nb := N : f′\nc := S\\NP : λx.¬f′x", "the LF of 'a' uses f′ as e"),
    ],
)
def test_one_fault_is_reported_once(lines, message):
    (found,) = faults(lines)
    assert message in found


@pytest.mark.parametrize(
    "lines",
    [
        r"and := (X\X)/X : λq.λp.p ∧ q",
        r"or := (S$\S$)/S$ : λq.λp.p ∨ q",
        r"a := (T/(T\NP))/N : λP.λQ.λ….∃x[P x ∧ Q x …]",
        r"gave := S\{NP_nom, NP_acc} : λ{x,y}.give′ y x",
        "the := NP/N : λP.ιx[P x]\nthinks := (S\\NP)/S\nmost := (S/(S\\NP))/N",
        "type S_adj = <e,t>\nred := S_adj\nis := (S\\NP)/S_adj : λP.λx.P x",
        "NP > Name Pro\nhe := Pro\nsees := (S\\Pro)/Name : λx.λy.x = y ∧ walk′x",
    ],
)
def test_what_is_well_typed(lines):
    assert faults(lines) == []


def test_types_are_checked_when_asked_for_or_declared(cli, write):
    text = r"kim n := np : !kim; runs v := s\np : \x.!and x (!run x);"
    assert [len(faults(loads(text), types=each)) for each in (None, True)] == [0, 1]
    assert len(faults(loads(f"%ccglog type s = t\n{text}"))) == 1
    assert (
        cli("check", write("g.ccg", text), "--types", "--format", "json").records[0]["mistakes"][0]["line"]
        == 1
    )
    assert faults("stroll := NP : walk′", types=False) == []


def test_constants_may_carry_their_types():
    text = r"""%ccglog types dish<e town<e
    soup n := np : "soup:dish"; hot v := s\np : "hot:<dish,t>"; odd n := s : "hot:<dish,t>" "reno:town";"""
    (found,) = faults(loads(text), types=True)
    assert "has type town where dish is expected" in found


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("type S", "expected names and their type"),
        ("type S = <e,", "expected a type such as"),
        ("type S\\NP = <e,t>", "only an atomic category or a constant"),
        ("type S = t\ntype S = e", "declared already"),
        ("postulate odd: ∀x[", "cannot read the postulate"),
    ],
)
def test_a_bad_declaration_names_its_line(line, message):
    with pytest.raises(ccglog.ReadError, match=f"<grammar>:[67]:.*{message}"):
        faults(line)


def test_declarations_survive_writing():
    grammar = loads(BASE + "type S = t\npostulate boys walk:\n    ∀x[boy′x → walk′x]\n")
    again = loads(str(grammar))
    assert str(again) == str(grammar)
    assert ccglog.entail([], "every boy walks", again).used == ("boys walk",)


def test_every_built_in_combinator_is_well_typed():
    grammar = loads(BASE + "and := conj : λq.λp.p ∧ q")
    every = ",".join(["basic", *(f"+{rule.name}" for rule in ccglog.active_rules(with_off=True))])
    for parser in (
        Parser(grammar, every),
        Parser(grammar, "nltk"),
        Parser(grammar, rule_files=["templates.meta"]),
    ):
        assert faults(parser) == []
    # The banks make a noun a noun phrase and leave its LF alone, which needs them to have one type.
    assert [each.split(" has")[0] for each in faults(Parser(grammar, "treebank"))] == [
        "the LF of the rule bare"
    ]
    assert faults(Parser(loads("type NP = et\ndogs := N\nbark := S\\NP"), "treebank")) == []


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("X/Y : F, Y/Z : G ==> X/Z : C^G@(F@C)", "needs ⟨⟨Y,X⟩,⟨⟨Z,Y⟩,⟨Z,X⟩⟩⟩"),
        ("X/Y : F, Y : A ==> X : A@F", "has type"),
        ("X : A ==> s/(s\\X) : A", "has type"),
        ("n : A, n : B ==> n : and@A@B", "has type ⟨t,⟨t,t⟩⟩"),
        ("X : A, X : B ==> X : and@A@B :- same(X, n)", "making N of N and N"),
        ("np : A ==> s : walk@A@A", "uses walk′ as"),
        ("X : A, X : B ==> X : and@A@B :- same(X, s)", None),
        ("(X/Y)/Y : F ==> X/Y : A^F@A@A", None),
        (
            "X : A, conj : C, X : B ==> X : L^C@(B@L)@(A@L) :- same(X, n), type_arity(X, N), length(L, N)",
            None,
        ),
    ],
)
def test_a_users_combinator(write, rule, message):
    grammar = loads(BASE + "and := conj : λq.λp.p ∧ q")
    found = faults(Parser(grammar, rule_files=[write("mine.pl", f"mine :: {rule}.\n")]))
    assert [message in each for each in found] == ([True] if message else [])


@pytest.mark.parametrize(
    ("entry", "rules"),
    [
        ("or := conj : λq.λp.p ∨ q", "app,+Phi"),
        ("or := conj : λq.λp.λx.p x ∨ q x", "app,+Phi"),
        (r"or := (X\X)/X : λq.λp.p ∨ q", "app"),
        (r"or := (X\X)/X : λq.λp.λ….p … ∨ q …", "app"),
    ],
)
def test_conjoined_nouns_make_a_predicate(entry, rules):
    parser = Parser(loads(BASE + entry), rules)
    assert [each.lf for each in parser.parse("boy or girl").readings()] == [ccglog.lf("λx.boy′x ∨ girl′x")]
    (reading,) = parser.parse("every boy or girl walks", "S").readings()
    assert reading.lf == ccglog.lf("∀x[boy′x ∨ girl′x → walk′x]")


def test_conjunction_lifts_over_declared_and_inferred_types():
    lines = (
        "type S = <s,t>\nIda := NP\nsings, hums := S\\NP\nred, old := AP : λx.¬~′x\nor := conj : λq.λp.p ∨ q"
    )
    parser = Parser(loads(lines), "app,+Phi")
    for words, lf in (("sings or hums", "λx.λw.sings x w ∨ hums x w"), ("red or old", "λx.¬red x ∨ ¬old x")):
        assert [each.lf for each in parser.parse(words).readings()] == [ccglog.lf(lf)]


@pytest.mark.parametrize(
    ("lf", "joined"), [("!the", "!or !a !b"), (r"\n.!the (\x.n x)", r"\x.!or (!a x) (!b x)")]
)
def test_without_types_a_noun_is_a_predicate_only_if_it_is_used_as_one(lf, joined):
    grammar = loads(rf"a n := n : !a; b n := n : !b; or c := conj : \q\p.!or p q; the d := np/n : {lf};")
    assert [each.lf for each in Parser(grammar, "+Phi").parse("a or b").readings()] == [ccglog.lf(joined)]
