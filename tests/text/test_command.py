import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from xml.etree import ElementTree

import pytest

from ccglog.text.tagging import load_tagger
from ccglog.treebanks import read_treebank, spell

SENTENCE = "The flight that United diverted landed in Reno."


def test_the_bundled_model_parses_raw_text(cli):
    ran = cli("astar", SENTENCE, "--format", "json")
    [parse] = ran.records[0]["parses"]
    assert (ran.status, parse["category"], parse["supertags"][-1]) == (0, "S[dcl]", ".")
    assert "!diverted x !united" in parse["lf"]
    assert [step["category"] for step in parse["derivation"] if "word" in step] == parse["supertags"]
    assert not any("?" in step["category"] or "=" in step["category"] for step in parse["derivation"])


def test_scores_with_a_trace(cli, textbook_file):
    ran = cli("astar", "--scores", textbook_file, "--trace")
    assert "f = 1.4437  g = 1.0000  h = 0.4437  serves: N [1,2]" in ran.out
    assert "Parse 1 (cost 0.666)" in ran.out
    [record] = cli("astar", "--scores", textbook_file, "--trace", "--format", "json").records
    assert record["trace"]["pops"][-1]["goal"]


def test_a_failure_is_marked(cli, textbook_file):
    ran = cli("astar", "--scores", textbook_file, "--goal", "PP", "--format", "json")
    [record] = ran.records
    assert (ran.status, record["derivable"], record["parses"]) == (1, False, [])
    assert [(each["start"], each["end"]) for each in record["fragments"]] == [(0, 3)]
    assert "no parse, 1 fragment" in cli("astar", "--scores", textbook_file, "--goal", "PP").out


def test_a_cut_search_is_reported(cli, textbook_file):
    ran = cli("astar", "--scores", textbook_file, "--max-steps", 1)
    assert ran.status == 1
    assert "--max-steps" in ran.err


@pytest.mark.parametrize("name", ["auto", "boxer"])
def test_treebank_formats_read_back(cli, write, name):
    sentences = write("in.txt", f"{SENTENCE}\nTom doesn't like cats and dogs.\n")
    bank = read_treebank(write("out", cli("astar", "--input", sentences, "--format", name).out))
    records = cli("astar", "--input", sentences, "--format", "json").records
    assert [each.supertags for each in bank] == [record["parses"][0]["supertags"] for record in records]
    assert [spell(each.tree.category) for each in bank] == ["S[dcl]", "S[dcl]"]


def test_jigg_names_every_rule(cli):
    spans = ElementTree.fromstring(cli("astar", SENTENCE, "--format", "jigg").out).iter("span")
    assert {span.get("rule") for span in spans} == {None, "fa", "ba", "fc", "lex", "tr", "rp"}


def test_pretokenized_splits_on_spaces_alone(cli):
    assert cli("astar", "It isn't.", "--pretokenized", "--format", "json").records[0]["tokens"] == [
        "It",
        "isn't.",
    ]


def test_workers_give_the_same_answers(cli, python, write):
    sentences = write("in.txt", f"I saw a man with a hat.\n{SENTENCE}\nStop!\n")
    options = ["astar", "--input", sentences, "--format", "json", "--best", 2]
    apart, here = python("-m", "ccglog", *options, "--jobs", 2).records, cli(*options).records
    # The tagger's 32-bit sums round differently with the size of a batch and the number of BLAS threads.
    costs = [[parse.pop("cost") for each in run for parse in each["parses"]] for run in (apart, here)]
    assert apart == here and len(here) == 3
    assert costs[0] == pytest.approx(costs[1], abs=1e-5)


@pytest.mark.parametrize(
    "options", [["--goal", "S/"], ["--rules", "+nothing"], ["--scores", "x"], ["--format", "auto", "--trace"]]
)
def test_bad_options_are_errors(cli, options):
    ran = cli("astar", "It rains.", *options)
    assert (ran.status, ran.out) == (2, "")


def test_scores_can_be_piped_in(cli, python):
    scores = cli("tag", "It rains.", "--format", "json").out
    command = ("-m", "ccglog", "astar", "--scores", "-", "--format", "json")
    assert [each["parses"][0]["lf"] for each in python(*command, stdin=scores * 2).records] == [
        "!rains !it"
    ] * 2
    assert python(*command, stdin=f"{scores}\noops\n").err.startswith("<stdin>:3:1: expected a JSON object")


def test_workers_get_the_users_model(cli, tmp_path):
    load_tagger().save(tmp_path / "own.tagger")
    command = ("astar", SENTENCE, "--model", tmp_path / "own.tagger")
    assert cli(*command, "--jobs", 2).out == cli("astar", SENTENCE).out


def test_workers_send_back_a_deep_tree(cli, write):
    table = {"tokens": ["a"] * 400, "supertags": [{"S/S": 1}] * 399 + [{"S": 1}]}
    command = (
        "astar",
        "--scores",
        write("deep.jsonl", json.dumps(table)),
        "--rules",
        "app",
        "--format",
        "auto",
    )
    alone = cli(*command).out
    assert alone.count("<L ") == 400
    assert cli(*command, "--jobs", 2).out == alone


def test_heads_in_score_files_count(cli, write):
    words, tags = ["old", "men", "here"], ["N/N", "N", "N\\N"]

    def lf(record):
        ran = cli("astar", "--scores", write("s.jsonl", json.dumps(record)), "--format", "json")
        return ran.records[0]["parses"][0]["lf"]

    for head, expected in ((1, "!here (!old !men)"), (2, "!old (!here !men)")):
        heads = [{"0": 1}, {"1": 1}, {"1": 0.1, "2": 0.1, str(head): 0.9}]
        assert lf({"tokens": words, "supertags": [{tag: 1} for tag in tags], "heads": heads}) == expected
        logs = [0 if column == best else -5 for best in (0, 1, head) for column in range(4)]
        table = [0 if tag == each else -20 for tag in tags for each in tags]
        assert (
            lf({"words": "old men here", "categories": tags, "head_tags": table, "heads": logs}) == expected
        )


@pytest.mark.parametrize(
    "heads", [[{"0": 1}], [{"0": 1}, {"3": 1}], [{"0": 1}, {"1": 2}], [{}, {"0": 1}], "x"]
)
def test_bad_heads_are_refused_with_their_line(cli, write, heads):
    record = {"tokens": ["a", "b"], "supertags": [{"N/N": 1}, {"N": 1}], "heads": heads}
    ran = cli("astar", "--scores", write("s.jsonl", json.dumps(record)))
    assert (ran.status, "s.jsonl:1" in ran.err, '"heads"' in ran.err) == (2, True, True)


def test_a_program_gets_each_answer_before_it_sends_the_next_line():
    command = [sys.executable, "-m", "ccglog", "astar", "--format", "json"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        try:
            for sentence in ("It rains.", "We left."):
                print(f"{sentence}\n", file=process.stdin, flush=True)
                with ThreadPoolExecutor(1) as pool:
                    line = pool.submit(process.stdout.readline)
                    if not wait([line], timeout=120).done:
                        process.kill()
                assert json.loads(line.result())["sentence"] == sentence
        finally:
            process.kill()
