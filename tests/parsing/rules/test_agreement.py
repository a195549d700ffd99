"""Raising and coordination lose no feature."""

import itertools
import random

import pytest

import ccglog

CONJUNCTS = r"""
they n := np[agr=pl] : !they;
she n := np[agr=3s] : !she;
ran v := s\np : !ran;
walks v := s\np[agr=3s] : !walks;
saw v := (s\np)/np : !saw;
likes v := (s\np[agr=3s])/np[agr=3s] : !likes;
and c := conj : !and;
"""


@pytest.mark.parametrize("written", [False, True])
def test_raising_keeps_the_verbs_agreement(written):
    grammar = ccglog.load("english")
    for rule in ccglog.raising_rules(grammar) if written else ():
        grammar.append(rule)
    parser = ccglog.Parser(grammar, "basic" if written else "+T")
    for good in ("she serves the flight", "they serve the flight", "they saw the flight", "United serves us"):
        assert parser.derivable(good)
    for bad in (
        "they serves the flight",
        "she serve the flight",
        "they wants to land",
        "them saw the flight",
    ):
        assert not parser.derivable(bad)


@pytest.mark.parametrize(
    ("frame", "verbs"),
    [("{} {}", ["ran", "walks"]), ("{} {} she", ["saw", "likes"]), ("she {1} {0}", ["saw", "likes"])],
)
def test_all_conjuncts_must_agree_in_any_order(frame, verbs):
    parser = ccglog.Parser(ccglog.loads(CONJUNCTS), "+Phi,+T")
    for order in {*itertools.permutations(verbs), *itertools.permutations([*verbs, verbs[0]])}:
        assert parser.derivable(frame.format("she", " and ".join(order)), "s")
        assert not parser.derivable(frame.format("they", " and ".join(order)), "s")


def test_a_coordination_has_a_demanded_feature_only_if_both_conjuncts_do():
    found = ccglog.combine("s[!a]\\np", "conj", "s[!a,!b]\\np[!c]", rules="none,+Phi")
    assert [str(category) for _, category in found] == ["s[!a]\\np[!c]"]


def random_grammar(chance, values):
    def atom(name):
        features = [chance.choice(values).format(each) for each in "ab" if chance.random() < 0.4]
        return f"{name}[{','.join(features)}]" if features else name

    frames = ["N", "N", "S\\N", "S\\N", "(S\\N)/N", "(S\\N)/N", "N/N"]
    categories = ["".join(atom(sign.lower()) if sign.isalpha() else sign for sign in each) for each in frames]
    return ccglog.loads("".join(f"w{n} x := {each} : !w{n};\n" for n, each in enumerate(categories)))


@pytest.mark.parametrize("values", [["{}=1", "{}=2", "{}=?x"], ["!{}"]])
def test_raising_and_applying_is_just_applying(values):
    def answers(parser, words):
        """Each LF, with the constant features of its category."""
        return {
            (each.lf, tuple(pair for pair in each.category.features if pair[1][0] != "?"))
            for each in parser.parse(words, "s").readings()
        }

    for seed in range(12):
        grammar = random_grammar(random.Random(seed), values)
        plain, raising = ccglog.Parser(grammar, "app"), ccglog.Parser(grammar, "app,+T")
        for subject, rest in itertools.product(["w0", "w6 w1"], ["w2", "w3", "w4 w0", "w5 w1", "w5 w6 w0"]):
            words = f"{subject} {rest}"
            assert answers(raising, words) == answers(plain, words), (str(grammar), words)
