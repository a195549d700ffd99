import random

import pytest

from ccglog.base.errors import Error
from ccglog.text.tagging.recombination import Recombiner


def phrases(bank):
    return [list(zip(each.tokens, each.supertags, strict=True)) for each in bank]


def test_an_object_relative_keeps_its_transitive_verb_and_loses_the_object(bank):
    recombiner = Recombiner(phrases(bank), random.Random(0))
    gaps = 0
    for _ in range(300):
        tags = [tag for _, tag in recombiner.sentence()]
        if r"(N\N)/(S[dcl]/NP)" in tags:
            start = tags.index(r"(N\N)/(S[dcl]/NP)")
            verb = next(at for at in range(start, len(tags)) if tags[at].endswith((r"\NP", r"\NP)/NP")))
            assert (tags[start - 1], tags[verb]) == ("N", r"(S[dcl]\NP)/NP")
            assert tags[verb + 1 : verb + 2] not in (["NP/N"], ["N"])
            gaps += 1
    assert gaps > 10


def test_joined_compounds_are_also_learnt_apart(bank):
    recombiner = Recombiner([*phrases(bank), *[[("sea~otter", "N")]] * 40], random.Random(0))
    assert [("sea", "N/N"), ("otter", "N")] in recombiner.sentences()


def test_a_bank_without_the_patterns_is_refused():
    with pytest.raises(Error, match="English statements"):
        Recombiner([[("Ach", "S[intj]")]], random.Random(0))
