"""Every reader, on files as people save them and on damaged ones. Only `ccglog.Error` may escape.

For a long run, install atheris and start `python tests/test_fuzz.py -max_total_time=600`.
"""

import gc
import re
import sys
import tempfile
import unicodedata
from pathlib import Path
from types import FunctionType

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ccglog
from ccglog.base.files import read_lines, read_source
from ccglog.diagnosis.suites import read_suite
from ccglog.grammar import tokenize
from ccglog.grammar.formats.spf import read_spf_lexicon
from ccglog.grammar.formats.supervision import load_pairs
from ccglog.logic.notations import NOTATIONS
from ccglog.parsing.rules.meta.reader import read_metarules
from ccglog.treebanks import read_treebank
from ccglog.treebanks.marked_trees import read_marked_trees
from ccglog.treebanks.scores import read_scores

LIMITS = ccglog.Limits()


def grammar(path):
    loaded = ccglog.load(path)
    shown = [write(entry.lf) for entry in loaded for write in NOTATIONS.values()]
    return str(loaded), shown, [each.message for each in loaded.warnings if str(each)]


def sentences(path):
    return [tokenize(line) for _, line in read_lines(path)]


def pairs(path):
    return [str(pair) for pair in load_pairs(path)]


def suite(path):
    return [(tokenize(case.sentence), case.starred, case.lf, case.goal) for case in read_suite(path)]


def treebank(path):
    return [(each.tokens, list(map(str, each.supertags))) for each in read_treebank(path)]


def marked_trees(path):
    nodes = read_marked_trees(read_source(path))
    for node in nodes:
        nodes += node.children
    return [(node.label, node.role, node.word) for node in nodes]


SAMPLES = {
    "category": (lambda path: ccglog.category(read_source(path).text), '(s\\^np[agr=?x,!é])//"é a"\n'),
    "lf": (lambda path: ccglog.lf(read_source(path).text), '\\x\\y.!é (&i x) "a b"\n'),
    "sentences": (sentences, 'Zoé sees "São Tomé"\nit rains\n'),
    "ccg": (
        grammar,
        "%ccglog goal s\nZoé n := np[agr=3s] : !zoé; % a name\n"
        '"a b" v := (s\\^np)/*|.| : \\x\\y."f" x y {0.5};\n'
        "(up) np : lf --> s/(s\\np) : \\a\\p.p a;\n",
    ),
    "paper lf": (lambda path: ccglog.lf(read_source(path).text), '\\x y.all z.(é\'(x,z) -> -"a b" y)\n'),
    "paper": (
        grammar,
        "%ccglog goal S\nVP = S\\NP % a name\nnon3s > 1s pl\nfeature m: été\nspelling y+s -> ies\n"
        "paradigm v\n  third ~s := (S\\NP_3s)$ : \\....now' (~' ...)\nfamily iv (v) := VP_été\n"
        "cry := iv (third=cries)\n"
        'Zoé, "a b" := T/(T\\NP[agr=?a,+wh]) : \\p ....p ~\' ... {0.5}\n'
        "v := S{\\NP, /*PP}|AP : \\z {x,y}.f'xyz\n(up) NP : a => S$/(S$\\NP) : \\p.p a;\n",
    ),
    "compiled": (
        grammar,
        '(DEFPARAMETER *CCG-GRAMMAR* \'(((KEY 1) (PHON ZOÉ) (MORPH N) (PARAM 1.0) (SEM (LAM X ("F" X)))\n'
        " (SYN (((BCAT S) (FEATS ((A B)))) (DIR FS) (MODAL ALL) ((BCAT (UP)) (BCONST T) (FEATS NIL)))))\n"
        " ((INSYN ((BCAT N))) (INSEM LF) (OUTSYN ((BCAT S))) (OUTSEM X) (INDEX #:|G1|))))\n",
    ),
    "nltk": (
        grammar,
        ":- S, NP # atoms\nIV :: S\\NP[sg]\nZoé => NP[sg,f] {zoé}\nand => var\\.,var/.,var\n"
        "naps => IV {\\x.(-nap(x) & all y.(y != x))}\n",
    ),
    "thebench": (
        grammar,
        "Zoé Li | n :: np[agr=3s] : zoé % a name\nbit | v :: (s\\np)/'the dust' : \\x\\y.!f _ y <1, 0.5>\n"
        "#p go, iv : go <--> went, s : past go\n#up np : a --> s/(s\\np) : \\a\\p.p a\n",
    ),
    "spf lexicon": (
        lambda path: str(read_spf_lexicon(read_source(path), LIMITS)),
        "são tomé :- NP : sao_tome:c\nbig :- N/N : (lambda $0:<e,t> (big:<e,t> $0))\n",
    ),
    "supervision": (pairs, 'Zoé sees "a b" : \\x.!see "b" !zoé;\nit rains : !rain;\n'),
    "sup": (pairs, '(((ZOÉ NAPS) ("NAP" "ZOÉ"))\n ((IT RAINS) (LAM X X)))\n'),
    "spf": (pairs, "where is tomé\n(lambda $0:e (loc:<e,<e,t>> tome:c $0))\n\nwho\nzoe:p\n"),
    "suite": (suite, '%ccglog goal s\nZoé sees "a b" : \\x.!see x;\n* sees Zoé;\nit rains;\n'),
    "meta": (
        lambda path: len(read_metarules(read_source(path), LIMITS)),
        "% é\nTYPE = B\nOPERANDS = X1/1Y1, Y1/2Z1n\nRESULT = X1/3Z1n\n"
        "VARIATIONS = {>, >x, <}\nx : {/2, /3}\n",
    ),
    "marked trees": (marked_trees, "(S (NP:a Zoé)\n (VP:h (ADV:m often) (V:h naps)))\n"),
    "auto": (
        treebank,
        "ID=1\n(<T S[dcl] 1 2> (<L NP NN NN Zoé NP>) (<L S[dcl]\\NP VB VB naps S[dcl]\\NP>) )\n",
    ),
    "boxer": (
        treebank,
        "ccg(1,\n ba(s:dcl, lx(np, n, t(n, 'Zoé', [lemma:'z'])),\n t(s:dcl\\np, 'naps', [from:4]))).\n",
    ),
    "pmb trees": (treebank, "1\tZoé\tC\tz\t2\tn\tba(s, lx(np, n, * )\tO\n2\tnaps\tE\tn\t0\ts\\np\t* ))\tO\n"),
    "pmb columns": (treebank, "# note\nZoé\tZoé\tz\tC\tnp\tO\t[]\nnaps\tnaps\tn\tE\ts:dcl\\np\tO\t[]\n"),
    "piped": (treebank, "Zoé|NN|NP naps|VB|S[dcl]\\NP\n"),
    "scores": (
        read_scores,
        '{"tokens": ["Zoé"], "supertags": [{"NP": 0.75, "S\\\\NP": 0.25}]}\n'
        '{"words": "a", "categories": ["N"], "head_tags": [-0.5], "head_tags_shape": [1, 1]}\n',
    ),
}

FORMS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "empty lines around": lambda text: f"\n \n{text}\n\n".encode(),
    "no end": lambda text: text.rstrip(";\n").encode(),
}
PASTED = ("category", "lf", "sentences", "ccg", "nltk", "supervision", "suite")


def pasted(text):
    text = re.sub(r'"([^"]*)"', r"“\1”", re.sub(r"\\(?=[axyp][.\\])", "λ", text))
    return re.sub("-->|=>", "→", text).replace("\\^", "\\◇").replace("/*", "/★")


@pytest.mark.parametrize("kind", SAMPLES)
def test_every_saved_form_gives_the_clean_result(kind, write):
    read, text = SAMPLES[kind]
    expected = read(write("file", text))
    assert expected
    for name, save in FORMS.items():
        assert read(write("file", save(text))) == expected, name
    if kind in PASTED:
        assert read(write("file", pasted(text))) == expected


def survive(kind, data, path):
    path.write_bytes(data)
    try:
        SAMPLES[kind][0](path)
    except ccglog.Error as error:
        assert str(error)


TOKEN = re.compile(rb"\w+|.", re.DOTALL)
ODD = st.sampled_from(
    [*"()[]{}<>\"'|\\/;:,.%#*!=-$ \t\n\0λ→“²", "1e999", "9" * 5000, "null", "NIL", "(" * 3000]
)


@pytest.mark.parametrize("kind", SAMPLES)
@settings(max_examples=60)
@given(data=st.data())
def test_only_our_errors_escape(kind, data, tmp_path):
    tokens = TOKEN.findall(SAMPLES[kind][1].encode())
    inserted = st.sampled_from(tokens) | ODD.map(str.encode) | st.binary(max_size=2)
    edits = st.tuples(st.integers(0, len(tokens)), st.integers(0, 4), inserted)
    for start, removed, new in data.draw(st.lists(edits, min_size=1, max_size=3)):
        tokens[start : start + removed] = [new]
    survive(kind, b"".join(tokens), tmp_path / "file")


def fuzz_at_length():
    """The first byte of an input chooses the reader."""
    import atheris

    kinds = list(SAMPLES)
    with tempfile.TemporaryDirectory() as folder:
        corpus, file = Path(folder, "corpus"), Path(folder, "file")
        corpus.mkdir()
        for number, kind in enumerate(kinds):
            survive(kind, SAMPLES[kind][1].encode(), file)  # imports the reader, to be instrumented
            (corpus / kind).write_bytes(bytes([number]) + SAMPLES[kind][1].encode())
        for each in gc.get_objects():
            if type(each) is FunctionType and str(each.__module__).startswith("ccglog"):
                atheris.instrument_func(each)
        atheris.Setup(
            [*sys.argv, str(corpus)], lambda data: survive(kinds[sum(data[:1]) % len(kinds)], data[1:], file)
        )
        atheris.Fuzz()


if __name__ == "__main__":
    fuzz_at_length()
