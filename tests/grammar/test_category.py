import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ccglog import category
from ccglog.grammar.category import Atom, Functor, Open, Singleton
from ccglog.parsing.rules.combining import combine_with
from ccglog.parsing.rules.rulebook import Rulebook

features = st.dictionaries(st.sampled_from(["f", "agr"]), st.sampled_from(["3s", "?x", "?y", "!", "a.b"]))
atoms = st.builds(Atom, st.sampled_from(["s", "np", "não", ".", "~n", "'", "名詞"]), features)
modes = st.sampled_from(["default", "harmonic", "crossing", "star", "double"])
categories = st.recursive(
    atoms | st.just(Singleton(["the", "bucket"])) | st.just(Open()),
    lambda inner: st.builds(Functor, inner, st.sampled_from("/\\"), inner, modes),
    max_leaves=6,
)


@given(categories)
def test_text_and_pickles_read_back(value):
    assert category(str(value)) == value == pickle.loads(pickle.dumps(value))


@given(categories)
def test_prolog_reads_and_writes_the_same_text(value):
    (found,) = combine_with(Rulebook(None, "app"), [Functor(value, "/", Atom("z")), Atom("z")])
    assert found.category == value


def test_names_of_variables_do_not_matter():
    assert category("s[a=?x]/np[a=?x]") == category("S[a=?y]/NP[A=?y]") != category("s[a=?x]/np[a=?y]")
    assert category("s[a=?x,b=?x]") == category("s[b=?y,a=?z]")
    assert len({category("s[a=?x]"), category("s[a=?y]")}) == 1


def test_slashes_associate_to_the_left():
    verb = category(r"s\np/np")
    assert (str(verb), verb.arity) == (r"(s\np)/np", 2)


@pytest.mark.parametrize("name", ["×b", "·", "◇", "★"])
def test_an_argument_that_starts_like_a_modality_reads_back(name):
    functor = category(f"a/({name})")
    assert category(str(functor)) == functor
    made = combine_with(Rulebook(None, "app"), [Functor(functor, "/", Atom("c")), Atom("c")])
    assert made == [(">", functor)]
