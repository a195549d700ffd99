"""Reads NLTK's CCG lexicons.

The dialect becomes an ordinary grammar. Its words are quoted, so they keep their case, and its features
are demands, `np[!sg]`, so the one matcher serves both dialects.
"""

from __future__ import annotations

import re
from difflib import get_close_matches

from ccglog.base.errors import MOST_PROBLEMS, LimitError, Problem, ReadError
from ccglog.base.files import Source
from ccglog.base.limits import Limits, check_clock
from ccglog.base.names import fold, straight
from ccglog.grammar import Entry, Grammar, Setting
from ccglog.grammar.category import REQUIRED, Atom, Category, CategoryVariable, Functor
from ccglog.grammar.formats.kinds import NLTK_ARROW
from ccglog.grammar.formats.nltk_syntax import Named, read_category, read_logic
from ccglog.grammar.formats.statements import read_settings
from ccglog.logic import Constant, Lambda, Symbol, Term, map_leaves
from ccglog.logic.nltk_text import NltkName

_LINE = re.compile(r"^[^\S\n]*([^\s#][^\n#]*)", re.MULTILINE)
_DEFINITION = re.compile(rf"(\S+?)\s*(?:(::)|{NLTK_ARROW})\s*")
_PRIMITIVE = re.compile(r"[^\W_]\w*")
_VAR = Atom("@x")


def read_nltk(source: Source, limits: Limits) -> Grammar:
    lexicon = _Lexicon(source, limits)
    problems: list[Problem] = []
    for line in _LINE.finditer(source.text):
        check_clock()
        try:
            lexicon.read(line[1].rstrip(), line.start(1))
        except ReadError as error:
            problems += error.problems
            if len(problems) > MOST_PROBLEMS or not lexicon.primitives:
                break
        except LimitError as error:
            raise error.at(source.place(line.start(1))) from None
    if problems:
        raise ReadError(problems)
    own = read_settings(source)
    goal = next(iter(lexicon.primitives), "s")
    defaults = {"goal": str(Atom(goal)), "rules": "nltk", "quotes": "optional"}
    for setting in own:
        defaults.pop(setting.name, None)
    lexicon.grammar.settings = [*(Setting(*each) for each in defaults.items()), *own]
    return lexicon.grammar


class _Lexicon:
    """What the lines so far have declared."""

    def __init__(self, source: Source, limits: Limits) -> None:
        self.grammar = Grammar(name=source.name)
        self.grammar.notation = "nltk"
        self.primitives: dict[str, str] = {}
        self._source, self._limits = source, limits
        self._features: dict[str, str] = {}
        self._families: dict[str, Category] = {}
        self._known: dict[str, Category] = {}
        self._taken: set[tuple[str, str]] = set()
        self._reported: set[str] = set()

    def read(self, line: str, offset: int) -> None:
        if line.startswith(":-"):
            self._declare(line, offset)
            return
        if not self.primitives:
            raise self._source.error(offset, "expected the primitive categories first, as in ':- S, NP, N'")
        definition = _DEFINITION.match(line)
        if not definition:
            spaced = "; a word holds no space" if "=>" in line[1:] else ""
            raise self._source.error(offset, f"expected 'word => category' or 'Family :: category'{spaced}")
        name, start = definition[1], offset + definition.end()
        text, brace, semantics = line[definition.end() :].partition("{")
        if definition[2]:
            self._define_family(name, text, start)
            if brace:
                self._warn(start + len(text), "a family has no semantics; these are ignored")
            return
        category = self._category(text, start)
        lf = self._semantics(semantics, start + len(text) + 1) if brace else Constant(straight(name))
        self.grammar.append(Entry(name, category, lf, quoted=True, place=self._source.place(offset)))

    def _declare(self, line: str, offset: int) -> None:
        for listed in re.finditer(r"[^,\s][^,]*", line[2:]):
            name, place = listed[0].rstrip(), offset + 2 + listed.start()
            if not _PRIMITIVE.fullmatch(name):
                raise self._source.error(place, "expected names of primitive categories, with commas between")
            self._keep_apart("primitive", self.primitives, name, place)

    def _define_family(self, name: str, text: str, offset: int) -> None:
        try:
            self._families[name] = self._category(text, offset)
        except ReadError:
            self._reported.add(name)  # its uses are no further mistakes
            raise
        self._known.clear()

    def _keep_apart(self, kind: str, table: dict[str, str], name: str, offset: int) -> str:
        """The name in ccglog, where case does not count: `NP` is `np`, and then `Np` is `np'`."""
        if name not in table:
            own = fold(name)
            while (kind, own) in self._taken:
                own += "'"
            if own != fold(name):
                self._warn(
                    offset, f"the {kind} {name} differs from another only in case; it is shown as {own}"
                )
            self._taken.add((kind, own))
            table[name] = own
        return table[name]

    def _category(self, text: str, offset: int) -> Category:
        if text not in self._known:
            stack: list[Category] = []
            for part in read_category(self._source, text, offset, self._limits):
                if isinstance(part, Named):
                    stack.append(self._resolve(part, offset + part.position))
                else:
                    argument = stack.pop()
                    stack.append(Functor(stack.pop(), part[0], argument, part[1]))
                    self._limits.check("category_depth", stack[-1].depth)
                    self._limits.check("category_size", len(str(stack[-1])))
            if stack[0].is_schema or not _can_fill_var(stack[0]):
                stack[0] = _with_variable(stack[0])
            self._known[text] = stack[0]
        return self._known[text]

    def _resolve(self, part: Named, offset: int) -> Category:
        if part.name == "var":
            if part.features:
                raise self._source.error(offset, "var cannot have features")
            return _VAR
        if part.name in self._families:
            if part.features:
                self._warn(offset, f"{part.name} is a family, so these features are ignored, as in NLTK")
            return self._families[part.name]
        if part.name not in self.primitives:
            raise self._undeclared(part.name, offset)
        features = [self._keep_apart("feature", self._features, each, offset) for each in part.features]
        return Atom(self.primitives[part.name], dict.fromkeys(features, REQUIRED))

    def _undeclared(self, name: str, offset: int) -> ReadError:
        """The error for `name`, which is empty after its first use."""
        if name in self._reported:
            return ReadError([])
        self._reported.add(name)
        known = {fold(each): each for each in (*self.primitives, *self._families)}
        near = [f"did you mean {known[each]}?" for each in get_close_matches(fold(name), known, 1, 0.75)]
        advice = near[0] if near else "add it to the ':-' line"
        return self._source.error(offset, f"{name} is neither a primitive nor a family; {advice}")

    def _semantics(self, text: str, offset: int) -> Term:
        inside, brace, rest = text.partition("}")
        if not brace:
            raise self._source.error(offset + len(text), "expected '}' after the semantics")
        term = read_logic(self._source, inside, offset, self._limits)
        if rest:
            self._warn(offset + len(inside) + 1, "the text after '}' is ignored, as in NLTK")
        parts = list(term.parts())
        free = {part.name for part in parts if isinstance(part, Symbol)}
        if escaped := sorted(free & {part.name for part in parts if isinstance(part, Lambda)}):
            advice = "as in NLTK, a binder ends at a connective, so put its body in parentheses"
            self._warn(offset, f"{escaped[0]} is used outside its binder; {advice}")
        return map_leaves(
            term, lambda leaf, _: Constant(NltkName(leaf.name)) if isinstance(leaf, Symbol) else leaf
        )

    def _warn(self, offset: int, message: str) -> None:
        self.grammar.warnings.append(self._source.problem(offset, message))


def _with_variable(category: Category) -> Category:
    """In `var/(var\\NP)`, var is the paper notation's T."""
    from ccglog.grammar.paper.signature import Signature

    variable = CategoryVariable("T", Signature())
    return category.map_atoms(lambda atom: variable if atom.is_meta else atom)


def _can_fill_var(category: Category) -> bool:
    """Whether the category has no `var`, or the first argument to hold one is just that."""
    for part in category.spine():
        first = part.argument if isinstance(part, Functor) else part
        if "@" in first.code:
            return first is not part and first == _VAR
    return True
