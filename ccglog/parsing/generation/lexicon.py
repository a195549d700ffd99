"""Finds entries by the constants of their LFs, so that the work does not grow with the lexicon."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain

from ccglog.base.names import fold
from ccglog.grammar import Entry, Token
from ccglog.grammar.category import Category, Functor, Singleton
from ccglog.logic import Application, Constant, Lambda, Symbol, Term, Variable
from ccglog.parsing.forest.graph import Step
from ccglog.parsing.parser import Parser


def constants(lf: Term) -> list[Term]:
    """Each use of a constant or a free symbol. A whole lexicon goes through this, so it avoids `parts`."""
    found, parts = [], [lf]
    for part in parts:
        if type(part) is Application:
            parts += (part.function, part.argument)
        elif type(part) is Lambda:
            parts.append(part.body)
        elif type(part) is not Variable:
            found.append(part)
    return found


def idle_lambdas(lf: Term) -> list[int | None]:
    """The lambdas that would discard an argument: which of the LF's own it is, or None for one further in."""
    idle: list[int | None] = []
    used: list[bool] = []
    # A lambda under a constant is never applied, so it is `fixed`. A task with no term ends a lambda's scope.
    pending: list[tuple[Term | None, int | None, bool]] = [(lf, 0, False)]
    while pending:
        part, place, fixed = pending.pop()
        if part is None:
            if not used.pop() and not fixed:
                idle.append(place)
        elif type(part) is Lambda:
            used.append(False)
            pending += ((None, place, fixed), (part.body, None if place is None else place + 1, fixed))
        elif part.size > 1 or part.loose:
            head, arguments = part.spine()
            if type(head) is Variable and head.index < len(used):
                used[-1 - head.index] = True
            elif type(head) is Lambda:
                pending.append((head, None, False))
            pending += [(each, None, isinstance(head, Constant | Symbol)) for each in arguments]
    return idle


def _arguments(category: Category) -> Iterator[Category]:
    while isinstance(category, Functor):
        yield category.argument
        category = category.result


def _singletons(parts: Iterable[Category]) -> list[Singleton]:
    return [part for part in parts if isinstance(part, Singleton)]


class Lexicon:
    """A parser's entries, and the LFs of its rules. Get it from `lexicon_of`."""

    def __init__(self, parser: Parser) -> None:
        self.grammar, self._rulebook = parser.grammar, parser.rulebook
        quotes = self.grammar.setting("quotes")
        self._quotes_are_optional = bool(quotes and quotes.value == "optional")
        self._discarding: dict[Term | None, list[Entry]] = {}

    def token(self, entry: Entry) -> Token:
        """How a sentence spells the entry's word. Words that differ only in case are spelt alike."""
        if entry.quoted:
            return Token(entry.word, not self._quotes_are_optional or len(entry.word.split()) != 1)
        return Token(self.grammar.lookup(Token(entry.word))[0].word)

    @cached_property
    def _constants(self) -> dict[Term, list[Term]]:
        lfs = dict.fromkeys(entry.lf for entry in self.grammar.entries)
        return {lf: constants(lf) if lf.normal else [] for lf in lfs}

    @cached_property
    def _by_rarest_constant(self) -> dict[Term | None, list[tuple[int, Entry]]]:
        counts = Counter(chain.from_iterable(self._constants.values()))
        index = defaultdict(list)
        for number, entry in enumerate(self.grammar.entries):
            index[min(self._constants[entry.lf], key=counts.__getitem__, default=None)].append(
                (number, entry)
            )
        return dict(index)

    def within(self, allowed: Iterable[Term]) -> list[Entry]:
        """The entries whose constants are all among `allowed`, in the grammar's order."""
        known = set(allowed)
        found = sorted(each for key in (None, *known) for each in self._by_rarest_constant.get(key, ()))
        return [entry for _, entry in found if known.issuperset(self._constants[entry.lf])]

    @cached_property
    def _rule_meanings(self) -> list[tuple[str, int]]:
        return self._rulebook.ask("generation", "rule_meanings")  # type: ignore[no-any-return]

    @cached_property
    def rule_lfs(self) -> list[Term]:
        """The LFs of the rules, apart from those that a rule's body works out."""
        written = [Step("", meaning).lf for meaning, _ in self._rule_meanings if meaning]
        return [*written, *(rule.lf for rule in self.grammar.rules)]

    @cached_property
    def known_constants(self) -> set[Term] | None:
        """Every constant of a word or a rule, or None if a rule's body might bring others."""
        if any(discards for _, discards in self._rule_meanings):
            return None
        others = [*self.rule_lfs, *(lf for lf in self._constants if not lf.normal)]
        return {*chain.from_iterable(self._constants.values()), *chain.from_iterable(map(constants, others))}

    @cached_property
    def discarding_rules(self) -> list[Term | None]:
        """The LFs of the rules that may discard a meaning. None is one that a body works out."""
        unknown = [None for _, discards in self._rule_meanings if discards]
        return [*unknown, *filter(idle_lambdas, self.rule_lfs)]

    @cached_property
    def _by_head(self) -> dict[Term | None, list[Entry]]:
        index: dict[Term | None, list[Entry]] = defaultdict(list)
        for entry in self.grammar.entries:
            head = entry.lf
            while type(head) is Lambda:
                head = head.body
            while type(head) is Application:
                head = head.function
            index[head if isinstance(head, Constant | Symbol) else None].append(entry)
        return dict(index)

    def discarding(self, allowed: Iterable[Term]) -> list[Entry]:
        """The entries that may discard a meaning, unless their LF starts with a constant not `allowed`."""
        for head in (heads := [None, *allowed]):
            if head not in self._discarding:
                self._discarding[head] = [e for e in self._by_head.get(head, ()) if idle_lambdas(e.lf)]
        return [entry for head in heads for entry in self._discarding[head]]

    @cached_property
    def _singletons_are_plain(self) -> bool:
        """Whether each singleton is an argument that a word takes itself, and so is filled by its words."""
        quoting = (entry.category for entry in self.grammar.entries if '"' in entry.category.code)
        return not any('"' in rule.as_functor.code for rule in self.grammar.rules) and all(
            len(_singletons(each.parts())) == len(_singletons(_arguments(each))) for each in quoting
        )

    def idiom_words(self, entry: Entry) -> list[str] | None:
        """The words that the entry discards, if it discards nothing but singletons."""
        arguments = dict(enumerate(_arguments(entry.category)))
        idle = [None if place is None else arguments.get(place) for place in idle_lambdas(entry.lf)]
        singletons = [each for each in idle if isinstance(each, Singleton)]
        if len(singletons) < len(idle) or entry.category.is_schema or not self._singletons_are_plain:
            return None
        return [word for singleton in singletons for word in singleton.words]

    @cached_property
    def _by_first_word(self) -> dict[str, list[Entry]]:
        index = defaultdict(list)
        for entry in self.grammar.entries:
            index["".join(fold(entry.word).split()[:1])].append(entry)
        return dict(index)

    def starting_with(self, words: Iterable[str]) -> list[Entry]:
        return [entry for word in words for entry in self._by_first_word.get(word, ())]


def lexicon_of(parser: Parser) -> Lexicon:
    return parser.kept(Lexicon, lambda: Lexicon(parser))
