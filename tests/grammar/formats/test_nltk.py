import pytest

import ccglog
from ccglog.logic.nltk_text import logic_text


def readings(lexicon, sentence, rules=None, goal=None):
    forest = ccglog.Parser(ccglog.loads(lexicon), rules).parse(sentence, goal)
    return sorted(logic_text(reading.lf) for reading in forest.readings())


def entry(line, header=":- S, NP, N\n"):
    return ccglog.loads(header + line).entries[-1]


def problems(text):
    with pytest.raises(ccglog.ReadError) as caught:
        ccglog.loads(text)
    return [(each.place.line, each.place.column, each.message) for each in caught.value.problems]


@pytest.mark.parametrize(
    ("written", "category"),
    [
        (r"S\NP/NP", r"(s\np)/np"),
        (r"S\.NP/,NP", r"(s\^np)/*np"),
        (r"S\\NP", r"s\np"),
        (r"S\_NP", r"s\np"),
        (r"var\.,var/,.var", r"(@x\*@x)/*@x"),
        (r"( S \ NP[sg, third] )", r"s\np[!sg,!third]"),
        (r"(S\◇NP)/×NP/★N", r"((s\^np)/+np)/*n"),
    ],
)
def test_categories(written, category):
    assert entry(f"w => {written}").category == ccglog.category(category)


@pytest.mark.parametrize(
    ("written", "lf"),
    [
        ("see(Ann,bo)", '"see" "Ann" "bo"'),
        (r"\\x.x", "&i"),
        ("f(a,b)", '"f" "a" "b"'),
        (r"\P p.P(p)", r"\f\x.f x"),
        ("(a & b) | -c", '!or (!and "a" "b") (!not "c")'),
        ("a implies b <=> c", '!iff (!imp "a" "b") "c"'),
        ("a != b", '!not (!eq "a" "b")'),
        ("all x.exists y z.R(x,y,z)", r'!all (\x.!exists (\y.!exists (\z."R" x y z)))'),
        ("allow(notary, some_one)", '"allow" "notary" "some_one"'),
        ("λP.∀x.(P(x) → ¬(x ∨ a ∧ b))", r'\p.!all (\x.!imp (p x) (!not (!or x (!and "a" "b"))))'),
    ],
)
def test_semantics(written, lf):
    assert entry(f"w => S {{{written}}}").lf == ccglog.lf(lf)


@pytest.mark.parametrize("arrow", [" => ", "=>", " -> ", "-->", " → ", "\t⇒ "])
def test_arrows(arrow):
    assert entry(f"e-mail{arrow}N  # a comment").word == "e-mail"


def test_the_first_primitive_is_the_goal():
    words = "owls => NP\nhoot => S\\NP\n"
    assert readings(":- S\n:- NP\n" + words, "owls") == []
    assert readings(":- NP, S\n" + words, "owls") == ["owls"]
    assert readings(":- NP, S\n" + words, "owls hoot", goal="S") == ["hoot(owls)"]


def test_a_family_shadows_a_primitive_from_its_line_on():
    grammar = ccglog.loads(":- S, NP, N\nbefore => NP\nNP :: N\nVP :: S\\NP\nafter => NP\nruns => VP/NP")
    assert [str(each.category) for each in grammar] == ["np", "n", r"(s\n)/n"]


def test_words_keep_their_case():
    lexicon = ":- NP\nMay => NP {month}\nmay => NP {hawthorn}\n"
    assert [readings(lexicon, word) for word in ("May", "may", "MAY")] == [["month"], ["hawthorn"], []]


def test_names_that_differ_only_in_case_stay_apart():
    lexicon = ":- S, N, n\na => N[x]\nb => n[x]\nc => N[X]\nruns => S\\N[x]\n"
    assert [bool(readings(lexicon, f"{word} runs")) for word in "abc"] == [True, False, False]
    assert len(ccglog.loads(lexicon).warnings) == 2


AGREEMENT = r"""
:- S, NP
it => NP[sg,third]
you => NP[sg]
rain => NP
falls => S[dcl]\NP[third,sg]
fell => S\NP
"""


@pytest.mark.parametrize("rules", ["app", "nltk"])
def test_an_argument_needs_every_feature_that_is_asked_for(rules):
    sentences = [f"{subject} {verb}" for verb in ("falls", "fell") for subject in ("it", "you", "rain")]
    assert [len(readings(AGREEMENT, each, rules)) for each in sentences] == [1, 0, 0, 1, 1, 1]


def test_a_goal_may_ask_for_a_feature():
    assert readings(AGREEMENT, "it falls", goal="S[dcl]") == ["falls(it)"]
    assert readings(AGREEMENT, "it fell", goal="S[dcl]") == []


def test_a_goal_feature_that_no_entry_has_is_not_met():
    assert readings(AGREEMENT, "it falls", goal="S[q]") == []
    assert readings(AGREEMENT, "it falls", goal="S[?any]") == ["falls(it)"]


def test_both_senses_are_kept():
    lexicon = ":- S, NP\nseals => NP {animals}\nseals => NP {stamps}\ngo => S\\NP {go}"
    assert readings(lexicon, "seals go") == ["go(animals)", "go(stamps)"]


RELATIVES = r"""
:- N, S, NP
song => N {song}
that => (N\N)/(S/NP) {\Q P x.(P(x) & Q(x))}
Jo => NP {jo}
hums => S\NP {hum}
wrote => (S\NP)/NP {write}
sent => ((S\NP)/NP)/NP {send}
"""


def test_direction_counts_inside_an_argument():
    assert readings(RELATIVES, "song that hums") == []


def test_a_constant_composes():
    assert readings(RELATIVES, "song that Jo wrote") == [r"\x.(song(x) & write(x,jo))"]


def test_objects_do_not_swap():
    assert readings(RELATIVES + "it => NP {it}", "Jo sent Jo it", goal="S") == ["send(jo,it,jo)"]


@pytest.mark.parametrize(("shared_argument", "found"), [("NP", True), ("(NP/NP)", False)])
def test_substitution_shares_only_an_atom(shared_argument, found):
    lexicon = f":- S, NP, N\nf => (S/N)/{shared_argument}\ng => N/{shared_argument}\n"
    assert bool(readings(lexicon, "f g", goal=f"S/{shared_argument}")) == found
    assert readings(lexicon, "f g", "basic", goal=f"S/{shared_argument}")


def test_a_comment_may_hold_a_setting():
    assert ccglog.Parser(ccglog.loads(RELATIVES)).rules == "nltk"
    assert ccglog.Parser(ccglog.loads("# %ccglog rules app" + RELATIVES)).rules == "app"


def test_the_text_of_the_grammar_reads_back():
    converted = str(ccglog.loads(AGREEMENT + RELATIVES))
    assert readings(converted, "it falls") == ["falls(it)"]
    assert readings(converted, "rain falls") == readings(converted, "It falls") == []


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        (r"w => S {\x.P(x) & Q(x)}", "x is used outside its binder"),
        ("F :: NP\nw => F[sg]", "F is a family, so these features are ignored"),
        ("F :: NP {a}\nw => F", "a family has no semantics"),
        ("w => S {a} b", "the text after '}' is ignored"),
    ],
)
def test_warnings(line, warning):
    assert warning in ccglog.loads(":- S, NP\n" + line).warnings[0].message


def test_all_mistakes_are_reported_once():
    text = ":- S, NP\na => Np\nb => Np\nF :: S/\nc => F\nd NP\n"
    text += "e => (S/NP\nf => S {g(a}\nh => S {a\ni => var[x]\nj => PP"
    assert problems(text) == [
        (2, 6, "Np is neither a primitive nor a family; did you mean NP?"),
        (4, 8, "expected a category"),
        (6, 1, "expected 'word => category' or 'Family :: category'"),
        (7, 11, "expected ')'"),
        (8, 12, "expected ')'"),
        (9, 10, "expected '}' after the semantics"),
        (10, 6, "var cannot have features"),
        (11, 6, "PP is neither a primitive nor a family; add it to the ':-' line"),
    ]


def test_missing_primitives_are_one_mistake():
    assert problems("a => NP\nb => S\\NP\n") == [
        (1, 1, "expected the primitive categories first, as in ':- S, NP, N'")
    ]


def test_the_format_is_told_by_content(write):
    assert ccglog.load(write("a.ccg", "# w x := np : !w;\n:- S\nw => S")).entries[0].quoted
    assert not ccglog.load(write("a.lex", "% :- S\n% w => S\nw x := s : !w;")).entries[0].quoted


def test_every_public_lexicon_loads(shared):
    files = [path for path in (shared / "nltk/lexicons").iterdir() if path.suffix in (".lex", ".ccg")]
    assert files
    for path in files:
        assert len(ccglog.load(path)) == path.read_text(encoding="utf-8").count(" => ")
