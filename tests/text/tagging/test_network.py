import pickle
from dataclasses import replace

import numpy as np
import pytest

from ccglog.base.errors import Error
from ccglog.text.tagging import evaluate_tagger, load_tagger, lstm, train_tagger
from ccglog.text.tagging.examples import Example
from ccglog.text.tagging.lessons import lessons_of
from ccglog.text.tagging.model_file import pack
from ccglog.text.tagging.network import Grid
from ccglog.text.tagging.network_training import LARGE, NetworkTrainer
from ccglog.text.tagging.outputs import Outputs


def best(distributions):
    return [next(iter(each)) for each in distributions]


def test_it_learns_from_context_and_guesses_unknown_words(model, bank):
    assert evaluate_tagger(model, bank[:-1]).accuracy == 1
    assert best(model(["The", "newt", "sees", "."])) == ["NP/N", "N", r"S[dcl]\NP", "."]


def test_gradients_equal_finite_differences():
    labels = {"supertags": ["A", "B", "C"], "pos": ["X", "Y"]}
    examples = [Example("abca", "ABDA", [-1, 0, 0, 1]), Example("b", "C"), Example("ca", "BA", [-1, 0], "XY")]
    lessons = lessons_of(examples, labels)
    lessons[0].choices[3, :, 1], lessons[0].shares[3, :, 1] = 1, 0.5  # as a teacher's second choice
    vectors = (["a", "b"], np.array([[1, -1], [0.5, 2]], np.float32))
    trainer = NetworkTrainer(Outputs(labels, heads=True), ["abc"] * 3, vectors, LARGE, 0)
    trainer.weights = {name: each.astype(np.float64) for name, each in trainer.weights.items()}

    def run():
        return trainer.gradients(lessons, 1)

    _, gradients, used = run()
    assert gradients.keys() == trainer.weights.keys()
    for name, gradient in gradients.items():
        direction = np.random.default_rng(2).standard_normal(gradient.shape)
        part = used if name == "features" else slice(None)
        if name == "features":
            direction[used == 0] = 0
        losses = []
        for step in (1e-6, -2e-6):
            trainer.weights[name][part] += step * direction
            losses.append(run()[0])
        trainer.weights[name][part] += 1e-6 * direction
        assert (gradient * direction).sum() == pytest.approx((losses[0] - losses[1]) / 2e-6, rel=1e-4), name


def test_tagging_runs_the_layers_that_training_does():
    draw = np.random.default_rng(0).standard_normal
    layer = lstm.Layer(*(draw(shape, np.float32) for shape in [(2, 5, 12), (2, 3, 12), (2, 1, 12)]))
    grid, inputs = Grid(["ab", "abcd", "a", "ab"]), draw((9, 5), np.float32)
    trained = lstm.forward(layer, grid.spread(inputs), grid.reverse)[0][grid.tokens]
    assert lstm.run(lstm.halved(layer), inputs, lstm.Packing(grid.lengths)) == pytest.approx(
        trained, abs=1e-5
    )


def test_a_batch_gives_what_its_sentences_give_alone(model):
    sentences = [["The", "pike", "sees", "a", "fish", "."], [], ["Ouch"], ["", "~", "名"]]
    for tokens, tagged in zip(sentences, model.tag_all(sentences, min_probability=0), strict=True):
        for together, alone in zip(tagged, model(tokens), strict=True):
            assert sum(together.values()) == pytest.approx(1, abs=1e-5)
            assert list(together.values()) == sorted(together.values(), reverse=True)
            assert {tag: together[tag] for tag in alone} == pytest.approx(alone, abs=1e-5)
    assert [len(each) for each in model.tag_all([["a", "b"]], min_probability=1)[0]] == [1, 1]
    with pytest.raises(Error, match="not a string"):
        model("The pike")


def test_the_cut_off_drops_rare_tags_and_a_seed_repeats(model, bank):
    first, second, other = (train_tagger(bank, min_count=2, epochs=1, seed=seed) for seed in (1, 1, 2))
    assert set(model.tags) - set(first.tags) == {"S[intj]"}
    assert pack(first.stored()) == pack(second.stored()) != pack(other.stored())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"min_count": 999}, "cut-off"),
        ({"epochs": 0}, "1 epoch"),
        ({"encoder": "a", "vectors": "b"}, "its own"),
    ],
)
def test_bad_options(bank, options, message):
    with pytest.raises(Error, match=message):
        train_tagger(bank, **options)


def test_a_saved_model_tags_alike(model, tmp_path):
    model.save(tmp_path / "m")
    assert load_tagger(tmp_path / "m")(["A", "pike"]) == model(["A", "pike"])


def test_bad_model_files_are_refused(model, tmp_path):
    stored = model.stored()
    data = pack(stored)
    for content, message in [
        (b"", "not a tagger model"),
        (pickle.dumps(stored.tags), "not a tagger model"),
        (data.replace(b"tagger 2", b"tagger 3", 1), "version 3"),
        (data[:-9], "cut short"),
        (pack(replace(stored, kind="other")), "not a kind of tagger"),
        (pack(replace(stored, tags=["N"])), "damaged"),
        (pack(replace(stored, arrays={})), "damaged"),
        (pack(replace(stored, arrays={"a": np.zeros(1, object)})), "not a type of number"),
    ]:
        (tmp_path / "m").write_bytes(content)
        with pytest.raises(Error, match=message):
            load_tagger(tmp_path / "m")


def test_any_callable_can_be_evaluated(bank):
    report = evaluate_tagger(lambda tokens: [{"np/n": 0.3, "n": 0.7} for _ in tokens], bank[:1])
    assert (report.accuracy, report.top5_accuracy, report.sentence_accuracy) == (2 / 6, 4 / 6, 0)
    with pytest.raises(Error, match="0 distributions for 6 tokens"):
        evaluate_tagger(lambda tokens: [], bank)
