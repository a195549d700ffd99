import json
import pickle

import pytest

import ccglog
from ccglog.treebanks import Scores, read_treebank

VP, TV = "S[dcl]\\NP", "(S[dcl]\\NP)/NP"
TO, BASE = "to|(S[to]\\NP)/(S[b]\\NP)", "(S[b]\\NP)/NP"
MARKS = {"local": "", "bounded": "*", "unbounded": "**"}


@pytest.mark.parametrize(
    ("sentence", "word", "expected"),
    [
        (f"the|NP/N dog|N bit|{TV} big|N/N men|N .|.", "bit", "1 dog, 2 men"),
        (f"men|N that|(N\\N)/(S[dcl]/NP) we|NP met|{TV} left|{VP}", "met", "1 we, 2 men**"),
        (f"men|N that|(N\\N)/({VP}) met|{TV} us|NP left|{VP}", "left", "1 men"),
        (f"men|N we|NP said|({VP})/S[dcl] you|NP met|{TV}", "met", "1 you, 2 men**"),
        (f"men|N fed|S[pss]\\NP left|{VP}", "fed", "1 men**"),
        (f"we|NP want|({VP})/(S[to]\\NP) {TO} eat|{BASE} it|NP", "eat", "1 we*, 2 it"),
        (f"we|NP told|(({VP})/(S[to]\\NP))/NP him|NP {TO} eat|{BASE} it|NP", "eat", "1 him*, 2 it"),
        (f"we|NP promised|(({VP})/(S[to]\\NP))/NP him|NP {TO} eat|{BASE} it|NP", "eat", "1 we*, 2 it"),
        (f"we|NP came|{VP} {TO} eat|{BASE} it|NP", "eat", "1 we*, 2 it"),
        (f"what|S[wq]/(S[q]/NP) did|(S[q]/(S[b]\\NP))/NP we|NP eat|{BASE}", "eat", "1 we*, 2 what**"),
        (f"it|NP is|({VP})/(S[adj]\\NP) easy|(S[adj]\\NP)/((S[to]\\NP)/NP) {TO} eat|{BASE}", "eat", "2 it**"),
        (f"a|NP and|conj b|NP buy|{TV} and|conj sell|{TV} c|NP", "sell", "1 a, 1 b, 2 c"),
        (f"we|NP gave|({TV})/NP a|NP b|NP and|conj c|NP d|NP", "gave", "1 we, 2 b, 2 d, 3 a, 3 c"),
        (f"we|NP sang|{VP} and|conj left|{VP} in|((S\\NP)\\(S\\NP))/NP May|NP", "sang", "1 we"),
        (f"we|NP left|{VP} in|((S\\NP)\\(S\\NP))/NP May|NP", "in", "2 left, 3 May"),
        ("very|(N/N)/(N/N) old|N/N men|N", "very", "2 old"),
        ("very|(N/N)/(N/N) old|N/N men|N", "old", "1 men"),
        (f"Kim|NP ,|, our|NP/(N/PP) vet|N/PP ,|, left|{VP}", "left", "1 Kim"),
    ],
)
def test_predicates_find_their_arguments(tagged, sentence, word, expected):
    found = tagged(sentence)
    arcs = [each for each in found[0].dependencies if found.tokens[each.predicate] == word]
    assert (
        ", ".join(f"{each.slot} {found.tokens[each.argument]}{MARKS[each.range]}" for each in arcs)
        == expected
    )


def test_a_users_rule_gives_dependencies_by_its_lf(tagged, write):
    rules = write("own.pl", "wrap :: np : S, np : O, (s\\np)/np : V ==> s : V@O@S.")
    [parse] = tagged(f"a|NP b|NP saw|{TV}", parser=ccglog.AStarParser(rules="app", rule_files=[rules]))
    assert [each[:3] for each in parse.dependencies] == [(2, 0, 1), (2, 1, 2)]


def test_a_long_sentence_needs_no_recursion(astar):
    found = astar.parse(["x"] * 500, supertags=[{"NP/NP": 1.0}] * 499 + [{"NP": 1.0}])
    assert len(found[0].dependencies) == 499
    assert ccglog.write_conllu(found).count("\n") == 503


def annotated(text):
    """Reads `word|category|relation`."""
    words, tags, relations = zip(*(token.split("|") for token in text.split()), strict=True)
    lemmas, pos = tuple(map(str.upper, words)), ("NN",) * len(words)
    return Scores(words, [{tag: 1.0} for tag in tags], lemmas=lemmas, pos=pos, relations=relations)


def rows(astar, scores):
    text = ccglog.write_conllu(astar.parse(scores.tokens, supertags=scores))
    return [line.split("\t") for line in text.splitlines() if line[:1].isdigit()]


@pytest.mark.parametrize(
    ("sentence", "heads"),
    [
        (f"Kim|N/N|nsubj Lee|N|flat is|({VP})/PP|cop in|PP/NP|case Rome|N|obl .|.|punct", "5 1 5 5 0 5"),
        ("did|(S[q]/(S[b]\\NP))/NP|aux we|NP|nsubj go|S[b]\\NP|root", "3 3 0"),
        (f"we|NP|nsubj do|({VP})/(S[b]\\NP)|aux not|(S\\NP)\\(S\\NP)|advmod go|S[b]\\NP|root", "4 4 4 0"),
        ("a|NP|root ,|conj|punct b|NP|conj or|conj|cc c|NP|conj", "0 3 1 5 1"),
        (f"men|N|root that|(N\\N)/(S[dcl]/NP)|obj we|NP|nsubj met|{TV}|acl:relcl", "0 4 4 1"),
        ("Kim|NP|nmod:poss 's|(NP/(N/PP))\\NP|case dog|N/PP|root", "3 1 0"),
        ("and|conj|cc .|.|punct", "0 1"),
    ],
)
def test_content_words_are_the_heads_in_conllu(astar, sentence, heads):
    table = rows(astar, annotated(sentence))
    assert " ".join(row[6] for row in table) == heads
    assert [row[7] == "root" for row in table] == [row[6] == "0" for row in table]


def test_conllu_without_a_taggers_layers(tagged):
    text = ccglog.write_conllu([None, tagged(f"the|NP/N dog|N sat|({VP})/PP on|PP/NP it|NP")])
    assert text.startswith(
        "# sent_id = 2\n# text = the dog sat on it\n1\tthe\t_\t_\t_\t_\t2\tdet\t_\tCCG=NP/N\n"
    )
    assert "\t5\tcase\t" in text
    assert "# derivable = false" in ccglog.write_conllu(tagged("a|PR b|PR"))


def test_lemmas_and_parts_of_speech_reach_every_format(astar, write):
    scores = annotated(f"dogs|N|nsubj bark|{VP}|root")
    found = pickle.loads(pickle.dumps(astar.parse(scores.tokens, supertags=scores)))
    [record] = ccglog.report(found).to_json()["parses"]
    assert (record["lemmas"], record["pos"], record["upos"]) == (["DOGS", "BARK"], ["NN", "NN"], [None, None])
    assert record["dependencies"] == [
        {"predicate": 1, "argument": 0, "slot": 1, "category": VP, "range": "local"}
    ]
    [sentence] = read_treebank(write("out.pl", ccglog.treebanks.write_boxer(found)))
    assert [(leaf.word.lemma, leaf.word.pos) for leaf in sentence.tree.leaves()] == [
        ("DOGS", "NN"),
        ("BARK", "NN"),
    ]
    assert "(<L N NN NN dogs N>)" in ccglog.treebanks.write_auto(found)
    assert 'base="DOGS"' in ccglog.treebanks.write_jigg(found)


def test_a_word_that_can_only_be_a_mark_is_reported(cli, write):
    scores = {"tokens": ["we", "left", "never"], "supertags": [{"NP": 1}, {VP: 1}, {".": 1}]}
    ran = cli("astar", "--scores", write("s.jsonl", json.dumps(scores)), "--format", "json")
    assert ran.records[0]["parses"][0]["dropped"] == ["never"]
    assert "not in the LF: never" in ran.err
