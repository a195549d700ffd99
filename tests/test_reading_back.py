"""Whatever ccglog writes, it reads back. Trees are in treebanks/test_exports.py."""

import json

from hypothesis import given
from hypothesis import strategies as st

import ccglog
from ccglog.base.files import Source
from ccglog.logic import bind_names
from ccglog.treebanks import read_scores

NAMES = st.sampled_from(["a", "np", "3s", "é", "猫", "a b", "a-b", "%", ";", "'", "(", "nil", "t", "1", "lf"])
FEATURES = st.dictionaries(NAMES, NAMES | st.sampled_from(["?a", "?b"]), max_size=2)
CATEGORIES = st.recursive(
    st.builds(ccglog.Atom, NAMES, FEATURES),
    lambda parts: st.builds(
        ccglog.Functor, parts, st.sampled_from("/\\"), parts, st.sampled_from(["default", "harmonic", "star"])
    ),
    max_leaves=3,
)
TERMS = st.recursive(
    st.builds(ccglog.Constant, NAMES | NAMES.map(str.upper)) | st.builds(ccglog.Symbol, st.just("x")),
    lambda parts: st.builds(ccglog.Application, parts, parts) | st.builds(ccglog.Lambda, parts, st.just("x")),
    max_leaves=4,
).map(lambda body: bind_names(ccglog.Lambda(body, "x")))
ENTRIES = st.tuples(NAMES, CATEGORIES, TERMS, st.floats(-1e20, 1e20))


def contents(grammar):
    return [(entry.word.lower(), entry.category, entry.lf, entry.weight) for entry in grammar.entries]


@given(st.lists(ENTRIES, min_size=1, max_size=3, unique_by=lambda entry: entry[0]))
def test_grammars(entries):
    grammar = ccglog.Grammar()
    for word, category, lf, weight in entries:
        grammar.add(word, category, lf, weight=weight)
    for format in ("ccg", "compiled"):
        assert contents(ccglog.loads(ccglog.dumps(grammar, format))) == contents(grammar), format


def test_score_files(cli):
    text = '"Zoé" said 猫 \\ {1} -LRB- isn\'t'
    written = cli("tag", text, "--format", "json").out
    [scores] = read_scores(Source(written))
    assert (list(scores.tokens), scores.supertags) == (
        ccglog.tokenize(text),
        json.loads(written)["supertags"],
    )
