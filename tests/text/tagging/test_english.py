import re
from pathlib import Path

import pytest

import ccglog.text.tagging
from ccglog.text.tagging import evaluate_tagger, load_tagger, tokenize
from ccglog.treebanks import read_treebank

DEVELOPMENT = Path(__file__).resolve().parents[3].parent / "shared/treebanks/pmb-4.0.0/en/dev.conll"


def test_the_model_is_small_and_holds_no_sentences():
    assert Path(ccglog.text.tagging.__file__).with_name("english.tagger").stat().st_size <= 25_000_000
    settings = load_tagger().stored().settings
    lines = [line for name in ("features", "vectors", "lemmas") for line in settings[name].split("\n")]
    assert all(line.count(" ") <= 1 for line in lines)
    assert not [line for line in lines if re.search(r"^word .*(\w@\w|://)", line)]


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("United serves Miami.", r"N (S[dcl]\NP)/NP N ."),
        (
            "The flight that United diverted landed in Reno.",
            r"NP/N N (N\N)/(S[dcl]/NP) N (S[dcl]\NP)/NP S[dcl]\NP ((S\NP)\(S\NP))/NP N .",
        ),
        ("The zorbles frimped a wug.", r"NP/N N (S[dcl]\NP)/NP NP/N N ."),
    ],
)
def test_sentences_unlike_the_banks(text, tags):
    assert [next(iter(each)) for each in load_tagger()(tokenize(text))] == tags.split()


@pytest.mark.skipif(not DEVELOPMENT.exists(), reason="needs the PMB")
def test_accuracy():
    assert evaluate_tagger(load_tagger(), read_treebank(DEVELOPMENT)).accuracy > 0.935
