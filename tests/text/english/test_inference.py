"""`entail --english`: evidence, refusals, WordNet, and files of problems."""

import json

import pytest

import ccglog
from ccglog.text.english import inference

SICK = """pair_ID\tsentence_A\tsentence_B\trelatedness_score\tentailment_judgment
1\tA brown otter is swimming\tAn otter is swimming\t4.5\tENTAILMENT
2\tAn otter is swimming\tNo otter is swimming\t3\tCONTRADICTION
3\tAn otter is swimming\tAn otter is not swimming\t3\tCONTRADICTION
"""
FRACAS = """<?xml version="1.0"?>
<fracas-problems>
<comment class="section"> 1 OTTERS </comment>
<problem id="001" fracas_answer="yes"><p>Every otter swims.</p><p>Kim is an
  otter.</p><q>Does Kim swim?</q><h>Kim swims.</h></problem>
<problem id="002" fracas_answer="undef"><p>Kim&apos;s otter swims.</p><h>Kim swims.</h></problem>
<problem id="003" fracas_answer="undef"><p>Kim swims.</p><h></h></problem>
</fracas-problems>
"""


def tiny_wordnet(folder):
    """An otter is an animal."""
    animal = "00000000 05 n 01 animal 0 000 | a beast\n"
    otter = f"{len(animal):08} 05 n 01 otter 0 001 @ 00000000 n 0000 | a swimmer\n"
    for part in ("verb", "adj", "adv"):
        (folder / f"index.{part}").write_text("  1 a licence\n")
        (folder / f"data.{part}").write_text("  1 a licence\n")
    (folder / "data.noun").write_text(animal + otter)
    (folder / "index.noun").write_text(f"animal n 1 0 1 0 00000000\notter n 1 1 @ 1 0 {len(animal):08}\n")
    return folder


def test_a_proof_shows_its_formulas_and_axioms(cli, tmp_path):
    problem = ("entail", "--english", "An otter is swimming.", "--then", "An animal is swimming.")
    ran = cli(*problem, "--wordnet", tiny_wordnet(tmp_path), "--format", "json")
    (record,) = ran.records
    assert (ran.status, record["answer"]) == (0, "yes")
    assert record["used"] == ["narrower noun: ∀x[otter′ x → animal′ x]"]
    assert record["hypothesis"]["lfs"] == ["∃x[animal′ x ∧ ∃e[swim′ e ∧ agent′ e x]]"]
    (record,) = cli(*problem, "--no-wordnet", "--format", "json").records
    assert (record["answer"], record["decided"]) == ("unknown", True)
    assert record["countermodel"]["predicates"]["animal"] == []
    assert "otter(X) => animal(X)" in cli(*problem, "--wordnet", tmp_path, "--format", "tptp").out


def test_a_missing_wordnet_is_told(monkeypatch):
    monkeypatch.setattr(inference, "installed_wordnet", lambda: None)
    found = ccglog.entail("A brown otter swims.", "An otter swims.", ccglog.English())
    assert found and "WordNet was not found" in str(found) and found.to_json()["notes"]


def test_a_folder_that_is_no_wordnet_is_refused(tmp_path):
    with pytest.raises(ccglog.Error, match="expected a folder with WordNet's files"):
        ccglog.English(wordnet=tmp_path)
    (tiny_wordnet(tmp_path) / "data.noun").write_text("damaged\n")
    found = ccglog.entail("An otter swims.", "An animal swims.", ccglog.English(wordnet=tmp_path))
    assert not found.decided and "data.noun: expected a synset" in found.reason


@pytest.mark.parametrize(
    ("premises", "hypothesis", "reason"),
    [
        (["?!"], "Kim sings.", "it has no words"),
        (["Kim sings.", "Kim does not sing."], "Lee is a pilot.", "contradict each other"),
        (["Kim was a pilot."], "Kim is a pilot.", "no tense"),
        (["Kim is a pilot.", "She owns a van."], "Kim owns a van.", "the pronoun 'she'"),
        (["word " * 2000], "Kim sings.", "tokens"),
    ],
)
def test_what_cannot_be_handled_is_undecided(english, premises, hypothesis, reason):
    found = ccglog.entail(premises, hypothesis, english)
    assert (found.answer, found.decided) == ("unknown", False)
    assert reason in found.reason


def test_a_premise_may_be_a_paragraph(english):
    found = ccglog.entail("Every otter swims. Mr. Lee is an otter.", "Mr. Lee swims.", english)
    assert found and len(found.statements) == 3


def test_running_out_of_time_is_an_answer(cli):
    ran = cli(
        "entail", "--english", "Kim sings.", "--then", "Kim sings.", "--timeout", 1e-6, "--format", "json"
    )
    assert (ran.status, ran.records[0]["answer"], ran.records[0]["decided"]) == (1, "unknown", False)


def test_postulates_use_the_names_in_the_formulas(english):
    postulates = ["∀x[otter x → swimmer x]"]
    assert ccglog.entail("Kim is an otter.", "Kim is a swimmer.", english, postulates=postulates)
    with pytest.raises(ccglog.Error, match="is a string, not"):
        ccglog.entail(ccglog.lf("p"), "Kim sings.", english)


def test_sicks_table_is_scored_and_captions_share_a_scene(cli, write):
    options = ("entail", "--english", "--no-wordnet", "--input", write("sick.txt", SICK), "--format", "json")
    ran = cli(*options)
    assert [(each["id"], each["answer"]) for each in ran.records] == [
        ("1", "yes"),
        ("2", "no"),
        ("3", "unknown"),
    ]
    assert ran.err == "2 of 3 problems right (66.7%), and 2 of 2 proofs (100.0%)\n"
    assert cli(*options, "--captions").records[2]["answer"] == "no"
    assert cli(*options, "--jobs", 2).records == ran.records


def test_a_table_may_come_from_a_spreadsheet_but_its_columns_must_not_slip(write):
    (quoted,) = ccglog.read_problems(
        write("a.csv", 'sentence_A,sentence_B\n"Kim, a pilot, sings",Kim sings\n')
    )
    assert (quoted.premises, quoted.hypothesis) == (("Kim, a pilot, sings",), "Kim sings")
    assert "found 4" in next(ccglog.read_problems(write("b.txt", SICK.replace("\n1\t", "\n\t")))).fault


def test_fracas_is_scored_by_section(cli, write):
    path = write("fracas.xml", FRACAS)
    first, second = ccglog.read_problems(path)
    assert (first.premises, first.place.line) == (("Every otter swims.", "Kim is an otter."), 4)
    assert (second.premises, second.answer) == (("Kim's otter swims.",), None)
    assert "1 otters: 1 of 1 problem right" in cli("entail", "--english", "--input", path).err


def test_a_bad_problem_does_not_stop_the_rest(cli, write):
    good = {"premises": ["Kim sings."], "hypothesis": "Kim sings."}
    lines = [
        json.dumps(good | {"answer": "perhaps"}),
        "{",
        json.dumps(good | {"premises": [""]}),
        json.dumps(good),
    ]
    ran = cli("entail", "--english", "--input", write("p.jsonl", "\n".join(lines)), "--format", "json")
    assert [each.get("answer") for each in ran.records] == [None, None, "unknown", "yes"]
    assert ran.status == 2 and "p.jsonl:1: an answer is yes, no or unknown" in ran.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<problems>\n<problem>\n</problems>", "p.txt:3: this is not XML"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "declares no entities"),
        ("<html></html>", "there are no problems"),
        ("sentence_A\tlabel\nKim sings\tyes", "p.txt:1: expected the columns sentence_A and sentence_B"),
    ],
)
def test_a_bad_file_is_refused(write, text, message):
    with pytest.raises(ccglog.Error, match=message):
        list(ccglog.read_problems(write("p.txt", text)))


def test_options_that_need_english(cli):
    assert "need --english" in cli("entail", "p", "--then", "p", "--captions").err
    assert "not both" in cli("entail", "p", "--then", "p", "--english", "--grammar", "english").err
