import pytest

from ccglog.base.files import Source
from ccglog.treebanks import read_scores


def test_train_then_evaluate_then_tag(cli, write, bank_text, tmp_path):
    bank, model = write("bank.txt", bank_text), tmp_path / "toy.tagger"
    trained = cli("tagger", "train", bank, "--model", model, "--dev", bank, "--min-count", 2, "--epochs", 25)
    assert (trained.status, trained.err.count("epoch")) == (0, 25)
    assert "6 tags" in trained.out
    [report] = cli("tagger", "eval", bank, "--model", model, "--format", "json").records
    assert report["accuracy"] == pytest.approx(1 - 1 / report["tokens"])  # but for the tag that was cut off
    tagged = cli("tag", "The pike sees.", "--model", model, "--top", 1)
    assert [line.split()[-1] for line in tagged.out.splitlines()] == ["NP/N", "N", r"S[dcl]\NP", "."]


def test_training_never_overwrites_its_input(cli, write, bank_text):
    bank = write("bank.txt", bank_text)
    ran = cli("tagger", "train", bank, "--model", bank)
    assert ran.status == 2
    assert "never overwritten" in ran.err


def test_json_is_a_score_file(cli, write):
    text = write("text.txt", "Otters don't bark.\nHerons wade.\n")
    scores = read_scores(Source(cli("tag", "--input", text, "--format", "json").out))
    assert [each.tokens for each in scores] == [("Otters", "do", "n't", "bark", "."), ("Herons", "wade", ".")]
    assert [sum(each.values()) for each in scores[0].supertags] == pytest.approx([1] * 5, abs=0.005)
    ran = cli("tag", "--input", text, "--format", "json", "--pretokenized")
    assert ran.records[0]["tokens"] == ["Otters", "don't", "bark."]


def test_a_sentence_past_the_limit_does_not_stop_the_rest(cli, write):
    ran = cli(
        "tag", "--input", write("text.txt", "a b c d\nOtters dive\n"), "--format", "json", "--max-tokens", 3
    )
    assert ran.status == 2
    assert "--max-tokens" in ran.records[0]["error"]
    assert len(ran.records[1]["supertags"]) == 2


def test_the_neural_extra_is_asked_for_by_name(python, write, bank_text, tmp_path):
    program = "import sys; sys.modules['torch'] = None; from ccglog.cli import main; main()"
    ran = python(
        "-c", program, "tagger", "train", write("b", bank_text), "--neural", "--model", tmp_path / "m"
    )
    assert ran.status == 2
    assert "`neural` extra" in ran.err
