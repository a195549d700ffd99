import pytest

import ccglog
from ccglog.learning.lexicon.rounds import load_lexicon

LEXICON = r"""// agreement goes through the variable attribute
! :- PUNCT
that :- NP[x]/N[x] : (lambda $0:<e,t> (the:<<e,t>,e> $0))
otter :- N[sg] : otter:<e,t>
otters:-N[pl]:otter:<e,t>
sea otter :- N[sg] : otter:<e,t>
dives :- S\NP[sg] : (lambda $0:e (dive:<e,t> $0))
stuck :- S\NP|NP : stuck:<e,<e,t>>
"""


@pytest.mark.parametrize(
    ("sentence", "parses"),
    [
        ("that otter dives", True),
        ("that sea otter dives", True),
        ("that otters dives", False),
        ("that otter stuck that otter", False),
    ],
)
def test_the_attribute_x_is_a_variable(sentence, parses):
    assert ccglog.Parser(ccglog.loads(LEXICON)).derivable(sentence, "s") is parses


def test_every_command_takes_the_lexicon(cli, write, tmp_path):
    path, converted = write("seed.lex", LEXICON), tmp_path / "seed.ccg"
    assert cli("convert", path, converted).status == 0
    for grammar in (path, converted):
        found = cli("verify", grammar, "that otter dives", "--expect", "dive(the(otter))")
        assert found.status == 0


def test_an_entry_with_no_term_means_its_word():
    (entry,) = ccglog.loads("! :- PUNCT").entries
    assert (entry.word, str(entry.category), entry.lf) == ("!", "punct", ccglog.lf('"!"'))


@pytest.mark.parametrize("text", ["", "\n", "// nothing yet\n"])
def test_an_empty_lexicon_is_empty(write, text):
    assert len(ccglog.load(write("seed.lex", text))) == len(load_lexicon(write("seed.txt", text))) == 0


def test_a_mistake_has_its_line():
    with pytest.raises(ccglog.Error, match=r":2:11: expected '\)'"):
        ccglog.loads("a :- NP : a:e\nb :- (S/NP : b:<e,t>")
