from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ccglog

TREES = """% two trees
(S (NP:a John) (VP:h (ADV:m often) (VP:h (V:h buys) (NP:a (N shares)))))
( (S (S-H (NP-SBJ-A Mary) (VP (V sleeps)))
     (.:adjunct .)) )
"""


def leaves(derivation):
    return [str(step.category) for step in derivation.steps() if not step.children]


def test_categories_follow_from_the_marks(write):
    first, second = ccglog.convert_treebank(write("t.txt", TREES)).derivations
    assert leaves(first) == ["np", r"(s\np)/(s\np)", r"(s\np)/np", "np"]
    assert leaves(second) == ["np", r"s\np", r"s\s"]
    assert first.lf == ccglog.lf(r"!often (\x.!buys !shares x) !john")


def test_other_rules_give_other_derivations(write):
    converted = ccglog.convert_treebank(write("t.txt", TREES), "none", ["sediment.meta"])
    first, _ = converted.derivations
    assert ccglog.Parser(ccglog.loads(str(converted.grammar))).derivable(first.words)
    assert [step.rule for step in first.steps() if step.children] == [">F", ">M", "<F"]


def test_the_head_is_the_functor_even_if_its_argument_could_be(write):
    (derivation,) = ccglog.convert_treebank(
        write("t.txt", r"(S (X:h he) (S\NP:a runs))"), "basic"
    ).derivations
    assert leaves(derivation) == [r"s/(s\np)", r"s\np"]


SHAPES = st.recursive(
    st.none(), lambda parts: st.tuples(st.sampled_from(["ha", "ah", "hm", "mh"]), parts, parts), max_leaves=7
)


def written(shape, mark, numbers):
    number = next(numbers)
    inside = f"w{number % 5}"
    if shape:
        inside = " ".join(
            written(child, f":{m}", numbers) for m, child in zip(shape[0], shape[1:], strict=True)
        )
    return f"({['S', 'NP', 'PP[to]'][number % 3]}{mark} {inside})"


@settings(max_examples=25)
@given(shapes=st.lists(SHAPES, min_size=1, max_size=3))
def test_the_lexicon_parses_its_own_trees(tmp_path_factory, shapes):
    path = tmp_path_factory.mktemp("trees") / "t.txt"
    numbers = count()
    path.write_text("\n".join(written(shape, "", numbers) for shape in shapes))
    converted = ccglog.convert_treebank(path)
    parser = ccglog.Parser(ccglog.loads(str(converted.grammar)))
    for derivation in converted.derivations:
        assert derivation.to_json() in (
            each.to_json() for each in parser.parse(derivation.words).derivations()
        )


@pytest.mark.parametrize(
    ("tree", "message"),
    [
        ("(S (A:h a) (B:h b))", "one head"),
        ("(S (A a) (B b))", "one head"),
        ("(S (A:a a) (B:m b))", "one head"),
        ("(S (A:a a))", "only child"),
        ("(S (A:h a) (B:a b) (C:a c))", "binary"),
        ("(S (A:h a) (B:x b))", "no mark"),
        ("(S (A:h a) b)", "brackets and a label"),
        ("(S (A:h a) (B[:a b))", "cannot read the label"),
        ("(S (A:h a) (B:a b)", "never closed"),
        ("(S a))", "closes nothing"),
        ("()", "expected a label"),
        ("words", "expected '('"),
        ("(S " + "(A:h a) (A:m " * 40 + "a" + ")" * 41, "past the limit"),
    ],
    ids=lambda value: value[:30],
)
def test_mistakes(write, tree, message):
    with pytest.raises(ccglog.Error, match=r"t\.txt:2:") as caught:
        ccglog.convert_treebank(write("t.txt", f"(S yes)\n{tree}"), limits=ccglog.Limits(category_size=500))
    assert message in str(caught.value)


def test_rules_that_cannot_make_a_node(write):
    with pytest.raises(ccglog.Error, match=r"t\.txt:2:1: no rule that is on gives np  \?  =>  s"):
        ccglog.convert_treebank(write("t.txt", TREES), "none,+>")


def test_a_deep_tree(write):
    (derivation,) = ccglog.convert_treebank(
        write("t.txt", "(S:a (V:h w) " * 3000 + "(S:a w)" + ")" * 3000)
    ).derivations
    assert len(derivation.words) == 3001


def test_command(cli, write, tmp_path):
    trees, lexicon = write("t.txt", TREES), tmp_path / "lexicon.ccg"
    ran = cli("treebank", trees, "-o", lexicon, "--format", "json")
    assert [record["sentence"] for record in ran.records] == ["John often buys shares", "Mary sleeps ."]
    assert cli("parse", lexicon, "Mary often sleeps .").status == 0
    assert cli("parse", lexicon, "Mary buys").status == 1
    assert cli("treebank", trees, "-o", trees).status == 2


def test_the_lexicon_parses_a_word_in_quotes(write):
    converted = ccglog.convert_treebank(write("t.txt", '(S (NP:a "Hi") (VP:h (V:h means) (NP:a hi)))'))
    forest = ccglog.Parser(ccglog.loads(str(converted.grammar))).parse('"Hi" means hi')
    assert [reading.lf for reading in forest.readings()] == [converted.derivations[0].lf]
