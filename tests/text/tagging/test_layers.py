"""Heads, parts of speech and lemmas; distillation; and resuming."""

import random
from dataclasses import replace

import numpy as np
import pytest

from ccglog.base.errors import Error
from ccglog.base.files import Source
from ccglog.text.tagging import evaluate_tagger, load_tagger, network_training, train_tagger, training
from ccglog.text.tagging.clusters import Clusters
from ccglog.text.tagging.examples import Example, example_of, harmonized
from ccglog.text.tagging.lemmas import Lemmatizer
from ccglog.text.tagging.model_file import pack
from ccglog.text.tagging.variation import varied
from ccglog.treebanks.ud import convert_ud

SENTENCE = ["The", "otter", "chased", "herons", "."]


@pytest.fixture(scope="module")
def parser_model(ud_bank):
    return train_tagger(ud_bank, epochs=40)


def test_heads_are_first_words(ud_bank):
    assert example_of(ud_bank[0]).heads == [-1, 0, 0, 2, 0]


def test_one_model_gives_every_layer(parser_model, ud_bank, tmp_path):
    parser_model.save(tmp_path / "m")
    model = load_tagger(tmp_path / "m")
    found = model.annotate(SENTENCE)
    assert found.heads.argmax(1).tolist() == [0, 1, 1, 3, 1]
    assert found.heads.sum(1) == pytest.approx(1)
    assert not np.triu(found.heads, 1).any()
    assert found.lemmas == ("the", "otter", "chase", "heron", ".")
    assert (found.upos[2], found.pos[2], found.relations[1]) == ("VERB", "VBD", "nsubj")
    assert model.annotate_all([["Otters"] * 9, SENTENCE, []])[1].heads == pytest.approx(found.heads, abs=1e-5)
    assert list(found.to_json(0.5)["heads"][3]) == ["3"]
    report = evaluate_tagger(model, ud_bank)
    assert min(report.head_accuracy, report.pos_accuracy, report.lemma_accuracy) > 0.99


def test_a_bank_of_categories_alone_gives_supertags_alone(model, bank):
    found = model.annotate(SENTENCE)
    assert (found.heads, found.pos, found.lemmas) == (None, (), ())
    assert evaluate_tagger(model, bank).head_accuracy is None


def test_an_unknown_word_gets_the_edit_of_its_ending():
    pairs = {"cities": "city", "flies": "fly", "cats": "cat", "dogs": "dog", "mice": "mouse", "ties": "tie"}
    lemmatizer = Lemmatizer.learn([Example(list(pairs), pos=["P"] * 6, lemmas=list(pairs.values()))])
    words = ["Mice", "ties", "Ponies", "otters", "s", "-s"]
    assert [lemmatizer.lemma(word, "P") for word in words] == ["mouse", "tie", "pony", "otter", "s", "-"]
    assert lemmatizer.lemma("Otters", "unseen") == "Otters"


def test_a_student_learns_what_only_its_teacher_saw(parser_model, ud_bank):
    transitive = [each for each in ud_bank if len(each.tokens) == 5]
    gold = [*transitive, ud_bank[-1]]
    rest = [each for each in ud_bank if each not in gold]
    student = train_tagger(gold, teacher=parser_model, text=[each.tokens for each in rest], epochs=40)
    alone = train_tagger(gold, epochs=40)
    assert evaluate_tagger(student, rest).accuracy == 1 > evaluate_tagger(alone, rest).accuracy
    with pytest.raises(Error, match="needs a teacher"):
        train_tagger(gold, text=["Otters dive."])


def test_a_run_that_is_stopped_resumes_to_the_same_model(parser_model, ud_bank, tmp_path, monkeypatch):
    monkeypatch.setattr(training, "_SECONDS_BETWEEN_CHECKPOINTS", -1)
    options = {"epochs": 3, "teacher": parser_model, "text": ["A pike chased otters."]}
    bank, seen = ud_bank * 3, []

    def stop(done):
        if done > 0.4:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        train_tagger(bank, checkpoints=tmp_path, on_progress=stop, **options)
    whole = train_tagger(bank, **options)
    monkeypatch.setattr(parser_model, "layers", None)  # the teacher's labels were kept too
    resumed = train_tagger(bank, checkpoints=tmp_path, on_progress=seen.append, **options)
    assert 0.4 < seen[0] < 2 / 3
    assert pack(resumed.stored()) == pack(whole.stored())
    with pytest.raises(Error, match="other data or options"):
        train_tagger(bank, checkpoints=tmp_path, seed=1, **options)


def test_training_goes_on_from_a_model(parser_model, ud_bank, conllu, monkeypatch):
    more = convert_ud(Source(conllu("Mice|NNS|2|nsubj|mouse dive|VBP|0|root")))
    monkeypatch.setattr(network_training, "_RATE", 1e-6)
    further = train_tagger(more, start=parser_model, epochs=1)
    assert further.tags == parser_model.tags
    assert evaluate_tagger(further, ud_bank) == evaluate_tagger(parser_model, ud_bank)
    assert further.lemmatizer.lemma("Mice", "NOUN NNS") == "mouse"


def test_the_bundled_model_can_be_trained_further(bank, monkeypatch):
    monkeypatch.setattr(network_training, "_RATE", 1e-6)
    further, bundled = train_tagger(bank, start=load_tagger(), epochs=1), load_tagger()
    assert [next(iter(each)) for each in further(SENTENCE)] == [
        next(iter(each)) for each in bundled(SENTENCE)
    ]


def test_varied_copies_are_new_and_keep_each_words_category(bank):
    examples = [example_of(each) for each in bank[::3]]
    copies = varied(examples, random.Random(0))
    assert copies
    assert not set(copies) & {each.tokens for each in examples}
    assert {(each[0], each[-1]) for each in copies} <= {("The", "."), ("A", ".")}


def test_a_version_1_model_opens(model, tmp_path):
    stored = model.stored()
    old = replace(stored, settings={name: stored.settings[name] for name in ("features", "vectors")})
    (tmp_path / "m").write_bytes(pack(old).replace(b"tagger 2", b"tagger 1", 1))
    assert load_tagger(tmp_path / "m")(SENTENCE) == model(SENTENCE)


def test_harmonizing_gives_marks_their_own_categories():
    tokens = ['"', "Help", "dig", "now", "!", '"']
    helping = r"(S[b]\NP)/(S[b]\NP)"
    tags = ["S[dcl]/S[dcl]", helping, r"S[b]\NP", r"(S[b]\NP)\(S[b]\NP)", r"S\S", r"S\S"]
    assert harmonized(Example(tokens, tags)).supertags == [
        "LRB",
        helping,
        r"S[b]\NP",
        r"(S\NP)\(S\NP)",
        ".",
        "RRB",
    ]


def test_a_spliced_cluster_is_what_the_converter_would_make(conllu):
    start = "We|PRP|2|nsubj gave|VBD|0|root {}|NNP|2|iobj a|DT|5|det {}|NN|2|obj "
    cluster = "and|CC|7|cc Lee|NNP|2|conj a|DT|9|det pen|NN|7|orphan "
    texts = [start.format("Kim", "map"), start.format("Lee", "pen"), start.format("Kim", "map") + cluster]
    *plain, whole = map(example_of, convert_ud(Source(conllu(*(text + ".|.|2|punct" for text in texts)))))
    clusters = Clusters(plain, random.Random(0))
    spliced = [each for _ in range(5) for each in clusters.sentences()]
    assert Example(list(whole.tokens), whole.supertags, whole.heads) in spliced


def test_a_shared_object_hangs_on_the_coordination():
    verb = r"(S[dcl]\NP)/NP"
    one = Example(["Kim", "likes", "tea", "."], ["N", verb, "N", "."])
    two = Example(["The", "cat", "hates", "hot", "milk", "."], ["NP/N", "N", verb, "N/N", "N", "."])
    clusters = Clusters([one, two], random.Random(0))
    heads = {" ".join(each.tokens): each.heads for _ in range(5) for each in clusters.sentences()}
    assert heads["Kim likes and the cat hates hot milk ."] == [-1, 0, 0, 2, 3, 3, 0, 6, 0]


def test_the_command_trains_on_conllu_and_distils(cli, write, ud_text, parser_model, tmp_path):
    bank, text, student = write("bank.conllu", ud_text), write("text", "Otters dive.\n"), tmp_path / "s"
    parser_model.save(teacher := tmp_path / "t")
    options = ["--teacher", teacher, "--text", text, "--checkpoints", tmp_path / "run", "--epochs", 1]
    assert cli("tagger", "train", bank, "--model", student, *options).status == 0
    assert "heads              100.00%" in cli("tagger", "eval", bank, "--model", teacher).out
    [record] = cli("tag", "The otter chased herons.", "--model", student, "--format", "json").records
    assert record.keys() >= {"heads", "lemmas", "upos", "pos", "relations"}
