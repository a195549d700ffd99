"""Tells what kind of file some text is. Its name says little: three kinds of file end in `.ccg`."""

from __future__ import annotations

import re
from itertools import islice

from ccglog.base.errors import Error
from ccglog.base.files import Source
from ccglog.base.names import BARRED, STRING

NLTK_ARROW = r"[-=–—]{1,9}>|[→⇒⟶⟹]"

_LISP_COMMENTS = re.compile(r"(?:\s+|;[^\n]*|#\|.*?\|#)*", re.DOTALL)
_DEFPARAMETER = re.compile(r"\(\s*defparameter\s", re.IGNORECASE)
# The patterns below are for one line, and are compiled only if a file gets that far.
_CCG_STATEMENT = r"[^\n#]*(?::=|⊢)|[ \t]*\([^\s()]+\)[^\n:]*:[^\n]*(?:-->|→)"
_MISTYPED_ENTRY = r"[ \t]*\w+ \w+(?: *[=:] *[\w(]| [\w(]+[/\\])[^\n:]*:[^\n]*[!\\]"
_DECLARATION = r"[ \t]*(?:\w+ > \w|[A-Z]\w* = [A-Z(]|feature \w+:)"
_NLTK_PRIMITIVES = r"[ \t]*:-[\w, \t]*(?:[#;]|$)"
_NLTK_DEFINITION = rf"[ \t]*[^\s%#;]{{1,200}}?[ \t]*(?:::|{NLTK_ARROW})[ \t(]*[^\W\d][^\n:;]*$"
_SPF_ENTRY = r"\s*\S.{0,300}?:-\s*\(*[A-Za-z][\w()\[\]/\\|=+,-]*\s*(?:$|:(?!=)|//)"
_THEBENCH_STATEMENT = r".*\|\s*(?:\w[\w+-]*|'[^']*')\s*::|\s*#\S+ [^:]*:.*-->.*:"
_DOTCCG = r"(?m)^[ \t]*(?:(?:feature|rule|testbed)\s*\{|(?:family|word|def)[ \t]+[^\n{}]{1,200}\s*\{)"
# These can hold a whole grammar, and are still the wrong kind of file.
_DOCUMENT = r"\{|<[?!]|<html"
_OTHER_KINDS = (
    (r"\{\\rtf", "a rich text document"),
    (r"<[?!a-zA-Z]", "XML or HTML"),
    (r"ID=|\(<[TL] ", "a treebank"),
    (r"\{\s*\"|\[\s*[\[{\"]", "JSON"),
    (r"ccg\(\d|:- *op\(601", "a treebank"),
    (r":-|[^\n]*::[^;]{0,500}==>", "a rule file, for --rule-file"),
    (r"\(\s*\(\s*\(|[^\n:=]* : [^:=]*;", "training data"),
)


def is_compiled(source: Source) -> bool:
    comments = _LISP_COMMENTS.match(source.text)
    return _DEFPARAMETER.match(source.text, comments.end() if comments else 0) is not None


def is_openccg(source: Source) -> bool:
    """Whether it is the XML of an OpenCCG grammar, or of a part of one."""
    roots = "grammar|ccg-lexicon|morph|rules|types|regression|dictionary"
    return (
        source.text.lstrip()[:1] == "<"
        and re.search(rf"<(?:{roots})[\s>/]", source.text[:100_000]) is not None
    )


def refuse_openccg_text(source: Source) -> None:
    if is_openccg(source):
        raise Error(f"{source.name}: an OpenCCG grammar is several files; give the path of its grammar.xml")
    if (
        "{" in source.text
        and ":=" not in (text := re.sub("#.*", "", source.text[:200_000]))
        and re.search(_DOTCCG, text)
    ):
        advice = "compile it with OpenCCG's ccg2xml, and give the grammar.xml that it writes"
        raise Error(f"{source.name}: this is a DotCCG source; {advice}")


def is_spf_lexicon(source: Source) -> bool:
    """Whether most of the first lines are `words :- category`, or all the lines are SPF's comments."""
    if ":-" not in source.text and not source.text.lstrip().startswith("//"):
        return False
    lines = [found[0] for found in islice(re.finditer(r"(?m)^(?![ \t]*//).*\S", source.text), 20)]
    entries = sum(1 for line in lines if ":=" not in line and re.match(_SPF_ENTRY, line[:1000]))
    return entries * 2 >= len(lines) and not any(re.match(_NLTK_PRIMITIVES, line) for line in lines)


def is_thebench(source: Source) -> bool:
    """Whether most of the first lines are `word | tag :: ...` or `#name ... -->`."""
    if "::" not in source.text and "-->" not in source.text:
        return False
    lines = [found[0] for found in islice(re.finditer(r"(?m)^(?![ \t]*%).*\S", source.text), 20)]
    statements = sum(1 for line in lines if ":=" not in line and re.match(_THEBENCH_STATEMENT, line[:1000]))
    return statements * 2 >= max(len(lines), 1)


def is_paper(source: Source) -> bool:
    """Whether most entries have no tag. In a file of CCGlab's, all have one."""
    first = re.search(r"^[^%\n]*?(?::=|⊢)", source.text, re.MULTILINE)
    text = source.text[: (first.end() if first else 0) + 20_000]
    if ":-" in text and is_nltk(source):
        return False
    text = re.sub(rf"{STRING}|{BARRED}|(%[^\n]*)", lambda found: "" if found[1] else "x", text)
    entries = len(re.findall(r":\s*=", text))
    tagged = len(re.findall(r"(?:^|;)[^\S\n]*[^\s,;]+\s+[^\s,;]+\s*:\s*=", text, re.MULTILINE))
    if entries == tagged and ";" in text and "⊢" not in text:
        return False
    untagged = len(re.findall(r"(?:^|[;,])[^\S\n]*[^\s;]+?[^\S\n]*(?::\s*=|⊢)", text, re.MULTILINE))
    declared = len(re.findall(r"^[^\S\n]*(?:(?:family|paradigm) \w+|\w+ ~\S* *:=)", text, re.MULTILINE))
    if not entries + untagged:  # only rules, perhaps
        return re.search(r"^[ \t]*\([^\s()]+\)[^\n;!]*(?:⇒|=>)", text, re.MULTILINE) is not None
    signs = re.search("[′∀∃∧⊢]", text) is not None and "!" not in text
    return 2 * (untagged + declared) + signs > entries


def is_nltk(source: Source) -> bool:
    """Whether primitives are declared before any `.ccg` statement, or else only NLTK's arrows are used."""
    if ":-" not in source.text and ":=" in source.text:
        return False
    first = _first_line(source, f"({_NLTK_PRIMITIVES})|{_CCG_STATEMENT}")
    return bool(first[1] is not None if first else _first_line(source, _NLTK_DEFINITION))


def refuse_other_kinds(source: Source) -> None:
    """Raises one line in place of a flood, if text that failed to read was never meant as a grammar."""
    if is_compiled(source) or is_spf_lexicon(source) or is_thebench(source):
        return
    lines = [line for line in source.text[:100_000].split("\n") if line.strip()[:1] not in ("", "%", "#")]
    start = "\n".join(lines[:20]).lstrip()
    statement = re.compile(
        f"{_CCG_STATEMENT}|{_MISTYPED_ENTRY}|{_DECLARATION}|{_NLTK_PRIMITIVES}|{_NLTK_DEFINITION}"
    )
    statements = sum(1 for line in lines if statement.match(line))
    kind = next((kind for pattern, kind in _OTHER_KINDS if re.match(pattern, start)), "")
    if statements * 20 > len(lines) and not re.match(_DOCUMENT, start):
        return
    hint = f"it looks like {kind}" if kind else "expected entries such as 'word := category : lf'"
    raise Error(f"{source.name}: this is not a grammar: {hint}")


def _first_line(source: Source, pattern: str) -> re.Match[str] | None:
    return re.search(f"^(?![ \t]*%)(?:{pattern})", source.text, re.MULTILINE)
