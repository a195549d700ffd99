"""The bundled grammars give the very trees that Jurafsky and Martin, and Foreman and McMichael, draw."""

import pytest

import ccglog
from ccglog import lf


def bracketed(derivation):
    if not derivation.children:
        return derivation.words[0]
    return f"({derivation.rule} {' '.join(map(bracketed, derivation.children))})"


CLUSTER = "(<B (<T {}) (<T (> to {})))"
TREES = {
    "flights": [
        "(< United (> serves Miami))",
        "(> (>B (>T United) serves) Miami)",
        "(< We (<Phi> (> flew (> to Geneva)) and (> drove (> to Chamonix))))",
        "(< We (> (> flew IcelandAir) (> to Geneva)))",
        f"(< We (< flew (<Phi> {CLUSTER.format('IcelandAir', 'Geneva')} and "
        f"{CLUSTER.format('SwissAir', 'London')})))",
        "(< (> the flight) (> that (>B (>T United) diverted)))",
    ],
    "attachment": [
        "(< United (> diverted (< (> the flight) (> to Reno))))",
        "(< United (<B (> diverted (> the flight)) (> to Reno)))",
        "(< United (> (> diverted (> the flight)) (> to Reno)))",
    ],
    "gaps": [
        "(< John (> buys shares))",
        "(< Anna (> (<Phi> met and (>B might marry)) Manny))",
        "(< articles (> that (>B (>T I) (<Sx file (>B without reading)))))",
    ],
    "dutch": ["(> dat (< Jan (< Piet (< Marie (>Bx zag (> helpen zwemmen))))))"],
    "sediment": ["(<F (>F (>F scour (>M gravel sand)) (<M mud coal)) limestone)"],
    "serial": ["(< Amba (serial lon gwe))"],
}


@pytest.mark.parametrize(("name", "tree"), [(name, tree) for name, trees in TREES.items() for tree in trees])
def test_tree(name, tree):
    words = [word.rstrip(")") for word in tree.split() if not word.startswith("(")]
    forest = ccglog.Parser(ccglog.load(name)).parse(words)
    assert tree in map(bracketed, forest.derivations())


def test_there_are_exactly_three_readings():
    forest = ccglog.Parser(ccglog.load("attachment")).parse("United diverted the flight to Reno")
    assert len(list(forest.readings())) == 3


@pytest.mark.parametrize(
    ("conjunct", "meaning"),
    [
        ("s", "!c !r !l"),
        (r"s\np", r"\x.!c (!r x) (!l x)"),
        (r"((s\np)/(s\np))/np", r"\x\y\z.!c (!r x y z) (!l x y z)"),
    ],
)
def test_coordination_passes_every_argument_to_both_conjuncts(conjunct, meaning):
    grammar = ccglog.loads(f"l x := {conjunct} : !l; c x := conj : !c; r x := {conjunct} : !r;")
    assert [each.lf for each in ccglog.Parser(grammar, "none,+Phi").parse("l c r").readings()] == [
        lf(meaning)
    ]
