import json
import pickle

import pytest

import ccglog
from ccglog import Parser, compare, entail, holds, loads, loads_model, run_suite, verify

TOWN = r"""
%ccglog goal S
%ccglog rules app,+>B,+<B,+Phi
postulate poets write: ∀x[poet′x → writer′x]
Ida, Jon := NP
poet, writer, sailor := N
sings := S\NP : sing′
saw := (S\NP)/NP : λy.λx.see′(x,y)
thinks := (S\NP)/S : think′
met := (S\NP)/NP : λy.λx.∃z[z = y ∧ meet′(x,z)]
met := (S\NP)/NP : λy.λx.meet′(x,y)
equals := (S\NP)/NP : λy.λx.x = y
is := (S\NP)/Pred : λP.P
a := Pred/N : λP.P
and := conj : λq.λp.p ∧ q
every := (S/(S\NP))/N : λP.λQ.∀x[P x → Q x]
some := (S/(S\NP))/N : λP.λQ.∃x[P x ∧ Q x]
no := (S/(S\NP))/N : λP.λQ.¬∃x[P x ∧ Q x]
some := (S$\(S$/NP))/N : λP.λQ.λ….∃y[P y ∧ Q y …]
"""
SCOPES = "every poet saw some sailor"
MODEL = "ida => i\njon => j\npoet => {i, j}\nsailor => {a, b}\nsing => {i}\nsee => {(i, a), (j, b)}"


@pytest.fixture(scope="module")
def town():
    return Parser(loads(TOWN))


@pytest.mark.parametrize(
    ("problem", "answer", "decided"),
    [
        ("every poet sings; Ida is a poet; Ida sings", "yes", True),
        ("no writer sings; Ida is a poet; Ida sings", "no", True),
        ("some poet sings; every poet sings", "unknown", True),
        (f"{SCOPES}; {SCOPES}", "yes", True),
        (f"{SCOPES}; Ida is a poet; Ida saw some sailor", "yes", True),
        (f"{SCOPES}; some sailor is a sailor", "unknown", True),
        ("Ida is a poet; no poet saw some sailor; no sailor is a sailor", "unknown", True),
        ("Ida snigs; Ida sings", "unknown", False),
        ("Ida and Jon sings; Ida sings", "unknown", False),
        # Only the grammar shows that what is thought is a proposition.
        ("Ida equals Jon; Ida thinks Ida sings; Ida thinks Jon sings", "unknown", False),
    ],
)
def test_entailment(town, problem, answer, decided):
    *premises, hypothesis = problem.split("; ")
    found = entail(premises, hypothesis, town)
    assert (found.answer, found.decided, bool(found.reason)) == (answer, decided, not decided)
    assert str(found).startswith(answer) and pickle.loads(pickle.dumps(found)) == found


def test_the_answer_shows_what_holds_on_each_reading(town):
    found = entail(SCOPES, "some sailor is a sailor", town)
    assert "it depends on the readings" in str(found)
    assert sorted(each["answer"] for each in found.to_json()["cases"]) == ["unknown", "yes"]
    assert not holds(found.countermodel, "some sailor is a sailor", town)


def test_readings_derivations_and_forests(town):
    forest = town.parse(SCOPES)
    weak, strong = sorted(forest.readings(), key=lambda each: str(each.lf))
    assert entail(strong, weak.derivation) and not entail(weak, strong) and entail(forest, weak)
    assert compare(weak, weak.derivation).level == "alpha"
    found = compare(forest, weak)
    assert (bool(found), found.decided, len(found.matches)) == (False, True, 1)
    assert "some readings match, but not all" in str(found) and found.countermodel
    model = loads_model(MODEL)
    assert [holds(model, each).value for each in (weak, strong, forest)] == [True, False, None]


@pytest.mark.parametrize(
    ("left", "right", "level", "decided"),
    [
        (SCOPES, SCOPES, "alpha", True),
        ("no poet is a sailor", "no sailor is a poet", "logic", True),
        ("Ida equals Jon", "Jon equals Ida", "first-order", True),
        ("some poet is a writer", "some poet is a poet", "first-order", True),
        ("Ida saw Jon", "Jon saw Ida", None, True),
        ("Ida saw Jon", "Jon saw", None, False),
    ],
)
def test_paraphrase(town, left, right, level, decided):
    found = compare(left, right, grammar=town)
    assert (found.level, found.decided, bool(found)) == (level, decided, level is not None)
    assert (found.to_json()["countermodel"] is not None) == (decided and not level)


def test_verify_tells_proved_refuted_and_undecided_apart(town):
    assert verify(town, "Ida met Jon", unique=True, modulo="first-order").merges == [("first-order", [0, 1])]
    assert verify(town, "Ida met Jon", unique=True, modulo="first-order", expect="∃x[x = ida ∧ meet x jon]")
    unknown = verify(town, "Ida met Jon", unique=True, modulo="logic")
    assert not unknown and not unknown.decided and "not unique" not in str(unknown)
    refuted = verify(town, SCOPES, unique=True, modulo="first-order")
    assert not refuted and refuted.decided and "not unique" in str(refuted) and "see => {" in str(refuted)


def test_a_suite_relates_sentences(town, write):
    tests = {
        "Ida equals Jon <=> Jon equals Ida": True,
        "Ida saw Jon ⇔ Jon saw Ida": False,
        "* Ida saw Jon <=> Jon saw Ida": True,
        "every poet sings &&\n  Ida is a poet => Ida sings": True,
        "=> every poet is a writer": True,
        "some poet sings ⊨ Ida sings": False,
        "* Ida is a poet => Ida is a writer": False,
        "* Ida snigs => Jon sings": False,
        "no poet sings : ∀x[poet x → ¬sing x]": True,
        "* Ida thinks Jon sings : think (sing jon ∧ (sing ida ∨ ¬sing ida)) ida": False,
        "* Ida thinks Jon sings : think (sing jon) ida ∧ (sing jon ∧ sing ida → think (sing ida) ida)": False,
    }
    results = run_suite(town, write("town.suite", " ;\n".join(tests)), modulo="first-order")
    assert list(map(bool, results)) == list(tests.values())
    with pytest.raises(ccglog.ReadError, match=":1:1: expected 'words <=> words'"):
        run_suite(town, write("bad.suite", "a => b => c ;"))


def test_an_arrow_may_be_a_word(write):
    grammar = loads(r'p x := s : !p; "=>" x := (s\s)/s : !imp; ⇒ x := (s\s)/s : !imp;')
    assert all(run_suite(grammar, write("s.suite", 'p ⇒ p ; p "=>" p ;')))


def test_the_commands_print_what_python_gives(cli, write, town):
    grammar, model = write("town.ccg", TOWN), write("town.val", MODEL)
    for command, found in (
        (["entail", SCOPES, "--then", "Ida sings"], entail([SCOPES], "Ida sings", town)),
        (["equiv", SCOPES, "Ida sings"], compare(SCOPES, "Ida sings", grammar=town)),
        (["holds", model, SCOPES], holds(model, SCOPES, town)),
        (["holds", model, "Ida sings"], holds(model, "Ida sings", town)),
    ):
        ran = cli(*command, "--grammar", grammar)
        assert (ran.out, ran.status) == (f"{found}\n", int(not found))
        assert cli(*command, "--grammar", grammar, "--format", "json").records == [found.to_json()]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_file_of_problems(cli, write, jobs):
    problems = [(["p & q"], "q"), (["p"], "-p"), ([], "p("), (["p"], "q")]
    lines = [json.dumps({"premises": premises, "hypothesis": last}) for premises, last in problems]
    ran = cli(
        "entail", "--input", write("in.jsonl", "\n".join([*lines, "[]"])), "--format", "json", "--jobs", jobs
    )
    assert [each.get("answer") for each in ran.records] == ["yes", "no", None, "unknown", None]
    assert ran.status == 2 and "in.jsonl:3:" in ran.err and "in.jsonl:5: expected a line" in ran.err


def test_an_argument_may_start_with_a_negation(cli):
    assert cli("entail", "-happy(j)", "--then", "-all x.happy(x)").status == 0
    assert "No such option" in cli("entail", "p", "--than", "p").err
    assert "(check-sat)" in cli("equiv", "-p", "q", "--format", "smtlib").out


def test_modulo_first_order_a_bare_name_is_a_constant(write):
    expected, suite = "serve miami united", write("s.suite", "United serves Miami : serve miami united ;")
    for modulo, found in (("beta", False), ("first-order", True)):
        assert bool(verify("english", "United serves Miami", expect=expected, modulo=modulo)) == found
        assert all(run_suite("english", suite, modulo=modulo)) == found


def test_with_no_goal_a_raised_reading_of_a_whole_sentence_is_left_out():
    grammar = loads(r"""
Ida := NP
sang, ran := S\NP
and := (X\⋆X)/⋆X : λq.λp.λ….p … ∧ q …
(raise) NP : a ⇒ T/(T\NP) : λp.p a
(lift) S : a ⇒ T/(T\S) : λp.p a
""")
    parser = Parser(grammar)
    assert len({str(reading.category) for reading in parser.parse("Ida sang and ran").readings()}) > 1
    comparison = compare("Ida sang and ran", "Ida ran and Ida sang", grammar=parser)
    assert comparison and "left out" in str(comparison)
    assert entail("Ida sang and ran", "Ida ran", parser).answer == "yes"
    assert compare("sang and ran", "ran and sang", grammar=parser)
