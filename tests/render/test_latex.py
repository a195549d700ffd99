import re
import shutil
import subprocess

import pytest

import ccglog
from ccglog.render.latex_text import with_fonts

CORE = {"mathit", "mathrm", "mathbf", "mbox", "lambda", "diamond", "star"}
# What a small TeX may lack. Without Latin Modern, pdfLaTeX sets bitmaps whose text cannot be read back.
NEEDS = {
    "pdflatex": ["article.cls", "iftex.sty", "t1enc.def", "lmodern.sty", "lmr10.pfb", "ec-lmr10.tfm"],
    "xelatex": ["article.cls", "iftex.sty", "fontspec.sty", "lmroman10-regular.otf"],
}


def skip_without(programs, files):
    for program in [*programs, "kpsewhich"]:
        if not shutil.which(program):
            pytest.skip(f"there is no {program}")
    for file in files:
        if subprocess.run(["kpsewhich", file], capture_output=True).returncode:
            pytest.skip(f"TeX has no {file}")


@pytest.fixture
def typeset(tmp_path):
    """Compiles a document, and returns the text of each page."""

    def run(document, engine="pdflatex"):
        skip_without([engine, "pdftotext"], NEEDS[engine])
        (tmp_path / "paper.tex").write_text(document, encoding="utf-8")
        command = [engine, "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120)
        log = (tmp_path / "paper.log").read_text(errors="replace")
        if "No font was found" in log:
            pytest.skip("there is no font for this script")
        assert done.returncode == 0 and "Missing character" not in log, log[-2000:]
        return (
            subprocess.check_output(["pdftotext", "paper.pdf", "-"], cwd=tmp_path).decode().split("\f")[:-1]
        )

    return run


def test_subscripts_modalities_and_primes():
    assert (
        ccglog.to_latex(ccglog.category(r"(s\*np[agr=3s,case=nom])/^n/+n"))
        == r"$((\mathit{S}\backslash _{\star}\mathit{NP}_{\mathrm{3s,nom}})"
        r"/_{\diamond}\mathit{N})/_{\times}\mathit{N}$"
    )
    assert ccglog.to_latex(ccglog.lf(r"\x.!like x")) == r"$\lambda x.\mathit{like}'\,x$"


def test_the_document_compiles_and_words_stay_text(typeset, forests, english):
    shown = [forests["long"], forests["turkish"], forests["awkward"], english.parse(r"\end{document} 50%")]
    long, turkish, awkward, failed = typeset(ccglog.to_latex(shown, limit=1, lfs="all"))
    assert all(word in long for word in forests["long"].sentence.split())
    assert "kitabı" in turkish and "gördü" in turkish
    assert "<script>&_#" in awkward and r"[a]--b*\{}%" in awkward
    assert r"unknown word: \end{document}" in failed


def test_other_scripts_compile_with_xelatex(typeset, forests):
    mixed = ccglog.Parser(ccglog.loads("ספר x := s/s : !ספר; читает x := s : !ʔəŋ;")).parse("ספר читает")
    document = ccglog.to_latex([forests["japanese"], forests["turkish"], mixed], limit=1)
    assert document.startswith("% !TeX program = xelatex")
    assert "コンピューター" in typeset(document, "xelatex")[0]


def test_pdflatex_has_every_letter_that_is_left_to_it(typeset):
    letters = [
        chr(code) for code in range(0x21, 0x2100) if not with_fonts(chr(code))[1] and chr(code).isprintable()
    ]
    grammar = ccglog.Grammar()
    grammar.add("".join(letters), "s", "!a")
    assert len(letters) > 300
    assert len(typeset(ccglog.to_latex(ccglog.Parser(grammar).parse(["".join(letters)])))) == 1


def test_a_bare_derivation_needs_no_package(typeset, forests):
    bare = ccglog.to_latex([forests["long"], forests["awkward"]], bare=True, limit=1, width=34)
    text = "".join(typeset(f"\\documentclass{{article}}\\begin{{document}}\n{bare}\n\\end{{document}}"))
    assert all(word in text for word in forests["long"].sentence.split())


def test_a_derivation_wider_than_tex_can_measure_is_split(typeset):
    word = "w" * 30
    parser = ccglog.Parser(ccglog.loads(rf"{word} x := s/*s : \p.!f p; b x := s : !b;"))
    (text,) = typeset(ccglog.to_latex(parser.parse(f"{word} " * 90 + "b")))
    assert text.count(word) >= 90 and "(1)" in text


@pytest.mark.parametrize(
    ("style", "macros"),
    [
        ("ccg", {"deriv", "uline", "mc", "bs", "fapply", "bapply", "fcomp", "comb"}),
        (
            "ccg-latex",
            {"cgex", "hrulefill", "cgline", "cgfa", "cgba", "cgfc", "mc", "cgf", "cgs", "so", "blf"}
            | {"fs", "bs", "fds", "bstars"},
        ),
    ],
)
def test_each_style_uses_its_own_package(english, style, macros):
    forest = english.parse("the flight that United diverted landed")
    assert (
        set(re.findall(r"(?<!\\)\\([a-z]+)", ccglog.to_latex(forest, style=style, bare=True))) - CORE
        == macros
    )
    assert re.findall(r"\\usepackage\{(ccg.*)\}", ccglog.to_latex(forest, style=style)) == [style]


@pytest.mark.parametrize("style", ["ccg", "ccg-latex"])
def test_each_style_compiles_where_its_package_is_installed(typeset, forests, style):
    skip_without([], [f"{style}.sty"])
    assert len(typeset(ccglog.to_latex([forests["long"], forests["awkward"]], style=style, limit=1))) == 2
