import pytest

import ccglog


@pytest.fixture(scope="module")
def english():
    return ccglog.Parser(ccglog.load("english"))


def parser(*lines, **options):
    return ccglog.Parser(ccglog.loads("\n".join(lines), name="g.ccg"), **options)


def explain(parser, sentence, goal=None):
    return ccglog.explain(parser, sentence, goal, budget=60)


def reason(parser, sentence, kind, goal=None):
    return next(each for each in explain(parser, sentence, goal).reasons if each.kind == kind)


def lines(reason):
    return [place.line for place in reason.places]


def test_a_sentence_that_parses_needs_no_reason(english):
    assert explain(english, "we land").reasons == []


def test_an_unknown_word_gets_spellings_and_categories(english):
    spelling, categories, _ = explain(english, "United srves Miami").messages
    assert spelling.startswith("unknown word 'srves'; did you mean 'serves'")
    assert r"'srves' as (s\np[agr=3s])/np[agr=3s]" in categories


def test_inverse_combination_finds_a_category_that_no_entry_has():
    toy = parser("a x := s/t : !a;", "b x := u : !b;")
    assert reason(toy, "a b new", "category", "s").message.startswith(r"it would parse with 'new' as t\u")


def test_several_unknown_words_get_categories_together(english):
    message = reason(english, "the zork blicks Miami", "category").message
    assert "'zork' as n[" in message
    assert r"'blicks' as (s\np[" in message


def test_unknown_words_side_by_side_may_be_one_entry(english):
    assert 'did you mean "New York"' in str(explain(english, "United serves New Yrok"))
    assert '"Los Angeles" as np' in str(explain(english, "United serves Los Angeles"))


def test_the_fragments_are_the_fewest_and_not_the_longest_first():
    toy = parser("a x := p/q : !a;", "b x := q : !b; b x := r/t : !b;", "c x := t/u : !c;", "d x := u : !d;")
    toy = toy.varied(rules="app")
    toy.grammar.add("e", r"v\r", "!e")
    assert [(each.start, each.end) for each in explain(toy, "a b c d e", "s").fragments] == [(0, 1), (1, 5)]


def test_a_clash_names_where_both_values_come_from():
    toy = parser(
        "the x := np[agr=?a]/n[agr=?a] : !the;",
        "cats x := n[agr=pl,kind=cat] : !cats;",
        r"sleeps x := s\np[agr=sg] : !sleep;",
    )
    found = reason(toy, "the cats sleeps", "feature")
    assert lines(found) == [2, 3]
    assert "'cats' (g.ccg:2) has agr=pl but 'sleeps' (g.ccg:3) has agr=sg" in found.message


def test_a_clash_in_a_long_sentence(english):
    message = reason(english, "they likes the pilot" + " in the city" * 6, "feature").message
    assert "'they'" in message
    assert "'likes'" in message


def test_a_clash_between_two_unary_rules():
    toy = parser("a x := n : !a;", "(one) n : l --> np[c=x] : &i;", "(two) np[c=y] : l --> s : &i;")
    assert lines(reason(toy, "a", "feature", "s")) == [2, 3]


def test_a_clash_with_the_goal_and_a_missing_feature():
    toy = parser("a x := s[type=q] : !a;", "b x := np : !b;", r"c x := s\np[!sg] : !c;")
    assert "the goal has type=dcl" in reason(toy, "a", "feature", "s[type=dcl]").message
    assert "'c' (g.ccg:3) asks for sg" in reason(toy, "b c", "feature").message


def test_a_clash_beside_a_singleton_and_double_slashes():
    toy = parser(
        "walk x := v : !walk;",
        r"ed x := w[n=sg]\\v : !past;",
        r'up x := (s/"the hill")\\w[n=pl] : !up;',
        "the x := np/n : !the; hill x := n : !hill;",
    )
    assert lines(reason(toy, "walk ed up the hill", "feature", "s")) == [2, 3]


def test_the_modality_that_blocks_a_rule():
    toy = parser("b x := t/u : !b;", "a x := s/*t : !a;", r"c x := s\(s/u) : !c;")
    found = reason(toy, "a b c", "modality")
    assert lines(found) == [2]
    assert "/*" in found.message
    assert ">B cannot join" in found.message


def test_a_double_slash_before_a_phrase():
    toy = parser("big x := n/n : !big;", "cat x := n/^x : !cat; y x := x : !y;", r"s x := np\\n : !pl;")
    assert lines(reason(toy, "cat y s", "modality")) == [3]


def test_a_rule_that_is_off(english):
    sentence = "the flight that United diverted lands"
    assert "--rules 'app,+>B'" in reason(english.varied(rules="app"), sentence, "rule").message


def test_two_families_that_are_off():
    toy = parser("a x := np : !a;", r"b x := (s\np)/np : !b;", r"c x := q\(s/np) : !c;", rules="app")
    assert "the rules >T and >B are off" in reason(toy, "a b c", "rule", "q").message


def test_normal_form_that_loses_the_only_parse():
    bounded = parser("a x := a/b : !a; b x := (b/c)/d : !b; c x := (d/e)/f : !c;", rules="app,+>B2")
    assert reason(bounded.varied(normal_form=True), "a b c", "normal-form")


def test_another_goal(english):
    assert "it parses as np[agr=3s]" in reason(english, "the flight", "goal").message


def test_a_flipped_slash_in_a_word_used_twice():
    toy = parser("a x := np : !a; b x := n : !b;", r"of x := (np\np)\n : !of;", rules="app")
    found = reason(toy, "a of b of b", "direction", "np")
    assert (lines(found), found.message.split(": ")[-1]) == ([2], r"(np\np)/n")


@pytest.mark.parametrize(
    ("typed", "advice", "suggestion"),
    [
        ("United serves Miami.", "remove the '.' after 'Miami'", "United serves Miami"),
        ("we landed ?", "remove the '?'", "we landed"),
        ("we landed, and they landed!", "remove the ','", "we landed and they landed"),
        ('United serves "Miami', 'remove the stray quote "', "United serves Miami"),
        ("'we landed'", "remove the stray quote '", "we landed"),
        ("“we landed.”", "remove the quotes", "we landed"),
        ('"United" serves Miami', "the entry has no quotes", "united serves Miami"),
        ("United serves New York.", "needs its quotes", 'United serves "New York"'),
        ('United serves "new york"', "keeps its letter case", 'United serves "New York"'),
        ('United serves "New York', "needs its quotes", 'United serves "New York"'),
    ],
)
def test_sentences_as_people_type_them(english, typed, advice, suggestion):
    found = explain(english, typed)
    assert advice in str(found)
    assert found.suggestion == suggestion
    assert english.derivable(suggestion)


def test_marks_and_clitics_that_are_words_need_spaces():
    toy = parser(r"""jo x := np : !jo; 's x := s\np : !is; "?" x := q\s : !ask; |!| x := q\s : !cry;""")
    assert explain(toy, "Jo's").suggestion == "Jo 's"
    assert explain(toy, "jo 's?").suggestion == 'jo \'s "?"'
    assert explain(toy, "jo 's!").suggestion == "jo 's !"


def test_a_capital_in_a_lexicon_that_keeps_case():
    toy = parser(":- S, NP", "cats => NP", r"sleep => S\NP")
    found = explain(toy, "Cats sleep.")
    assert "keeps its letter case" in str(found)
    assert toy.derivable(found.suggestion)


def test_quotes_are_needed_even_if_each_word_is_known():
    toy = parser('"hot dog" x := s : !food;', "hot x := a : !hot;", "dog x := n : !dog;")
    assert explain(toy, "hot dog").suggestion == '"hot dog"'


def test_what_is_left_after_retyping_is_explained_too(english):
    assert [each.kind for each in explain(english, "they lands.").reasons] == [
        "punctuation",
        "feature",
        "fragments",
    ]


@pytest.mark.parametrize("sentence", ["", ".", '"', '""', '" "', "?!", "' '", "a" * 5000, "x'),halt(9),('"])
def test_odd_input_gets_a_reason(english, sentence):
    assert 0 < len(str(explain(english, sentence))) < 500


def test_a_spent_budget_is_reported_and_the_parser_survives(english):
    found = ccglog.explain(english, "zork saw the pilot" + " in the city" * 60, budget=0.001)
    assert not found.complete
    assert "zork" in found.messages[0]
    assert "ran out of time" in found.messages[-1]
    assert english.derivable("we land")


def test_derivable_never_loads_the_explainer(python):
    script = (
        "import sys, ccglog; ccglog.Parser(ccglog.load('english')).derivable('us land'); print(*sys.modules)"
    )
    modules = python("-c", script).out
    assert "ccglog.parsing" in modules
    assert "diagnosis" not in modules
