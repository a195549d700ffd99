import pytest

import ccglog

NP = "((BCAT NP) (FEATS NIL))"


def compiled(*entries):
    return "; made by hand\n#| a (block |#\n(defparameter *ccg-grammar* '(\n" + "\n".join(entries) + "))"


def word(phon="W", syn=NP, sem='"W"', more=""):
    return f"((KEY 7) (SEM {sem}) (MORPH N) (PHON {phon}) (SYN {syn}) {more})"


def entry(**fields):
    return ccglog.loads(compiled(word(**fields))).entries[0]


@pytest.mark.parametrize(
    ("phon", "text", "quoted"),
    [
        ("CAT", "cat", False),
        ("42", "42", False),
        ('"New \\"York"', 'New "York', True),
        ("|a(b|", "a(b", False),
        ("(QUOTE S)", "'s", False),
        ("'S", "'s", False),
    ],
)
def test_words(phon, text, quoted):
    assert (entry(phon=phon).word, entry(phon=phon).quoted) == (text, quoted)


@pytest.mark.parametrize(
    ("syn", "category"),
    [
        ("((BCAT NP) (FEATS ((AGR 3S) (CASE ?C))))", "np[agr=3s,case=?c]"),
        ("((BCAT (THE BUCKET)) (BCONST T) (FEATS NIL))", '"the bucket"'),
        ("((BCAT (UP)) (FEATS ((BCONST T))))", '"up"'),
        (f"({NP} (DIR FS) (MODAL ALL) {NP})", "np/np"),
        (f"(({NP} (DIR BS) (MODAL HARMONIC) {NP}) (DIR FS) (MODAL CROSS) {NP})", r"(np\^np)/+np"),
        (f"({NP} (DIR BS) (MODAL STAR) {NP})", r"np\*np"),
        (f"({NP} (DIR BS) (MODAL STAR) (LEX T) {NP})", r"np\\np"),
        ("(NIL (BCAT @X) NIL)", "@x"),
    ],
)
def test_categories(syn, category):
    assert entry(syn=syn).category == ccglog.category(category)


@pytest.mark.parametrize(
    ("sem", "lf"),
    [
        ('(LAM X (LAM Y (("F" X) Y)))', r"\x\y.!f x y"),
        ("((LAM X X) X)", r"(\y.y) x"),
        ("3", "3"),
        ("&I", "&i"),
    ],
)
def test_lfs(sem, lf):
    assert entry(sem=sem).lf == ccglog.lf(lf)


def test_weights():
    assert [entry(more=more).weight for more in ("", "(PARAM -2.5)", "(PARAM 1.5d-1)")] == [1.0, -2.5, 0.15]


@pytest.mark.parametrize("index", ["#:_G2_123", "#:|_G2_123|"])
def test_rules(index):
    rule = f"((KEY 1) (INSYN {NP}) (INSEM LF) (OUTSYN {NP}) (OUTSEM (LAM X X)) (INDEX {index}) (PARAM 2))"
    assert str(ccglog.loads(compiled(rule))) == "(_g2_123) np : lf --> np : \\x.x {2.0};\n"


def test_lisp_is_never_run(tmp_path):
    with pytest.raises(ccglog.Error):
        ccglog.loads(compiled(f'#.(open "{tmp_path}/made" :direction :output)'))
    assert not list(tmp_path.iterdir())


def test_all_mistakes_come_in_one_run():
    text = compiled(
        "((PHON A))", word(), word(more="(PARAM X)"), word(syn=f"({NP} (DIR UP) (MODAL ALL) {NP})")
    )
    with pytest.raises(ccglog.ReadError) as caught:
        ccglog.loads(text)
    assert [(each.place.line, each.message) for each in caught.value.problems] == [
        (4, "expected (SYN ...) in this entry"),
        (6, "expected a number after PARAM"),
        (7, "expected (DIR FS|BS) and (MODAL ALL|HARMONIC|CROSS|STAR)"),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (compiled(word())[:-30], ":4:.* the file ends before this is closed"),
        (compiled(word()) + "\n)", ":5:1: this '\\)' closes nothing"),
        (compiled(word(sem='"W')), ':4:15: this " is never closed'),
        ("(DEFPARAMETER *CCG-GRAMMAR* 3)", "expected one form"),
        (compiled(), "the grammar has no entries"),
    ],
)
def test_broken_files(text, message):
    with pytest.raises(ccglog.Error, match=message):
        ccglog.loads(text)


@pytest.mark.parametrize("name", ["balbus/wall", "bucky/bucky", "corner/corner", "double-slash/g", "g1/g1"])
def test_a_compiled_grammar_equals_its_source(shared, name):
    def entries(suffix):
        grammar = ccglog.load(shared / "ccglab/grammars" / f"{name}{suffix}")
        return [(each.word.lower(), each.category, each.lf) for each in grammar.entries]

    assert entries(".ccg.lisp") == entries(".ccg")
