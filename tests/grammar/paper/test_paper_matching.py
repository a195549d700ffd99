"""What the paper notation's categories match, and the meanings that come out."""

import pickle

import pytest

import ccglog

NAMES = "%ccglog goal S\nAnna, Bo, Cy := NP\n"
VERBS = NAMES + "walks, talks := S\\NP\nmet, saw := (S\\NP)/NP\ngave := ((S\\NP)/NP)/NP\n"
AND = "and := (X\\⋆X)/⋆X : λq.λp.λ….p … ∧ q …\n"
QUANTIFIERS = """everyone := T/(T\\NP) : λp.λ….∀x[p x …]
someone := T\\(T/NP) : λp.λ….∃y[p y …]
"""


def meanings(grammar, sentence, rules="app", goal=None, **options):
    forest = ccglog.Parser(ccglog.loads(grammar), rules, **options).parse(sentence, goal)
    return sorted({str(reading.lf) for reading in forest.readings()})


@pytest.mark.parametrize(
    ("sought", "given", "matches"),
    [
        ("NP_3s", "NP_{sg,nom}", True),
        ("NP_3s", "NP_pl", False),
        ("NP_3s", "NP_1s", False),
        ("NP[case=nom]", "NP_acc", False),
        ("NP[agr=3s]", "NP_3s", True),
        ("NP[+wh]", "NP_{-wh}", False),
        ("NP[+wh]", "NP[wh=+, fem]", True),
        ("NP", "Np", False),
        ("NP_a", "NP_A", False),
        ("N′", "N'", True),
        ("(S/◇NP)", "S/⋆NP", False),
        ("(S/^NP)", "S/⋄NP", True),
        ("(S|NP)", "S\\NP", True),
    ],
)
def test_atoms_and_slashes(sought, given, matches):
    assert bool(meanings(f"f := R/{sought}\nx := {given}", "f x", goal="R")) is matches


HIERARCHY = """%ccglog goal S
non3s > 1s 2s pl
was > 1s 3s
I := NP_1s
you := NP_2s
she := NP_3s
we := NP_1p
sheep := NP
run := S\\NP_non3s
slept := S\\NP_was
sing := S\\NP_pl
"""


@pytest.mark.parametrize(
    ("subject", "verbs", "parses"),
    [
        *(("I", "run", True), ("we", "run", True), ("she", "run", False), ("she", "slept", True)),
        *(("I", "run and slept", True), ("you", "run and slept", False), ("she", "slept and run", False)),
        *(("sheep", "run and sing", True), ("sheep", "run and slept and sing", False)),
    ],
)
def test_values_narrow_to_their_greatest_common_subtype(subject, verbs, parses):
    assert bool(meanings(HIERARCHY + AND, f"{subject} {verbs}")) is parses


def test_the_narrowed_value_is_shown_by_its_name():
    parser = ccglog.Parser(ccglog.loads(HIERARCHY + AND))
    shown = [
        str(next(parser.parse(words, "*").readings()).category) for words in ("run and slept", "run and run")
    ]
    assert shown == ["S\\NP_1s", "S\\NP_non3s"]


ATOMS = "XP > NP PP\nis := S/XP\nsees := S/NP\nit := NP\nin := PP\nso := XP\nred := AP\nand := (X\\⋆X)/⋆X\n"


@pytest.mark.parametrize(
    ("sentence", "count"),
    [
        ("is it", 1),
        ("is so", 1),
        ("sees so", 1),
        ("sees in", 0),
        ("is red", 0),
        ("is it and in", 0),
        ("sees so and in", 0),
    ],
)
def test_atoms_in_a_hierarchy(sentence, count):
    assert ccglog.Parser(ccglog.loads(ATOMS), "app").parse(sentence, "S").count == count


def test_a_rule_file_may_name_what_is_in_a_hierarchy(write):
    rules = write("my.pl", 'drop :: pp : A ==> np : A.\nmany :: cat("d[agr=non3s]") : A ==> pp : A.')
    grammar = ATOMS + "non3s > 1s pl\nus := D_1p\nher := D_3s"
    found = [meanings(grammar, f"sees {word}", goal="S", rule_files=[rules]) for word in ("in", "us", "her")]
    assert found == [["sees′ in′"], [], []]  # drop runs before many
    rules = write("other.pl", 'many :: cat("d[agr=non3s]") : A ==> np : A.')
    assert [len(meanings(grammar, f"sees {w}", goal="S", rule_files=[rules])) for w in ("us", "her")] == [
        1,
        0,
    ]


def test_agr_is_person_and_number_where_it_has_no_values_of_its_own():
    grammar = (
        "the := NP[agr=?a]/N[agr=?a]\na := NP_agr/N_agr\ndogs := N_pl\nbarks := S\\NP_3s\nbark := S\\NP_pl"
    )
    for word in ("the", "a"):
        assert meanings(grammar, f"{word} dogs bark") and not meanings(grammar, f"{word} dogs barks")


def test_a_variable_takes_what_rules_derive():
    found = meanings(VERBS + QUANTIFIERS, "everyone saw someone", "app,+>B")
    assert found == ["∀x∃y[saw′ y x]", "∃y∀x[saw′ y x]"]


def test_argument_clusters():
    grammar = VERBS + AND + "(up) NP : a ⇒ T\\(T/NP) : λp.p a"
    found = meanings(grammar, "Anna gave Bo Cy and Cy Bo", "app,+<B")
    assert found == ["gave′ bo′ cy′ anna′ ∧ gave′ cy′ bo′ anna′"]


def test_a_chain_of_affixes_each_adds_an_argument():
    grammar = "%ccglog goal S\nA, B, C, D := NP\nrun := S\\NP\n"
    grammar += "-caus := (((S\\NP)\\NP)\\$)\\⋆((S\\NP)\\$) : λv.λ….λy.λx.cause′ (v … y) x"
    found = meanings(grammar, "A B C D run -caus -caus -caus")
    assert found == ["cause′ (cause′ (cause′ (run′ d′) c′) b′) a′"]


@pytest.mark.parametrize(("dollar", "parses"), [("$", [1, 1]), ("\\$", [1, 0]), ("/$", [0, 0])])
def test_a_dollar_with_a_slash_takes_only_that_slash(dollar, parses):
    grammar = VERBS + "and := (S@\\⋆S@)/⋆S@ : λq.λp.λ….p … ∧ q …".replace("@", dollar)
    assert [len(meanings(grammar, s)) for s in ("Anna walks and talks", "Anna met and saw Bo")] == parses


def test_two_dollars_each_have_their_dots():
    grammar = VERBS + "if := (S$1\\⋆S$1)/⋆(S\\$2) : λq.λp.λ…1.∀x[q x] → p …1"
    assert meanings(grammar, "Anna saw if walks Bo") == ["∀x[walks′ x] → saw′ bo′ anna′"]


def test_one_rule_serves_every_arity():
    grammar = VERBS + "(pass) (S\\NP)$/NP : v ⇒ (S_pss\\NP)$ : λ….λx.∃y[v x … y]"
    assert meanings(grammar, "Anna saw") == ["∃y[saw′ anna′ y]"]
    assert "∃y[gave′ anna′ bo′ y]" in meanings(grammar, "Anna gave Bo")


SETS = "%ccglog goal S\na := NP_nom\nb := NP_acc\nc := PP\n"


@pytest.mark.parametrize(
    "sentence", ["a v c", "b a w", "a b w", "b a w not", "a b rigid not", "b a x", "a b x"]
)
def test_an_lf_takes_a_set_in_the_order_written(sentence):
    grammar = f"""{SETS}
v := S{{\\NP_nom, /PP}} : λ{{x,y}}.f′ x b′
w := S\\{{NP_nom, NP_acc}} : f′
rigid := (S\\NP_nom)\\NP_acc : λy.λx.f′ x y
not := (S\\{{NP_nom, NP_acc}})\\(S\\{{NP_nom, NP_acc}}) : λv.λ{{x,y}}.v x y
x := V : f′
(free) V ⇒ S\\{{NP_nom, NP_acc}}
"""
    assert meanings(grammar, sentence) == ["f′ a′ b′"]


def test_a_function_that_is_given_a_set_calls_it_in_the_order_written():
    grammar = SETS + "rigid := (S\\NP_nom)\\NP_acc : λy.λx.f′ x y\ndo := S/(S\\{NP_nom, NP_acc}) : λv.v a′ b′"
    assert meanings(grammar, "do rigid") == ["f′ a′ b′"]


def test_users_rules_see_instances(write):
    rules = write(
        "serial.pl", "ser :: (s\\np)/X : F, (s\\np)/X : G ==> (s\\np)/X : A^B^then@(F@A@B)@(G@A@B)."
    )
    grammar = NAMES + "cooks, eats := (S|NP)|NP"
    assert len(meanings(grammar, "Anna cooks eats Bo", rule_files=[rules])) == 1


def test_nltk_raises_with_var():
    lexicon = ":- S, NP\nall => var/(var\\NP) {\\P.all x.P(x)}\nwalk => S\\NP {walk}\nsee => (S\\NP)/NP {see}"
    grammar = ccglog.loads(lexicon)
    for each in (grammar, ccglog.loads(ccglog.dumps(grammar))):
        assert not each.warnings
        assert [r.lf for r in ccglog.Parser(each).parse("all walk").readings()] == [ccglog.lf("∀x[walk′x]")]


def test_parsing_ends_with_many_variables_and_every_rule():
    sentence = "everyone and everyone saw and gave someone someone and everyone met someone"
    assert meanings(VERBS + QUANTIFIERS + AND, sentence, "basic")


def test_instances_are_limited():
    members = ", ".join(f"A{number}" for number in range(12))
    with pytest.raises(ccglog.LimitError, match="--max-instances"):
        meanings(f"v := S\\{{{members}}}", "v")


def test_a_forest_keeps_its_spelling_through_pickle():
    forest = ccglog.Parser(ccglog.loads(HIERARCHY + AND)).parse("I run and slept")
    assert str(next(pickle.loads(pickle.dumps(forest)).derivations())) == str(next(forest.derivations()))
    assert "(X\\⋆X)/⋆X" in str(next(forest.derivations()))


def test_a_rules_variable_takes_what_the_sentence_derives():
    grammar = VERBS + AND + "all := Q : λp.∀x[p x]\n(up) NP : a ⇒ T/(T\\NP) : λp.p a\n"
    grammar += "(down) Q : q ⇒ T\\(T/NP) : λp.λ….q (λx.p x …)"
    assert meanings(grammar, "Anna met and Bo saw all", "app,+>B") == ["∀x[met′ x anna′ ∧ saw′ x bo′]"]


def test_dots_before_a_connective_go_by_type():
    grammar = AND + "boy, girl := N\ntall := AP : λx.tall′ x\nold := AP : λx.old′ x"
    assert meanings(grammar, "boy and girl") == ["λz.boy′ z ∧ girl′ z"]
    assert meanings(grammar, "tall and old") == ["λz.tall′ z ∧ old′ z"]
    assert meanings("%ccglog type N = e\n" + grammar, "boy and girl") == ["boy′ ∧ girl′"]


@pytest.mark.parametrize(("times", "parses"), [(1, False), (2, True)])
def test_geach_repeats_up_to_its_bound(times, parses):
    grammar = f"a := S/A\nb := (A/B)/C\n(g) X/Y : f ⇒ (X/Z)/(Y/Z) : λg.λz.f (g z)\nrepeat g {times}"
    assert meanings(grammar, "a b") == ["λz.λx.a′ (b′ z x)"] * parses
