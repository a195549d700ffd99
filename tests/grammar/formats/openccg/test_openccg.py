"""OpenCCG's XML, on a small grammar that uses most of the format."""

import pickle
import shutil
from pathlib import Path

import pytest

import ccglog

HARBOUR = Path(__file__).with_name("harbour")


@pytest.fixture(scope="module", params=["xml", "converted"])
def parser(request):
    grammar = ccglog.load(HARBOUR / "grammar.xml")
    return ccglog.Parser(grammar if request.param == "xml" else ccglog.loads(ccglog.dumps(grammar, "paper")))


@pytest.fixture
def edited(tmp_path):
    def edit(file, old, new):
        shutil.copytree(HARBOUR, tmp_path, dirs_exist_ok=True)
        text = (tmp_path / file).read_text()
        assert old in text
        (tmp_path / file).write_text(text.replace(old, new, 1))
        return tmp_path / "grammar.xml"

    return edit


def meanings(parser, sentence, goal="s"):
    return sorted(str(reading.predications) for reading in parser.parse(sentence, goal).readings())


def test_predications_are_spelt_as_openccg_spells_them(parser):
    (reading,) = parser.parse("the old tug sails").readings()
    assert reading.predications == [
        "@w1(old)",
        "@w2:vessel(<Mod>w1)",
        "@w2:vessel(<det>the)",
        "@w2:vessel(tug)",
        "@w3:event(<Actor>w2:vessel)",
        "@w3:event(<tense>pres)",
        "@w3:event(sail)",
    ]
    record = ccglog.report(parser.parse("the old tug sails")).to_json()
    assert record["readings"][0]["predications"] == reading.predications
    assert str(reading.predications) in str(ccglog.report(reading))


@pytest.mark.parametrize(
    ("sentence", "meaning"),
    [
        ("logs drift", "@w1:event(float ^ <tense>pres ^ <Actor>(w0:timber ^ log ^ <det>nil))"),
        ("Ada paints", "@w1:event(paint ^ <tense>pres ^ <Actor>(w0:person ^ Ada))"),
        ("12 tugs sail", "@w2:event(sail ^ <tense>pres ^ <Actor>(w1:vessel ^ tug ^ <Count>(w0 ^ 12)))"),
        (
            "a tug:G-here sails",
            "@w2:event(sail ^ <tense>pres ^ <Actor>(w1:vessel ^ tug ^ <det>a ^ <pointed>+))",
        ),
        (
            "Ada paints and Bo tows logs",
            "@w2(and ^ <First>(w1:event ^ paint ^ <tense>pres ^ <Actor>(w0:person ^ Ada)) ^ "
            "<Next>(w4:event ^ tow ^ <tense>pres ^ <Actor>(w3:person ^ Bo) ^ "
            "<Patient>(w5:timber ^ log ^ <det>nil)))",
        ),
    ],
)
def test_meaning(parser, sentence, meaning):
    assert meaning in meanings(parser, sentence)


@pytest.mark.parametrize(
    "sentence",
    [
        "the old tug sail",  # number passes through inheritsFrom and a shared structure
        "a tugs sail",
        "tug sails",
        "Ada sails",  # sorts
        "logs tow Ada",
        "Ada tows",  # an excluded entry
        "Ada sells logs from Bo",  # a feature that is the word's own predicate
        "ada paints",  # letter case
        "1e3 tugs sail",
        "Ada sails and paints",
    ],
)
def test_no_parse(parser, sentence):
    assert not parser.derivable(sentence, "s")


def test_a_dollar_shares_its_arguments(parser):
    shared = [
        each for each in meanings(parser, "Ada paints and Bo tows logs") if each.count("<Patient>") == 2
    ]
    assert len(shared) == 1
    assert shared[0].count("w5:timber") == 2


def test_a_set_is_taken_in_any_order(parser):
    (one,), (other,) = (
        parser.parse(f"Ada sells {rest}", "s").readings() for rest in ("logs to Bo", "to Bo logs")
    )
    assert one.lf == other.lf
    assert one.predications != other.predications


def test_sorts_narrow_to_their_common_subtype(parser):
    (reading,) = parser.parse("sails and paints", "s\\np").readings()
    assert "@w0:event(<Actor>x1:vessel)" in reading.predications


def test_derivations_that_say_the_same_are_one_reading(parser):
    forest = parser.parse("Ada tows the old barge", "s")
    (reading,) = forest.readings()
    assert reading.count == forest.count > 2
    for derivation in forest.derivations():
        assert parser.grammar.lf(ccglog.normalize(derivation.unreduced_lf)) == reading.lf


def test_rules_can_be_chosen(parser):
    assert parser.derivable("Ada tows", "s/np")
    assert not ccglog.Parser(parser.grammar, "app").derivable("Ada tows", "s/np")


def test_pickling(parser):
    derivation = next(parser.parse("logs drift").derivations())
    assert pickle.loads(pickle.dumps(derivation)).predications == derivation.predications
    assert ccglog.Parser(pickle.loads(pickle.dumps(parser.grammar))).derivable("logs drift")


def test_converting_changes_nothing(tmp_path):
    text = ccglog.dumps(ccglog.load(HARBOUR), "paper")
    again = ccglog.loads(text)
    assert not ccglog.save(ccglog.load(HARBOUR), tmp_path / "harbour.ccg")
    assert [each.category for each in again.entries] == [
        each.category for each in ccglog.load(HARBOUR).entries
    ]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("grammar.xml", "morph.xml", "gone.xml", r"grammar.xml:4: there is no file .*gone.xml"),
        ("grammar.xml", "morph.xml", "https://example.org/m.xml", r"grammar.xml:4: .* is not fetched"),
        ("grammar.xml", '<rules file="rules.xml"/>', "", r"grammar.xml:2: the grammar needs .*<rules"),
        ("grammar.xml", "morph.xml", "types.xml", r"types.xml:2: unknown element <types>; expected <morph>"),
        ("lexicon.xml", "<fs ", "<odd/><fs ", r"lexicon.xml:5: unknown element <odd> in <atomcat>"),
        ("rules.xml", "<application", "<wrapping", r"rules.xml:3: unknown element <wrapping>"),
        ("rules.xml", '"forward"', '"up"', r"rules.xml:3: the dir of a rule is forward or backward"),
        ("morph.xml", 'word="Bo" ', "", r"morph.xml:4: <entry> needs the attribute 'word'"),
        ("morph.xml", "</morph>", "", r"morph.xml:\d+:\d+: this is not well-formed XML"),
        (
            "morph.xml",
            "<morph",
            '<!DOCTYPE m [<!ENTITY a "b">]><morph',
            r"morph.xml:2: the entity 'a' is not read",
        ),
        ("morph.xml", "<morph", '<!DOCTYPE m [<!ENTITY a SYSTEM "types.xml">]><morph', r"the entity 'a'"),
        ("morph.xml", "</morph>", "<a>" * 300, r"nested more than 200 deep"),
        (
            "types.xml",
            'name="thing"',
            'name="thing" parents="vessel"',
            r"types.xml:\d: the hierarchy has a cycle",
        ),
    ],
)
def test_mistakes_are_named_with_their_lines(edited, file, old, new, message):
    with pytest.raises(ccglog.Error, match=message):
        ccglog.load(edited(file, old, new))


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("grammar.xml", "</gr", '<LF-to-XML><transform file="a.xsl"/></LF-to-XML></gr', "XSLT is never run"),
        ("grammar.xml", "</gr", '<tokenizer classname="my.Tokenizer"/></gr', "my.Tokenizer was skipped"),
        ("morph.xml", "@pl @pres", "@pl @past", "there is no macro @past"),
        ("lexicon.xml", '<nomvar name="M"/>', '<prop name="m"/>', "the family 'Adjective' is left out"),
        ("types.xml", '"agent afloat"', '"agent afloat boat"', "the type 'boat' is not declared"),
    ],
)
def test_what_is_skipped_is_said(edited, file, old, new, message):
    (warning,) = ccglog.load(edited(file, old, new)).warnings
    assert message in warning.message
    assert warning.place.file.endswith(file)


def test_a_misplaced_element_is_left_out(edited):
    grammar = ccglog.load(edited("lexicon.xml", "<fs ", '<feat attr="num" val="pl"/><fs '))
    assert [str(each.place) + each.message for each in grammar.warnings] == [
        f"{grammar.files[0]}:5<feat> does not belong in <atomcat>, and is left out"
    ]
    assert ccglog.Parser(grammar).derivable("Ada paints")


def test_a_testbed(edited):
    results = ccglog.run_suite(HARBOUR)
    assert len(results) == 5
    assert all(results)
    assert "as the testbed says" in results[-1].messages[0]
    wrong = ccglog.run_suite(edited("testbed.xml", '"2"', '"3"'))[2]
    assert (wrong.passed, wrong.case.place.line, wrong.messages[0]) == (False, 5, "it has 2 readings, not 3")
    with pytest.raises(ccglog.Error, match=r"testbed\.xml:3: numOfParses is a number"):
        ccglog.run_suite(edited("testbed.xml", '"1"', '"one"'))


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("the old tug sail", "the feature num clashes"),
        ("logs tow Ada", "the sorts clash: 'logs'"),
        ("tug sails", "(bare) cannot take"),
        ("Ada sales", "did you mean 'sails'"),
    ],
)
def test_why_not(parser, sentence, reason):
    assert reason in ccglog.explain(parser, sentence, "s").messages[0]


def test_a_meaning_can_be_expected(parser):
    meaning = "@e:event(paint ^ <tense>pres ^ <Actor>(x:person ^ {}))"
    assert ccglog.verify(parser, "Ada paints", "s", expect=meaning.format("Ada"), unique=True)
    assert not ccglog.verify(parser, "Ada paints", "s", expect=meaning.format("Bo"))


def test_training_prefers_the_given_meaning(parser):
    sentence = "Ada paints and Bo tows logs"
    for reading in parser.parse(sentence, "s").readings():
        trained = ccglog.train(parser, [(sentence, str(reading.predications))]).grammar
        assert ccglog.rank(trained, sentence).lfs[0].lf == reading.lf


def test_check(parser):
    assert ccglog.check(parser)


def test_limits():
    with pytest.raises(ccglog.LimitError, match="--max-entries"):
        ccglog.load(HARBOUR, ccglog.Limits(entries=10))
    with pytest.raises(ccglog.LimitError, match=r"lexicon\.xml.*--max-file-size"):
        ccglog.load(HARBOUR, ccglog.Limits(file_size=1000))


def test_what_is_not_a_whole_grammar():
    with pytest.raises(ccglog.Error, match=r"give its grammar\.xml"):
        ccglog.load(HARBOUR / "lexicon.xml")
    with pytest.raises(ccglog.Error, match="give the path"):
        ccglog.loads((HARBOUR / "grammar.xml").read_text())
    with pytest.raises(ccglog.Error, match=r"DotCCG.*ccg2xml"):
        ccglog.loads(
            "# Boats\nfeature { num<2>: sg pl; }\nword tug:N;\nfamily N {\n  entry: n<2>[X]: X(*);\n}\n"
        )


def test_the_workbench_opens_it_converted():
    pytest.importorskip("flask")
    from ccglog.workbench.app import create_app
    from ccglog.workbench.session import Session

    client = create_app(Session(str(HARBOUR / "grammar.xml"), ccglog.Limits())).test_client()
    document = client.post("/api/start", json={}).json["first"]
    opened = client.post("/api/open", json={"document": document}).json
    assert opened["examples"] and not opened["writable"]
    query = {"document": document, "grammar": opened["text"], "sentence": "the old tug sails"}
    assert len(client.post("/api/parse", json=query).json["readings"]) == 1
