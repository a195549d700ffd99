import pytest

from ccglog import split_sentences


@pytest.mark.parametrize(
    "marked",
    [
        "It rained. |We left! |Did you? |Yes.",
        "Dr. J. R. Lee paid $3.50 at 5 p.m. on Jan. 3. |She left.",
        "He lives in the U.S. |The U.S. Senate met.",
        "Use a tool (e.g. The Gimp), as in Fig. 2. |Then stop.",
        '"Why?" she asked. |"Why not?" Kim said. |"Go." |They went.',
        "It was built in 1850.[3][4] |It fell. [5] |Nobody knew... but Kim did.",
        "1. Mix the flour. |2. Bake it.",
        "A heading\n|The text of this paragraph is wrapped, and so it goes on to\nLondon on the next line.",
        "No stop here\n\n|and none here",
        "Bring:\n|- a hat\n|- a coat",
        "Él llegó. |¿Y tú?",
    ],
)
def test_sentences_end_where_a_reader_would_end_them(marked):
    assert split_sentences(marked.replace("|", "")) == [" ".join(each.split()) for each in marked.split("|")]


def test_blank_text_has_no_sentences():
    assert split_sentences(" \r\n\n") == []


def test_the_command_splits_paragraphs_and_names_their_lines(cli, write):
    text = write("in.txt", "It rains. We\nleft\n\nKim sleeps. A b c d e f g.\n")
    ran = cli("astar", "--input", text, "--split", "--max-tokens", 6, "--format", "json")
    assert [each["sentence"] for each in ran.records] == [
        "It rains.",
        "We left",
        "Kim sleeps.",
        "A b c d e f g.",
    ]
    assert "in.txt:4" in ran.err
    assert cli("astar", "It rains. We left.", "--split", "--format", "conllu").out.count("sent_id") == 2
