import json
import math

import pytest

from ccglog.base.errors import Error
from ccglog.base.files import Source
from ccglog.treebanks import Scores, read_scores

OURS = {"tokens": ["Otters", "dive"], "supertags": [{"NP": 0.4, "N": 0}, {"s:dcl\\np": 1}]}
DEPCCG = {"words": "Otters dive", "categories": ["NP", "S\\NP"], "head_tags": [-1, -2, -math.inf, 0]}


def read(*records):
    return read_scores(
        Source("\n".join(r if isinstance(r, str) else json.dumps(r) for r in records), "scores")
    )


def test_scores_are_kept_as_given():
    expected = Scores(("Otters", "dive"), [{"NP": 0.4}, {"s:dcl\\np": 1.0}])
    assert read(OURS, OURS) == read(json.dumps([OURS, OURS], indent=2)) == [expected, expected]


def test_depccg_scores_are_natural_logarithms_and_may_share_their_categories():
    first, second = read(DEPCCG, {"words": "Otters", "head_tags": [0, -1]})
    assert first.supertags == [{"NP": math.exp(-1), "S\\NP": math.exp(-2)}, {"S\\NP": 1.0}]
    assert second.supertags == [{"NP": 1.0, "S\\NP": math.exp(-1)}]
    assert second.place.line == 2


@pytest.mark.parametrize(
    ("record", "message"),
    [
        ('{"tokens": ["a"], "supertags": [{"S\\NP": 1}]}', "backslash twice"),
        ("Otters dive", "expected a JSON object"),
        ('{"a":' + "[" * 100_000, "nested too deeply"),
        ({"sentence": "a"}, 'expected "tokens" and "supertags"'),
        ({**OURS, "tokens": ["a"]}, "one for each token"),
        ({**OURS, "tokens": [1, 2]}, "list the sentence's tokens"),
        ({**OURS, "supertags": [{}, ["N"]]}, "for 'dive'"),
        ({**OURS, "supertags": [{}, {"N/": 1}]}, "cannot read the category 'N/'"),
        *(({**OURS, "supertags": [{}, {"N": p}]}, "from 0 to 1") for p in (-0.5, 2, math.nan, "1", True)),
        ({**DEPCCG, "head_tags": [0]}, "2 numbers for each of 2 words"),
        ({**DEPCCG, "head_tags": [0.5] * 4}, "logarithms"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_mistakes_name_their_line(record, message):
    with pytest.raises(Error, match=f"scores:2:.*{message}"):
        read(OURS, record)
