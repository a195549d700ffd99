"""Plain problems on each construction. None may get a wrong proof, and nearly all must be right."""

from pathlib import Path

import pytest

import ccglog

# The tagger may misparse a sentence, which costs a proof. It must never give one.
MOST_MISSED = 0.1


def sections():
    _, *blocks = Path(__file__).with_name("textbook.txt").read_text(encoding="utf-8").split("\n\n")
    for block in blocks:
        title, *lines = block.strip().split("\n")
        rows = (line.split(" | ") for line in lines)
        yield title[2:], [(answer, ccglog.split_sentences(given), then) for answer, given, then in rows]


SECTIONS = dict(sections())


def check(language, problems):
    language.prepare(each for _, given, then in problems for each in (*given, then))
    found = [(answer, ccglog.entail(given, then, language)) for answer, given, then in problems]
    wrong = [str(each) for answer, each in found if each.answer not in (answer, "unknown")]
    missed = [str(each) for answer, each in found if each.answer != answer]
    assert not wrong, "\n".join(wrong)
    assert len(missed) <= MOST_MISSED * len(problems), "\n".join(missed)


@pytest.mark.parametrize("section", [each for each in SECTIONS if "wordnet" not in each])
def test_a_construction(english, section):
    check(english, SECTIONS[section])


@pytest.mark.parametrize("section", [each for each in SECTIONS if "wordnet" in each])
def test_word_knowledge(with_wordnet, section):
    check(with_wordnet, SECTIONS[section])
