from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ccglog
from ccglog import Limits, category
from ccglog.grammar.category import Atom, Functor
from ccglog.parsing.rules.combining import combine_with, steps_with
from ccglog.parsing.rules.loading import open_rulebook

DIRECTIONS = st.sampled_from("/\\")
ATOMS = st.sampled_from([Atom("a"), Atom("b"), Atom("c")])
PLAIN = st.recursive(ATOMS, lambda parts: st.builds(Functor, parts, DIRECTIONS, parts), max_leaves=3)
MODES = st.sampled_from(["default", "default", "harmonic", "crossing", "star"])
MODAL = st.recursive(ATOMS, lambda parts: st.builds(Functor, parts, DIRECTIONS, parts, MODES), max_leaves=5)


@cache
def rulebook(spec, *files):
    return open_rulebook(None, spec, files, Limits())


@st.composite
def composable(draw):
    """Two categories that share a Y, with up to three arguments around it, in either order."""
    y = secondary = draw(PLAIN)
    for _ in range(draw(st.integers(0, 3))):
        secondary = Functor(secondary, draw(DIRECTIONS), draw(PLAIN))
    primary = Functor(draw(PLAIN), draw(DIRECTIONS), y)
    return draw(st.permutations([primary, secondary]))


def pairs(found):
    return {(rule, str(each)) for rule, each in found}


@settings(max_examples=150)
@given(composable())
def test_the_b_metarule_agrees_with_the_built_in_rules_up_to_degree_3(operands):
    built_in = steps_with(rulebook("none,+B,+B2,+B3"), operands)
    from_metarule = steps_with(rulebook("none,-S", "templates"), operands)
    assert {(step.name.rstrip("23"), result, step.lf) for step, result in built_in} == {
        (step.name, result, step.lf) for step, result in from_metarule if degree(step.lf) <= 3
    }


def degree(combinator):
    return sum(type(part).__name__ == "Lambda" for part in combinator.parts()) - 2


RULEBOOKS = st.sampled_from([("exp,+D2,+D3",), ("none", "templates", "sediment")])


@settings(max_examples=100)
@given(RULEBOOKS, MODAL, MODAL, st.sampled_from([0, 1]))
def test_what_inverse_combination_proposes_combines_forwards(rules, known, result, side):
    operands = [known, known]
    operands[side] = None
    proposals = combine_with(rulebook(*rules), operands, result)
    assert proposals
    for rule, operands[side] in proposals:
        derived = [each for name, each in combine_with(rulebook(*rules), operands) if name == rule]
        assert any(matches(each, result) for each in derived)


def matches(first, second):
    return bool(combine_with(rulebook("none,+>"), [Functor(Atom("yes"), "/", first), second]))


@settings(max_examples=100)
@given(RULEBOOKS, composable(), st.sampled_from([0, 1]))
def test_inverse_combination_finds_the_operand_that_was_taken_away(rules, operands, side):
    for rule, result in combine_with(rulebook(*rules), operands):
        asked = [None if position == side else each for position, each in enumerate(operands)]
        assert (rule, operands[side]) in combine_with(rulebook(*rules), asked, result)


@pytest.mark.parametrize(
    ("operands", "options", "expected"),
    [
        (["s/s", r"(s/s)\(s/s)"], {}, {("<", "s/s"), (">B2", r"(s/s)\(s/s)")}),
        (["np"], {"rules": "+T"}, {(">T", r"*/(*\np)"), ("<T", r"*\(*/np)")}),
        ([r"s\np"], {"rules": "+T"}, set()),
        (["a/b", "*"], {"rules": "none,+>B2"}, {(">B2", "(a/*)/*"), (">B2", r"(a/*)\*")}),
        (["s/np", "conj", "s/np"], {"rules": "+Phi"}, {("<Phi>", "s/np")}),
        (["np", "?"], {"result": "s"}, {("<", r"s\np")}),
        (["?", "np"], {"result": "s"}, {(">", "s/np")}),
        (["a/b", "?"], {"result": "a/^c", "rules": "none,+>B"}, {(">B", "b/^c")}),
        (["?"], {"result": r"s/(s\np)", "rules": "+T"}, {(">T", "np")}),
        (["n", "?", "n"], {"result": "n", "rules": "+Phi"}, {("<Phi>", "conj")}),
        (["s/np[a=x]", "?"], {"result": "s", "rules": "none,+>"}, {(">", "np[a=x]")}),
    ],
)
def test_examples(operands, options, expected):
    assert pairs(ccglog.combine(*operands, **options)) == expected


def test_a_grammar_brings_its_rules_and_its_lexicon():
    found = ccglog.combine("pp", grammar=ccglog.load("flights"))
    assert found == [("<T", category(r"(s\np)\((s\np)/pp)"))]


@pytest.mark.parametrize("arguments", [["a", "?"], ["?", "?", "--result", "s"], ["a", "b", "c", "d"], ["a/"]])
def test_command_refuses(cli, arguments):
    ran = cli("combine", *arguments)
    assert (ran.status, ran.out) == (2, "")


def test_command(cli):
    assert cli("combine", "s/vp", "vp/np").out == ">B  s/np\n"
    ran = cli("combine", "?", "np", "--result", "s", "--format", "json")
    assert ran.records == [{"results": [{"rule": ">", "category": "s/np"}]}]
    ran = cli("combine", "a", "b", "--format", "json")
    assert (ran.status, ran.records) == (1, [{"results": []}])
