import os
import signal
import subprocess
import sys
import threading

import pytest

import ccglog
from ccglog import Limits, compare, entail
from ccglog.base.limits import cancellable
from tests.logic.proof.test_against_brute_force import run_smtlib

# Every model of these is infinite, so no search for one ends.
ENDLESS = ["∀x∃y[less x y]", "∀x[¬less x x]", "∀x∀y∀z[less x y ∧ less y z → less x z]"]


def outcome(found):
    return found.answer if found.decided else "undecided"


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ("∀x[man x → mortal x]; man socrates; mortal socrates", "yes"),
        ("¬∃x[fish x ∧ fly x]; fish nemo; fly nemo", "no"),
        ("∃y∀x[see x y]; ∀x∃y[see x y]", "yes"),
        ("∀x∃y[see x y]; ∃y∀x[see x y]", "unknown"),
        ("∃x[drink x → ∀y[drink y]]", "yes"),
        ("a = b; rich (father a); rich (father b)", "yes"),
        ("rich a; ¬rich b; a = b", "no"),
        ("eat ida fig; eat ida", "unknown"),
        ("λx.dog x ∧ big x; dog", "yes"),
        ("p = q; p; q", "yes"),
        ("cat = λx.purr x ∧ small x; cat tom; small tom", "yes"),
        ("∀x[king x ↔ x = louis]; bald (ιx.king x); bald louis", "yes"),
        ("bald (ιx.king x); ∃x[king x]", "unknown"),
        # What is opaque gives no false proof, and no false counter-model.
        ("believe j p; p", "unknown"),
        ("believe j p; p ↔ q; believe j q", "undecided"),
        ("believe j p; p = q; p; believe j q", "undecided"),
        ("shine a; a = b; believe j (shine a); believe j (shine b)", "undecided"),
        ("seek j (λx.unicorn x); ¬∃x[unicorn x ∨ griffin x]; seek j (λx.griffin x)", "undecided"),
        ("∀x[most (λy.boy y) (λy.see y x)]; ∃z[most (λy.boy y) (λy.see z y)]", "unknown"),
        ("most boy (λx.walk x ∧ talk x); most boy walk", "unknown"),
        ("∀P[P a → P b]; a = b", "undecided"),
        ("∃x[know j x]; know j (p ∧ q); ∃x[know x j]", "undecided"),
        # But logic works round it, and knows when two arguments are one.
        ("most boy walk → p; most boy (λx.walk x); p", "yes"),
        ("∀x[man x → want x (¬stay x)]; man j; want j (¬stay j)", "yes"),
        ("believe j (¬∀x[p x]); believe j (∃x[¬p x])", "yes"),
        ("∀x∀p[know x p → p]; know j (∃x[dog x]); ∃x[dog x]", "yes"),
        ("∀P∀Q[most P Q → ∃x[P x ∧ Q x]]; most boy (λx.walk x ∧ talk x); ∃x[talk x]", "yes"),
    ],
)
def test_what_follows(problem, expected):
    *premises, hypothesis = problem.split(";")
    found = entail(premises, hypothesis, limits=Limits(timeout=60))
    assert outcome(found) == expected and found.consistent is not False
    assert (found.countermodel is not None) == (expected in ("no", "unknown"))
    assert str(found).startswith(found.answer)
    if found.countermodel and "eat" not in problem:
        model = ccglog.loads_model(str(found.countermodel))
        assert [ccglog.holds(model, lf).value for lf in (*premises, hypothesis)] == [True] * len(premises) + [
            False
        ]


def test_a_proof_names_the_postulates_that_it_used():
    facts = {"dogs": "∀x[dog x → animal x]", "cats": "∀x[cat x → animal x]", "apart": "∀x[dog x → ¬cat x]"}
    found = [entail("dog rex", each, postulates=facts) for each in ("animal rex", "cat rex", "big rex")]
    assert [(each.answer, each.used) for each in found] == [
        ("yes", ("dogs",)),
        ("no", ("apart",)),
        ("unknown", ()),
    ]
    assert found[2].countermodel.predicates["animal"]


def test_inconsistency_is_said():
    found = entail(["p a", "∀x[¬p x]"], "q")
    assert (found.answer, found.consistent) == ("yes", False) and "inconsistent" in str(found)
    found = compare("p", "q", "first-order", postulates=["r", "¬r"])
    assert not found and not found.decided and "postulates cannot all be true" in str(found)


def test_declared_types_are_sorts():
    problem = ["∀x∀y[agent a x ∧ agent a y → x = y]", "∀x[agent a x]"], "∀e[run e → e = a]"
    assert entail(*problem).answer == "yes"
    found = entail(*problem, types={"agent": "<v,et>", "run": "vt"})
    assert found.answer == "unknown" and found.countermodel.sorts == {"e": ("e1",), "v": ("v1", "v2")}
    assert ccglog.loads_model(str(found.countermodel)).sorts == found.countermodel.sorts


@pytest.mark.parametrize(
    ("left", "right", "level"),
    [
        ("¬∀x[p x]", "∃x[¬p x]", "first-order"),
        ("∀x[p x ∧ q x]", "∀x[q x ∧ p x]", "logic"),
        ("λP.λQ.¬∃x[P x ∧ Q x]", "λA.λB.∀x[B x → ¬A x]", "first-order"),
        ("λQ.Q (λx.¬∃y[r x y])", "λQ.Q (λx.∀y[¬r x y])", "first-order"),
        ("λx.∃y[y = x ∧ p y]", "p", "first-order"),
        ("ιx.x = a", "a", "first-order"),
        ("!not (!all !p)", r"!exists (\x.!not (!p x))", "first-order"),
        ("λP.λQ.∀x[P x → Q x]", "λP.λQ.∀x[Q x → P x]", None),
        ("λx.λy.see x y", "λx.λy.see y x", None),
        ("!p a", "!p !a", None),
    ],
)
def test_the_first_order_level(left, right, level):
    found = compare(left, right, "first-order")
    assert (found.level, found.decided, found.countermodel is None) == (level, True, level is not None)


def test_the_three_outcomes_are_worded_apart():
    pairs = [("∀x∀y[r x y]", "∀y∀x[r x y]"), ("∀x∃y[r x y]", "∃y∀x[r x y]"), (" ∧ ".join(ENDLESS), "p ∧ ¬p")]
    found = [compare(*pair, "first-order", limits=Limits(timeout=0.6)) for pair in pairs]
    assert [str(each).split(" modulo")[0] for each in found] == ["equivalent", "not equivalent", "undecided"]
    assert [each.to_json()["decided"] for each in found] == [True, True, False]


@pytest.mark.parametrize(
    ("left", "right"),
    [("¬∀x[p x]", "∃x[¬p x]"), ("a = b", "b = a"), ("∀x∀y[r x y ∧ s]", "∀x∀y[r y x ∧ s]")],
)
def test_logic_gives_no_impossible_assignment(left, right):
    found = compare(left, right, "logic")
    assert not found.difference.assignment and found.looser == "first-order"


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ((["∀x[x x]"], "p"), "premise 1 is not well typed"),
        ((["λx.p x"], "q ∧ r"), "premise 1 has type ⟨α,β⟩, but the hypothesis has type t"),
        (([3], "p"), "expected text"),
        ((["¬" * 3000 + "p"], "p"), "nested too deeply"),
    ],
)
def test_what_cannot_be_asked(problem, message):
    with pytest.raises(ccglog.Error, match=message):
        entail(*problem)


def test_a_long_conjunction_is_not_deep():
    assert entail(" ∧ ".join(f"p{number} a" for number in range(3000)), "∃x[p7 x ∧ p2999 x]")


def test_names_stay_names():
    names = ['"a) (assert false"', '"true"', '"ite"', '"é"', '"É"', '"type_e"', '"1"', '"premise_1"', '"x"']
    problem = [f"{name} a" for name in names[1:]], f"∃x[{names[0]} x]"
    assert entail(*problem).answer == "unknown"
    assert run_smtlib(ccglog.write_problem("smtlib", *problem)) == "sat"
    assert run_smtlib(ccglog.write_problem("smtlib", "believe j (p ∧ q)", "∃x[believe x (p ∧ q)]")) == "unsat"


def test_tptp():
    assert ccglog.write_problem("tptp", ['∀x[Man x → "is mortal" x]'], "a ≠ b").splitlines() == [
        "fof(premise_1, axiom, (! [X] : (man(X) => is_mortal(X)))).",
        "fof(hypothesis, conjecture, ~ (a = b)).",
    ]
    assert "type, agent: (type_v * type_e) > $o)." in ccglog.write_problem(
        "tptp", [], "agent a b", types={"agent": "vet"}
    )


def test_running_out_of_time_is_an_answer():
    found = entail(ENDLESS, "p", limits=Limits(timeout=0.6))
    assert (found.answer, found.decided, found.countermodel) == ("unknown", False, None)
    assert "0.6 s" in found.reason


def test_another_thread_can_cancel_a_proof():
    cancelled = threading.Event()
    threading.Timer(0.8, cancelled.set).start()
    with cancellable(cancelled), pytest.raises(ccglog.Error, match="cancelled"):
        entail(ENDLESS, "p", limits=Limits(timeout=3600))


@pytest.mark.skipif(os.name == "nt", reason="signals")
def test_ctrl_c_stops_a_proof_and_the_prover_survives():
    program = f"""
import os, signal, threading, ccglog
signal.signal(signal.SIGINT, signal.default_int_handler)
ccglog.entail("p", "p")
threading.Timer(1, os.kill, (os.getpid(), {signal.SIGINT.value})).start()
try:
    ccglog.entail({ENDLESS!a}, "p", limits=ccglog.Limits(timeout=3600))
except KeyboardInterrupt:
    print(ccglog.entail("p & q", "q").answer)
"""
    assert (
        subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120).stdout == b"yes\n"
    )


def test_only_a_proof_needs_the_prover(python):
    program = """
import sys
sys.modules["cvc5"] = None
from ccglog.cli.app import run
run(["parse", "english", "they walks"])
run(["verify", "english", "United serves Miami"])
print(any(name.startswith("ccglog.logic.proof") for name in sys.modules))
run(["equiv", "-all x.p(x)", "exists x.-p(x)", "--modulo", "logic"])
print(run(["entail", "p", "--then", "p"]))
"""
    ran = python("-c", program)
    assert "False\nnot shown equivalent modulo logic\n" in ran.out and ran.out.endswith("2\n")
    assert "pip install 'ccglog[logic]'" in ran.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("!p ∧ !q", "'∧' is no sign"),
        ("∃!x p(x)", "there is no ∃!"),
        ("x < y", "'<' is not a connective"),
        ("p ⊕ q", "'⊕' is not a connective"),
        ("□p", "□ is a constant like any other"),
    ],
)
def test_a_sign_is_never_taken_for_a_name(text, cause):
    with pytest.raises(ccglog.ReadError, match=cause):
        ccglog.entail(text, "p")


def test_verum_and_falsum():
    assert ccglog.entail([], "⊤").answer == "yes"
    assert ccglog.entail(["p → ⊥"], "¬p").answer == "yes"
