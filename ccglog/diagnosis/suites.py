"""Regression suites: `words : lf ;` must have that reading, `words ;` must parse, `* words ;` must not.

`words <=> words ;` must mean the same, and in `words && words => words ;` the last must follow.
In `words && words :: lf ;` those must be all the sentences that have the LF.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from pathlib import Path

from ccglog.base import names
from ccglog.base.errors import MOST_PROBLEMS, Error, Place, Problem, ReadError
from ccglog.base.files import FilePath, Source, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.base.wording import counted
from ccglog.diagnosis.caching import varied
from ccglog.diagnosis.exactly import differences
from ccglog.diagnosis.expectation import lfs_of, likely_notation, mismatch_lines, nearest
from ccglog.diagnosis.failures.explanation import explain
from ccglog.diagnosis.inference.comparing import Paraphrase, compare
from ccglog.diagnosis.inference.entailment import Entailment, entail
from ccglog.diagnosis.inference.theories import levels_for
from ccglog.diagnosis.wording import listed
from ccglog.grammar import Setting, Token, given_category, notation
from ccglog.grammar.category import Category
from ccglog.grammar.formats.given import GrammarLike
from ccglog.grammar.formats.statements import read_settings, split_statements
from ccglog.logic import Term
from ccglog.logic.equivalence.comparison import FIRST_ORDER, Equivalence
from ccglog.logic.equivalence.logic import Connectives
from ccglog.logic.reading import read_any_lf
from ccglog.parsing.forest import Forest
from ccglog.parsing.parser import Goal, Parser, parser_of

_FEW_PROBLEMS = 5
_WORDS = re.compile(rf"(\*\s*)?((?:{names.STRING}|[^:])*)")
_STRING = re.compile(names.STRING)
_RELATION = re.compile(rf"{names.STRING}|(?<!\S)(<=>|⇔|=>|⇒|⊨|&&)(?!\S)")
_SAME, _AND = ("<=>", "⇔"), "&&"
# A later line with a star at its start, or with a colon after the first colon.
_NEXT_TEST = re.compile(r"(\n)[ \t]*\*|:[^:]*?(\n)[^\n:]*:")


@dataclass(frozen=True)
class Case:
    """One test. `goal` and `rules` are the last `%ccglog` lines of those names above it."""

    place: Place
    sentence: str
    lf: Term | None
    starred: bool
    goal: Category | None = None
    rules: Setting | None = None
    related: tuple[str, ...] = ()
    """The sentences of a test that relates several. They are `equivalent`, or else the last follows."""
    equivalent: bool = False
    goal_text: str = ""
    exactly: tuple[str, ...] | None = None
    """All the sentences of `lf`, up to `max_words`, if the test lists them. `sentence` is the first."""
    max_words: int | None = None
    readings: int | None = None
    """How many the sentence must have, if it is from a testbed. That may say that it is `known_to_fail`."""
    known_to_fail: bool = False

    def __str__(self) -> str:
        if self.exactly is not None:
            return f"{' && '.join(self.exactly)} :: {self.lf}".lstrip()
        return f"{'* ' * self.starred}{self.sentence}"


@dataclass(frozen=True)
class Result:
    """How a test went. `messages` say why it failed, or why passing may mean little."""

    case: Case
    passed: bool
    messages: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.passed

    def to_json(self) -> dict[str, object]:
        """The record of `ccglog test`."""
        record = {"sentence": self.case.sentence, "line": self.case.place.line, "starred": self.case.starred}
        if self.case.exactly is not None:
            record["exactly"] = list(self.case.exactly)
        return {**record, "passed": self.passed, **({} if self else {"why": list(self.messages)})}


def read_suite(path: FilePath, limits: Limits = DEFAULT_LIMITS, prefer: str = "ccg") -> list[Case]:
    if str(path).lower().endswith(".xml"):
        return _read_testbed(path, limits)
    source = read_source(path, limits)
    settings = read_settings(source)[::-1]
    cases: list[Case] = []
    problems: list[Problem] = []
    blank = Case(Place(source.name), "", None, False)
    for offset, text in split_statements(source):
        try:
            while settings and (settings[-1].place or blank.place).line < source.place(offset).line:
                blank = _under(settings.pop(), blank, limits)
            cases.append(_case(source, text, offset, blank, limits, prefer))
        except ReadError as error:
            problems += error.problems
            if len(problems) > MOST_PROBLEMS:
                break
    # Prose splits at its semicolons into tests that only have to parse, so those say nothing.
    if len(problems) > _FEW_PROBLEMS and not any(case.lf or case.starred or case.related for case in cases):
        raise Error(f"{problems[0].place}: this is not a suite: expected 'words : lf ;'")
    if problems:
        raise ReadError(problems)
    if not cases:
        raise Error(f"{source.name}: the suite has no tests")
    return cases


def _read_testbed(path: FilePath, limits: Limits) -> list[Case]:
    from ccglog.grammar.formats.openccg.elements import xml_source
    from ccglog.grammar.formats.openccg.testbed import read_testbed

    return [
        Case(place, sentence, None, not count, readings=count, known_to_fail=known)
        for place, sentence, count, known in read_testbed(xml_source(str(path), limits))
    ]


def _under(setting: Setting, blank: Case, limits: Limits) -> Case:
    if setting.name == "rules":
        return replace(blank, rules=setting)
    message = f"a suite has the settings goal, rules and max-words, not '{setting.name}'"
    if setting.name == "max-words":
        if re.fullmatch(r"[1-9][0-9]{0,5}|none", setting.value):
            return replace(blank, max_words=None if setting.value == "none" else int(setting.value))
        message = "max-words is a number above 0, or none"
    if setting.name == "goal":
        try:
            return replace(blank, goal=_goal(setting.value, limits), goal_text=setting.value)
        except ReadError as error:
            message = f"cannot read the goal: {error.problems[0].message}"
    raise ReadError([Problem(setting.place or blank.place, message)])


def _goal(text: str, limits: Limits) -> Category:
    """The goal with no grammar's declarations. The grammar under test reads the text again."""
    try:
        return notation.category(text, limits)
    except ReadError as error:
        from ccglog.grammar.paper.signature import Signature

        try:
            return given_category(re.sub(r"_\{.*?\}|\[.*?\]", "", text), Signature(), limits)
        except ReadError:
            raise error from None


def _case(source: Source, text: str, offset: int, blank: Case, limits: Limits, prefer: str) -> Case:
    found = _WORDS.match(text)
    if found is None or not (found[2].strip() or text.startswith("::")):
        raise source.error(offset, "expected the words of a sentence")
    is_exact = text.startswith("::", found.end())
    end = found.end() + is_exact
    if re.match(r":\s*=", text[end:]):
        raise Error(f"{source.place(offset)}: this is a grammar, not a suite: expected 'words : lf ;'")
    if following := _NEXT_TEST.search(_STRING.sub(lambda quoted: "x" * len(quoted[0]), text)):
        line_end = max(following.start(1), following.start(2))
        raise source.error(offset + len(text[:line_end].rstrip()), "expected ';' after the test")
    lf = (
        read_any_lf(source, text[end + 1 :], offset + end + 1, limits, None, prefer)[0]
        if end < len(text)
        else None
    )
    sentence = re.sub(r"\s*\n\s*", " ", found[2].strip())
    case = replace(blank, place=source.place(offset), sentence=sentence, lf=lf, starred=bool(found[1]))
    if is_exact:
        return _exact(case, source, offset)
    return case if lf is not None else _related(case, source, offset)


def _between(signs: list[re.Match[str]], text: str) -> list[str]:
    edges = [0, *(edge for each in signs for edge in each.span()), len(text)]
    return [text[start:end].strip() for start, end in zip(edges[::2], edges[1::2], strict=True)]


def _exact(case: Case, source: Source, offset: int) -> Case:
    signs = [each for each in _RELATION.finditer(case.sentence) if each[1] == _AND]
    sentences = _between(signs, case.sentence) if case.sentence else []
    if case.starred or not all(sentences):
        raise source.error(offset, "expected 'words && words :: lf', with no star")
    return replace(case, sentence="".join(sentences[:1]), exactly=tuple(sentences))


def _related(case: Case, source: Source, offset: int) -> Case:
    signs = [each for each in _RELATION.finditer(case.sentence) if each[1]]
    if all(each[1] == _AND for each in signs):
        return case
    sentences = _between(signs, case.sentence)
    equivalent = signs[-1][1] in _SAME
    if len(signs) == 1 and not sentences[0] and not equivalent:
        sentences.pop(0)
    if not all(sentences) or any(each[1] != _AND or equivalent for each in signs[:-1]):
        raise source.error(offset, "expected 'words <=> words', or 'words && words => words'")
    return replace(case, related=tuple(sentences), equivalent=equivalent)


@dataclass(frozen=True)
class Tester:
    """Runs tests. A `goal` overrides the suite's, and so do rules that the parser was given."""

    parser: Parser
    goal: Goal = None
    modulo: str = "beta"
    connectives: Connectives | None = None

    def __call__(self, case: Case) -> Result:
        result = self._result(case)
        if case.known_to_fail and not result:
            return Result(case, True, (f"'{case}' fails, as the testbed says it does: {result.messages[0]}",))
        return result

    def _result(self, case: Case) -> Result:
        parser = self.parser
        if case.rules and not parser.has_own_rules:
            parser = varied(parser, rules=case.rules.value)
        case = case if case.lf is None else replace(case, lf=parser.grammar.lf(case.lf, parser.limits))
        goal = (case.goal_text or case.goal) if self.goal is None else self.goal
        with timed(parser.limits):
            if case.exactly is not None and case.lf is not None:
                found = differences(parser, case.lf, case.exactly, goal, self.modulo, case.max_words)
                return Result(case, not found, tuple(found))
            # In a grammar that has such a sign as a word, it is one.
            if case.related and not parser.grammar.seeds(_signs(case)):
                return self._relate(case, parser, goal)
            forest = parser.parse(case.sentence, goal)
            if forest:
                return self._judge(case, forest)
            if not case.starred:
                return Result(
                    case, False, ("it does not parse", *explain(parser, case.sentence, goal).messages)
                )
        unknown = [f"'{word}'" for word in forest.unknown_words]
        notes = [f"this passes only because the lexicon lacks {listed(unknown, 'and')}"] if unknown else []
        return Result(case, True, tuple(notes))

    def _relate(self, case: Case, parser: Parser, goal: Goal) -> Result:
        """What is undecided fails, with a star or without."""
        *others, last = case.related
        found: Entailment | Equivalence | Paraphrase
        if case.equivalent:
            found = compare(others[0], last, grammar=parser, goal=goal, connectives=self.connectives)
        else:
            found = entail(others, last, parser, goal)
        passed = found.decided and bool(found) != case.starred
        doubtful = isinstance(found, Entailment) and found.consistent is False
        return Result(case, passed, () if passed and not doubtful else tuple(str(found).split("\n  ")))

    def _judge(self, case: Case, forest: Forest) -> Result:
        if case.readings:
            found, is_all, _ = forest.first_readings(
                max(case.readings, forest.meanings.limits.counted_readings)
            )
            if is_all and len(found) == case.readings:
                return Result(case, True)
            message = f"it has {'over ' * (not is_all)}{counted(len(found), 'reading')}, not {case.readings}"
            return Result(case, False, (message, *map(str, found[:_FEW_PROBLEMS])))
        if case.lf is None:
            if not case.starred:
                return Result(case, True)
            reading = next(forest.readings())
            return Result(case, False, (f"it parses, as {reading}", *str(reading.derivation).splitlines()))
        levels = levels_for(self.parser, self.modulo, self.connectives)
        comparison = nearest(case.lf, lfs_of(forest), self.modulo, levels)
        if comparison is not None and self.modulo == FIRST_ORDER and not comparison.decided:
            return Result(case, False, tuple(mismatch_lines(comparison)))
        if comparison is None or bool(comparison) != case.starred:
            return Result(case, True)
        return Result(
            case, False, (f"it has the reading {case.lf}",) if comparison else (*mismatch_lines(comparison),)
        )


def _signs(case: Case) -> list[Token]:
    return [Token(each[1]) for each in _RELATION.finditer(case.sentence) if each[1]]


def run_suite(
    parser: GrammarLike,
    path: FilePath | None = None,
    goal: Goal = None,
    *,
    modulo: str = "beta",
    connectives: Connectives | None = None,
) -> list[Result]:
    """The result of each test in the file, by default the `.suite` or `testbed.xml` beside the grammar.

    Each is true if it passed, and has its `case` and `messages`.
    """
    parser = parser_of(parser)
    levels_for(parser, modulo, connectives)
    return list(map(Tester(parser, goal, modulo, connectives), suite_of(parser, path, modulo)))


def suite_of(parser: Parser, path: FilePath | None, modulo: str = "beta") -> list[Case]:
    grammar = parser.grammar
    return read_suite(
        path or suite_beside(Path(grammar.name)), parser.limits, likely_notation(grammar, modulo)
    )


def suite_beside(grammar: Path) -> Path:
    return (
        grammar.with_name("testbed.xml")
        if grammar.suffix.lower() == ".xml"
        else grammar.with_suffix(".suite")
    )
