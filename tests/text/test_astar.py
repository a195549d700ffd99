import math
import pickle
import random
import re
from itertools import pairwise

import pytest

import ccglog
from ccglog.base.files import bundled
from ccglog.grammar.category import Category
from ccglog.parsing.best_first import BestFirst
from ccglog.text.goals import DEFAULT_GOALS
from ccglog.text.parser import AStarParser
from ccglog.text.templates import Templates
from ccglog.text.words import Words
from ccglog.treebanks import Scores, read_category, spell
from ccglog.treebanks.variables import with_variables

PRESET = (bundled("prolog") / "presets/treebank.pl").read_text("utf-8")
PENALTIES = {name: float(cost) for name, cost in re.findall(r"cost\('?([^,']+)'?, ([\d.]+)\)", PRESET)}
TAGS = ["NP", "N", "N/N", "NP/N", "S[dcl]\\NP", "(S[dcl]\\NP)/NP", "(S\\NP)\\(S\\NP)", "(NP\\NP)/NP", "conj"]


def random_table(seed):
    chance = random.Random(seed)
    return [
        {tag: chance.uniform(0.001, 1) ** 3 for tag in chance.sample(TAGS, 4)} for _ in range(2 + seed % 3)
    ]


def random_heads(seed, length):
    chance = random.Random(seed)
    return [
        [chance.choice([1, 1, 1, 1, 1, 0]) * chance.uniform(0.01, 1) ** 3 for _ in range(length + 1)]
        for _ in range(length)
    ]


def exhaustive(words, table, heads):
    """The cost of every different supertags and LF, from all the derivations of a grammar."""
    templates, grammar, costs = Templates(None, ccglog.Limits()), ccglog.Grammar(), {}
    for at, (word, tags) in enumerate(zip(words, table, strict=True)):
        for tag, probability in tags.items():
            lf = templates.entry(Words(tuple(words)), at, tag).lf
            entry = ccglog.Entry(word, with_variables(read_category(tag)), lf)
            grammar.append(entry)
            costs[entry] = tag, -math.log10(probability)
    cheapest, parser = {}, ccglog.Parser(grammar, "treebank")
    for penalty, goals in DEFAULT_GOALS.items():
        for derivation in parser.parse(words, list(map(read_category, goals))).derivations():
            steps = derivation.steps()
            leaves = [costs[step.entry] for step in steps if not step.children]
            cost = penalty + sum(c for _, c in leaves) + sum(PENALTIES.get(step.rule, 0) for step in steps)
            if heads:
                arcs = [heads[b.start][a.start + 1] for step in steps for a, b in pairwise(step.children)]
                if not all(arcs):
                    continue
                cost -= math.log10(math.prod(arcs) * (heads[0][0] or 1))
            key = tuple(tag for tag, _ in leaves), derivation.lf
            cheapest[key] = min(cost, cheapest.get(key, math.inf))
    return cheapest


@pytest.mark.parametrize("with_heads", [False, True])
def test_the_k_best_equal_those_of_exhaustive_search(astar, with_heads):
    lengths = set()
    for seed in range(30):
        table = random_table(seed)
        words = list("abcd")[: len(table)]
        heads = random_heads(seed, len(words)) if with_heads else None
        expected = exhaustive(words, table, heads)
        found = astar.parse(words, best=6, supertags=Scores(tuple(words), table, heads=heads))
        best = astar.parse(words, supertags=Scores(tuple(words), table, heads=heads))
        assert [parse.cost for parse in best] == pytest.approx(sorted(expected.values())[:1], abs=1e-6)
        assert found.exact
        assert [parse.cost for parse in found] == pytest.approx(sorted(expected.values())[:6], abs=1e-6)
        keys = [(tuple(parse.supertags), parse.lf) for parse in found]
        assert [expected[key] for key in keys] == pytest.approx([parse.cost for parse in found], abs=1e-6)
        assert len(set(keys)) == len(keys)
        lengths.add(len(found))
    assert {0, 6} < lengths


@pytest.mark.parametrize(
    ("sentence", "is_searched"),
    [
        ("old|N/N men|N do|(S[dcl]\\NP)/(S[b]\\NP) sing|S[b]\\NP and|conj dance|S[b]\\NP .|.", False),
        ("men|N fed|S[pss]\\NP left|S[dcl]\\NP", True),
        ("in|PP/NP Rome|N", True),
    ],
)
def test_the_likeliest_tags_and_heads_need_no_search_if_no_penalty_is_due(
    astar, tagged, monkeypatch, sentence, is_searched
):
    plain = tagged(sentence)
    heads = [[0.5 if at == 0 else 0.01] + [0.01] * len(plain.tokens) for at in range(len(plain.tokens))]
    for step in plain[0].derivation.steps():
        for left, right in pairwise(step.children):
            heads[right.start][left.start + 1] = 0.5
    scores = Scores(plain.tokens, [{tag: 1.0} for tag in plain[0].supertags], heads=heads)
    asked, answers = [], BestFirst.answers
    monkeypatch.setattr(BestFirst, "answers", lambda *given: asked.append(given) or answers(*given))
    [parse] = astar.parse(plain.tokens, supertags=scores)
    assert (parse.lf, bool(asked)) == (plain[0].lf, is_searched)
    assert parse.cost == pytest.approx(plain[0].cost + len(heads) * math.log10(2))


def test_a_users_cost_replaces_the_presets(tagged, write):
    for cost in range(1, 13):  # the rule files' modules come to have numbers of two digits
        rules = write(f"{cost}.pl", f"own :: pr : A ==> pp : A.\n:- cost(rel, {cost}).")
        assert tagged("men|N fed|S[pss]\\NP", "N", parser=AStarParser(rule_files=[rules]))[0].cost == cost


def test_a_search_out_of_inferences_gives_fragments():
    parser = AStarParser(limits=ccglog.Limits(inferences=300_000))
    found = parser.parse([","] * 200, supertags=[{",": 0.4, "conj": 0.3, ":": 0.3}] * 200)
    assert (bool(found), found.exact) == (False, False)
    assert sum(len(each.derivation.words) for each in found.fragments) == 200


def test_heads_choose_among_attachments(astar):
    words = ("saw", "men", "with", "dogs", "in", "parks")
    tags = [{tag: 1.0} for tag in ("(S[b]\\NP)/NP", "NP", "(NP\\NP)/NP", "NP", "(NP\\NP)/NP", "NP")]

    def lf(head_of_in):
        best = [0, 1, 2, 3, head_of_in, 5]
        heads = [[0.9 if column == head else 0.01 for column in range(7)] for head in best]
        found = astar.parse(words, supertags=Scores(words, tags, heads=heads), trace=True)
        popped = [pop.state.f for pop in found.trace.pops]
        assert popped == sorted(popped)
        assert found[0].cost == pytest.approx(-6 * math.log10(0.9)) == popped[-1]
        return str(found[0].lf)

    assert lf(2) == "!saw (!in !parks (!with !dogs !men))"
    assert lf(4) == "!saw (!with (!in !parks !dogs) !men)"


@pytest.mark.parametrize("heads", [[], [[1.0]], [[2.0, 0]], [["1", 0]], [[math.nan, 0]], [[-1, 0]], 3, [{}]])
def test_bad_heads_are_refused(astar, heads):
    with pytest.raises(ccglog.Error, match="heads"):
        astar.parse(["a"], supertags=Scores(("a",), [{"NP": 1.0}], heads=heads))


def test_a_word_is_no_mark_and_a_mark_no_word(astar):
    table = [{"NP": 1.0}, {"S/S": 0.01, ",": 0.9}, {"(S\\NP)/(S\\NP)": 0.9, ",": 0.01}, {"S\\NP": 1.0}]
    table[1]["(S\\NP)/(S\\NP)"] = 0.001
    assert str(astar.parse(["we", "never", ",", "left"], supertags=table)[0].lf) == "!never (!left !we)"


def test_a_finite_clause_wins_over_a_likelier_phrase(astar):
    table = [{"S[to]": 0.8, "S[dcl]": 0.2}]
    assert str(astar.parse(["a"], supertags=table)[0].category) == "S[dcl]"
    assert str(astar.parse(["a"], "S", supertags=table)[0].category) == "S[to]"
    assert astar.parse(["a"], supertags=[{"S[to]": 0.1}])[0].cost == pytest.approx(2.5)


def test_the_textbook_table(astar, textbook):
    found = astar.parse(textbook["tokens"], supertags=textbook["supertags"], trace=True)
    assert found[0].cost == pytest.approx(0.666, abs=5e-4)
    assert found[0].supertags == ["NP", "(S\\NP)/NP", "NP"]
    [serves] = [state for state in found.trace.agenda if (state.words, state.category) == ("serves", "N")]
    assert (serves.g, serves.f) == pytest.approx((1, 1.443), abs=1e-3)
    popped = [pop.state.f for pop in found.trace.pops]
    assert popped == sorted(popped)
    assert [pop.goal for pop in found.trace.pops][-2:] == [False, True]


@pytest.mark.parametrize("beam", [1, 0.1, 0])
def test_a_parse_inside_the_beam_does_not_hide_a_better_one(beam):
    table = [{"NP": 1.0, "S/PP": 0.2}, {"PR": 1.0, "PP": 0.2, "S\\NP": 0.09}]
    assert AStarParser(beam=beam).parse(["a", "b"], "S", supertags=table)[0].supertags == ["NP", "S\\NP"]


def test_the_beam_widens_to_any_tag(astar):
    table = [{"PP": 1.0, "NP": 1e-300}, {"S\\NP": 0.5, "N": 0.0}]
    assert astar.parse(["a", "b"], supertags=table)[0].cost == pytest.approx(300 + math.log10(2))


def test_many_sentences_parse_as_each_alone(astar):
    tables = [random_table(seed) for seed in range(80)] + [[]]
    sentences = [list("abcd")[: len(table)] for table in tables]

    def shown(found):
        return [(parse.cost, str(parse)) for parse in (*found.parses, *found.fragments)], bool(found)

    alone = [
        shown(astar.parse(words, supertags=table)) for words, table in zip(sentences, tables, strict=True)
    ]
    assert list(map(shown, astar.parse_many(sentences, supertags=tables))) == alone


def test_ties_go_to_application_and_low_attachment(tagged):
    found = tagged("a|NP will|(S\\NP)/(S\\NP) b|(S\\NP)/NP c|NP of|(NP\\NP)/NP d|NP of|(NP\\NP)/NP e|NP")
    assert {step.rule for step in found[0].derivation.steps()} == {None, ">", "<"}
    assert str(found[0].lf) == "!will (!b (!of (!of !e !d) !c) !a)"


def test_a_failure_gives_fragments(tagged):
    found = tagged("the|NP/N dog|N barks|S[dcl]\\NP up|PR the|NP/N tree|N")
    assert not found
    assert found.exact
    assert [each.derivation.words for each in found.fragments] == [
        ("the", "dog", "barks"),
        ("up",),
        ("the", "tree"),
    ]


def test_a_cut_search_says_so_and_still_covers_the_words(tagged):
    found = tagged("the|NP/N old|N/N dog|N barks|S[dcl]\\NP", parser=AStarParser(max_steps=2))
    assert (bool(found), found.exact) == (False, False)
    assert [word for each in found.fragments for word in each.derivation.words] == list(found.tokens)


def test_a_narrower_search_follows_one_that_is_cut():
    junk = {f"X{number}": 0.5 for number in range(40)}
    table = [{"NP": 1.0, **junk}, {"PP": 1.0, "S\\NP": 0.1}]
    found = AStarParser(max_steps=20).parse(["a", "b"], supertags=table)
    assert (found[0].supertags, found.exact) == (["NP", "S\\NP"], False)


def test_users_rules_take_part_with_their_costs(tagged, write):
    rules = write("own.pl", "three :: pr : A, pr : _, pp : B ==> s : A@B.\n:- cost(three, 0.25).")
    found = tagged("a|PR b|PR c|PP", parser=AStarParser(rule_files=[rules]), best=2, trace=True)
    assert [(parse.cost, str(parse.lf), len(parse.derivation.children)) for parse in found] == [
        (0.25, "!a !c", 3)
    ]


def test_any_callable_is_a_tagger():
    parser = AStarParser(lambda tokens: [{"s:dcl\\np" if t == "rains" else "np": 0.1} for t in tokens])
    [parse] = parser.parse("It rains")
    assert (parse.supertags, parse.cost) == (["NP", "S[dcl]\\NP"], pytest.approx(2))
    assert isinstance(parse.category, Category)
    assert spell(parse.category) == "S[dcl]"


def test_templates_can_be_replaced(tagged, write):
    templates = write("own.ccg", "_ x := s\\np : \\w\\x.!event w x;\nit x := np : \\w.!weather;")
    assert str(tagged("It|NP rains|S[dcl]\\NP", parser=AStarParser(templates=templates))[0].lf) == (
        "!event !rains !weather"
    )


def test_odd_words_have_lfs_that_read_back(tagged):
    for word in ['"', "a.b", "(", "\\", "l'été", "50%", "!", "“"]:
        lf = tagged(f"{word}|NP")[0].lf
        assert ccglog.lf(str(lf)) == lf


def test_a_parser_pickles(astar, tagged):
    assert tagged("a|NP b|S\\NP", parser=pickle.loads(pickle.dumps(astar)))


@pytest.mark.parametrize(
    "table",
    [
        [],
        [None],
        [["NP"]],
        [{"NP": -1.0}],
        [{"NP": 2.0}],
        [{"NP": "1"}],
        [{"NP": math.nan}],
        [{"NP/": 1}],
        [{1: 1}],
    ],
)
def test_bad_scores_are_refused(astar, table):
    with pytest.raises(ccglog.Error):
        astar.parse(["a"], supertags=table)


def test_widening_ends_before_a_search_that_would_pass_the_step_limit(monkeypatch):
    replies, ask = [], BestFirst.ask
    monkeypatch.setattr(BestFirst, "ask", lambda *given: replies.append(ask(*given)) or replies[-1])
    table = [{f"X{number}": 0.5 if number < 600 else 1e-9 for number in range(1200)}] * 2
    found = AStarParser(max_steps=2000).parse(["a", "b"], supertags=table)
    assert (bool(found), found.exact, len(found.fragments)) == (False, False, 2)
    assert [reply.steps for reply in replies] == [1200, found.steps]
    assert AStarParser(max_steps=5000).parse(["a", "b"], supertags=table).exact


@pytest.mark.parametrize("rules", ["basic,+T", "nltk"])
def test_type_raising_takes_the_sentences_tags_as_its_lexicon(rules, tagged):
    parser = AStarParser(rules=rules)
    for result in ("S", "PP"):
        text = f"what|NP/({result}/N) we|NP ate|({result}\\NP)/N"
        assert not tagged(text, parser=AStarParser(rules="basic"))
        [parse] = tagged(text, parser=parser, best=2)
        assert str(parse.lf) == "!what (\\x.!ate x !we)"
    table = [{"NP/(S/N)": 1.0}, {"NP": 1.0}, {"N": 0.9, "(S\\NP)/N": 0.001}]
    found = parser.parse_many([["what", "we", "ate"], []], supertags=[table, []])
    assert [[parse.cost for parse in each] for each in found] == [[pytest.approx(3)], []]
