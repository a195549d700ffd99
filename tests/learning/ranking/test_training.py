import json
import random

import pytest
from pytest import approx

import ccglog
from ccglog.grammar.formats.supervision import pairs_of
from ccglog.learning.ranking.examples import Preparer
from ccglog.learning.ranking.training import starting_weights
from tests.learning.ranking.listing import expected_uses, probabilities, random_case, score

DATA = "dining.supervision"
PLUGIN = """
def long_spans(step):
    return {f'{step.category} "over" %{len(step.words)}': 1} if step.rule else {}

def outermost(derivation):
    return {str(derivation.lf.spine()[0]): 1}

def broken(step):
    return 1 / 0
"""


def prepared(model, sentence, lf):
    (pair,) = pairs_of([(sentence, lf)], model.parser.limits)
    example = Preparer(model)(pair)
    return example, starting_weights(model, [example])


def depth(derivation):
    return {"steps": len(derivation.steps()), "size": derivation.lf.size / 10}


@pytest.mark.parametrize("seed", range(40))
def test_the_gradient_agrees_with_listing_every_derivation(seed):
    parser, sentence = random_case(seed)
    listed = list(parser.parse(sentence).derivations())
    for gold in {each.lf: None for each in random.Random(seed).choices(listed, k=4)}:
        example, weights = prepared(ccglog.RankingModel(parser), sentence, gold)
        wanted, everything = expected_uses([d for d in listed if d.lf == gold]), expected_uses(listed)
        gradient = example.gradient(weights)
        assert [gradient[number] for number in range(len(parser.grammar))] == approx(
            [wanted[each] - everything[each] for each in parser.grammar], abs=1e-9
        )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    "hooks", [{"features": ["combinators"]}, {"features": ["relations"]}, {"rerank": [depth]}]
)
def test_the_gradient_agrees_with_finite_differences(seed, hooks):
    parser, sentence = random_case(seed)
    gold = next(parser.parse(sentence).derivations()).lf
    example, weights = prepared(ccglog.RankingModel(parser, **hooks), sentence, gold)
    gradient = example.gradient(weights)
    for parameter, weight in weights.items():
        up, down = (example.log_probability({**weights, parameter: weight + h}) for h in (1e-5, -1e-5))
        assert gradient[parameter] == approx((up - down) / 2e-5, abs=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_the_closed_form_agrees_with_the_numbers(seed):
    parser, sentence = random_case(seed)
    gold = ccglog.rank(parser, sentence).lfs[0]
    form = ccglog.closed_form(parser, sentence, gold.lf)
    example, weights = prepared(ccglog.RankingModel(parser), sentence, gold.lf)
    slopes = {int(w.name[1:]) - 1: float(slope.xreplace(form.weights)) for w, slope in form.gradient.items()}
    assert float(form.probability.xreplace(form.weights)) == approx(gold.probability)
    gradient = example.gradient(weights)
    assert [slopes.get(p, 0) for p in weights] == approx([gradient[p] for p in weights], abs=1e-9)


def test_it_is_the_manuals_algorithm_and_a_skipped_pair_keeps_its_number():
    parser, sentence = random_case(3)
    golds = list(probabilities(list(parser.parse(sentence).derivations())))
    pairs = [(sentence, golds[0]), (sentence, ccglog.lf("!never")), (sentence, golds[-1])]
    grammar = parser.grammar
    for k in range(3):
        for i, (_, gold) in enumerate(pairs, 1):
            listed = list(ccglog.Parser(grammar).parse(sentence).derivations())
            if right := [each for each in listed if each.lf == gold]:
                wanted, everything = expected_uses(right), expected_uses(listed)
                step = 0.7 / (1 + 0.2 * (i + k * 3))
                grammar = grammar.with_weights(s.weight + step * (wanted[s] - everything[s]) for s in grammar)
    training = ccglog.train(parser, pairs, passes=3, alpha0=0.7, decay=0.2)
    assert [s.weight for s in training.grammar] == approx([s.weight for s in grammar], abs=1e-9)
    assert [why for _, why in training.underivable] == ["no derivation has this LF"]


@pytest.mark.parametrize("extra", ["", r"near p := (np\np)/np : \x\y.y;"])
def test_the_gold_lf_is_found_among_millions_of_readings(extra):
    grammar = ccglog.loads(rf"kim n := np : !kim; near p := (np\np)/np : \x\y.!near x y; {extra}")
    gold = "!near (" * 14 + "!kim" + ") !kim" * 14
    training = ccglog.train(grammar, [("kim" + " near kim" * 14, gold)], passes=1, goal="np")
    assert (training.underivable, training.exact) == ([], True)


def test_each_sentence_is_parsed_once(monkeypatch):
    parser, parsed = ccglog.Parser(ccglog.load("dining")), []
    parse = parser.parse
    monkeypatch.setattr(parser, "parse", lambda *given: parsed.append(given) or parse(*given))
    training = ccglog.train(
        parser, DATA, passes=5, dev=[("kim ate rice with lee", "!together !lee (!eat !rice !kim)")]
    )
    assert len(parsed) == 10
    assert [(each.training.accuracy, each.dev.accuracy) for each in training.passes[::5]] == [
        (1 / 9, 0),
        (1, 1),
    ]


def test_l2_shrinks_and_a_seed_repeats():
    def weights(**options):
        return [each.weight for each in ccglog.train(ccglog.load("dining"), DATA, **options).grammar]

    assert sum(w * w for w in weights(l2=1)) < sum(w * w for w in weights())
    assert weights(seed=1) == weights(seed=1) != weights(seed=2)


def test_ctrl_c_keeps_the_last_finished_pass():
    def interrupting(items, description, total):
        for number, item in enumerate(items):
            if (description, number) == ("pass 3", 4):
                raise KeyboardInterrupt
            yield item

    grammar = ccglog.load("dining")
    stopped = ccglog.train(grammar, DATA, progress=interrupting)
    assert stopped.interrupted
    assert str(stopped.grammar) == str(ccglog.train(grammar, DATA, passes=2).grammar)


def test_step_features_count_in_the_ranking():
    parser, sentence = random_case(5)
    text = f'%ccglog features combinators\n%ccglog feature-weight combinators ">" 0.8\n{parser.grammar}'
    listed = list(parser.parse(sentence).derivations())
    wanted = probabilities(listed, lambda d: score(d) + 0.8 * sum(s.rule == ">" for s in d.steps()))
    assert {r.lf: r.probability for r in ccglog.rank(ccglog.loads(text), sentence, limit=999).lfs} == approx(
        wanted
    )


def test_train_then_evaluate(cli, write, tmp_path):
    data, out = (
        write("d.supervision", "kim ate rice with lee : !together !lee (!eat !rice !kim);\nkim ran : !run;"),
        tmp_path / "o.ccg",
    )
    ran = cli("train", "dining", DATA, data, "-o", out, "--jobs", 2)
    assert ran.status == 0
    assert "d.supervision:2:1: skipped 'kim ran': unknown word: ran" in ran.err
    assert "pass 10: log-likelihood" in ran.err and "moved most" in ran.out
    assert "% ... or the company." in out.read_text()
    (record,) = cli("evaluate", out, data, "--format", "json").records
    assert (record["precision"], record["recall"], record["coverage"]) == (1, 0.5, 0.5)


@pytest.mark.parametrize(("flag", "name"), [("--features", "long_spans"), ("--rerank", "outermost")])
def test_a_users_features_are_trained_saved_and_never_run_unasked(cli, write, tmp_path, flag, name):
    plugin, out = f"{write('mine.py', PLUGIN)}:{name}", tmp_path / "o.ccg"
    assert cli("train", "dining", DATA, "-o", out, flag, plugin).status == 0
    function = {}
    exec(PLUGIN, function)
    hooks = {flag[2:]: [function[name]]}
    trained = ccglog.train(ccglog.RankingModel(ccglog.load("dining"), **hooks), DATA).grammar
    weights = ccglog.RankingModel(trained, **hooks).feature_weights
    assert weights and ccglog.RankingModel(ccglog.load(out), **hooks).feature_weights == weights
    assert cli("evaluate", out, DATA, flag, plugin, "--format", "json").records[0]["recall"] == 1
    refused = cli("rank", out, "kim ate rice")
    assert refused.status == 2 and f"FILE.py:{name}" in refused.err


def test_refusals(cli, write, tmp_path):
    grammar, out = write("g.ccg", "a x := s : !a;"), tmp_path / "o.ccg"
    data, plugin = write("d.supervision", "a : !b;"), write("mine.py", PLUGIN)
    for arguments, message in [
        ((grammar, data, "-o", grammar), "never overwritten"),
        ((grammar, data, "-o", out), "derives none"),
        ((grammar, grammar, "-o", out), "this is a grammar"),
        ((grammar, data, "-o", out, "--alpha0", "nan"), "finite"),
        (("dining", DATA, "-o", out, "--features", f"{plugin}:broken"), "mine.py:9: ZeroDivisionError"),
    ]:
        ran = cli("train", *arguments)
        assert (ran.status, message in ran.err, out.exists()) == (2, True, False)


def test_the_public_models(shared):
    folder = shared / "ccglab"
    for model in json.loads((folder / "training.json").read_text()):
        grammar, data = (
            ccglog.load(folder / "grammars" / model["grammar"]),
            folder / "grammars" / model["supervision"],
        )
        for path in (data, data.with_suffix(".sup")):
            weights = [each.weight for each in ccglog.train(grammar, path).grammar]
            assert weights == approx(model["weights_in_file_order"], abs=1e-5)
