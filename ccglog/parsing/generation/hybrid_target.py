"""Saying a set of predications. A phrase is of use for as long as its own can be found among them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ccglog.grammar import Entry, Token, open_words
from ccglog.grammar.category import Category
from ccglog.grammar.hybrid.signature import HybridSignature
from ccglog.logic import Constant, Term
from ccglog.logic.hybrid import predications
from ccglog.logic.hybrid.predications import MARK, SORT, Predication, canonical, term_of, variable
from ccglog.logic.hybrid.sorts import TOP
from ccglog.parsing.forest import Reading
from ccglog.parsing.forest.graph import Label
from ccglog.parsing.forest.hybrid import Wiring, meaning_of, wiring_of
from ccglog.parsing.generation.hybrid_ends import Ends, ends_of, in_demand
from ccglog.parsing.generation.lexicon import Lexicon, constants
from ccglog.parsing.generation.target import Target
from ccglog.parsing.parser import Parser

_MOST_SHOWN = 5
_MOST_UNRELATED = 5000
_CUT = "to save time, phrases about unrelated nominals were not all tried together; other sentences may exist"


class Fit(NamedTuple):
    """One way for a phrase to be part of the meaning.

    `covered` has a bit for each predication that it says, and `values` what each of its indices stands for,
    if that is known yet. Nothing more can be said of the nominals that are `closed`.
    """

    covered: int
    values: tuple[str, ...]
    closed: frozenset[str]
    repeats: int = 0
    """How often a feature is said again. It is no more than in the sentence to paraphrase."""


Fits = frozenset[Fit]


class HybridTarget(Target):
    """The same predications, up to the names of nominals. Sorts need only unify.

    With no goal, a sentence has one of the categories that the meaning was `said_as`, or else any atom.
    """

    def __init__(
        self, lf: Term, parser: Parser, goals: Sequence[Category], said_as: Sequence[Reading]
    ) -> None:
        grammar = parser.grammar
        assert isinstance(grammar.signature, HybridSignature)
        self._lf, self._sorts = lf, grammar.signature.sorts
        self.goals = (
            goals
            or [*dict.fromkeys(each.category.bare() for each in said_as)]
            or grammar.signature.plain_atoms()
        )
        self.guides = not parser.rule_sources  # a file's rules may join anything
        self._most_repeats = max((getattr(each.predications, "repeats", 0) for each in said_as), default=0)
        written = meaning_of(lf)[0].predications
        self._wanted = [each for each in written if each[1] != SORT]
        self._sorted_as = {name: sort for name, relation, sort in written if relation == SORT}
        self._by_relation: dict[str, list[tuple[int, Predication]]] = defaultdict(list)
        self._about: dict[str, int] = defaultdict(int)
        for number, (subject, relation, value) in enumerate(self._wanted):
            self._by_relation[relation].append((1 << number, (subject, relation, value)))
            self._about[subject] |= 1 << number
            self._about[value] |= 1 << number
        self._propositions = sum(bit for bit, _ in self._by_relation[""])
        self._kin: dict[str, set[str]] = defaultdict(set)
        """Each nominal, with the other arguments of what it is an argument of."""
        for subject in self._about:
            arguments = {value for own, _, value in self._wanted if own == subject and value[:1] == MARK}
            for each in arguments:
                self._kin[each] |= arguments
            self._kin[subject].add(subject)
        self.size = self._propositions.bit_count()
        self._unrelated = 0
        self._known: dict[object, Fits] = {}

    def entries(self, lexicon: Lexicon) -> Sequence[Entry]:
        entries, grammar = self._fitting(lexicon), lexicon.grammar
        if not self.guides:
            return entries
        rules = [each for each in grammar.rules if self._fits_of(each.lf)]
        return in_demand(entries, rules, self.goals, grammar)

    def _fitting(self, lexicon: Lexicon) -> list[Entry]:
        sorts = (each for each in lexicon.known_constants or () if str(getattr(each, "name", ""))[:1] == SORT)
        allowed = {*constants(self._lf), *sorts, predications.AND, predications.EXISTS, predications.TRUE}
        entries = lexicon.within(allowed)
        for text in dict.fromkeys(value for _, _, value in self._wanted):
            if kind := open_words.kind_of(text):
                general = (
                    each for each in lexicon.within({*allowed, Constant(kind)}) if each.word.startswith(kind)
                )
                words = dict.fromkeys(text + each.word[len(kind) :] for each in general)
                entries += (each for word in words for each in lexicon.grammar.lookup(Token(word)))
        return [
            each
            for each in dict.fromkeys(entries)
            if self._fits_of(each.lf) and not open_words.is_open(each.word)
        ]

    def meaning(self, label: Label, parts: Sequence[Fits]) -> Fits | None:
        if isinstance(label, Entry):
            return self._fits_of(label.lf) or None
        if (key := (label.meaning, label.source, *parts)) not in self._known:
            wiring = wiring_of(label.meaning)
            every = [*parts, self._fits_of(label.source.lf)] if label.source else parts
            joined = (self._joined(wiring, each) for each in product(*every))
            self._known[key] = frozenset(each for each in joined if each)
        return self._known[key] or None

    def _fits_of(self, lf: Term) -> Fits:
        if lf not in self._known:
            meaning = meaning_of(lf)[0]
            said = sorted(
                (each for each in meaning.predications if each[1] != SORT), key=lambda each: bool(each[1])
            )
            sorts = [(name, sort) for name, relation, sort in meaning.predications if relation == SORT]
            fits = (
                self._closing(
                    covered, [found.get(variable(n), "") for n in range(meaning.size)], meaning.arity
                )
                for covered, found in self._matches(said)
                if all(
                    self._sorts.common(sort, self._sorted_as.get(found.get(n, ""), TOP)) for n, sort in sorts
                )
            )
            self._known[lf] = frozenset(each for each in fits if each)
        return self._known[lf]

    def _matches(self, said: Sequence[Predication]) -> Iterator[tuple[int, dict[str, str]]]:
        """Each way to find the predications among those wanted, with what each variable then stands for."""
        pending = [(0, 0, dict[str, str]())]
        while pending:
            done, covered, found = pending.pop()
            if done == len(said):
                yield covered, found
                continue
            for bit, wanted in self._by_relation.get(said[done][1], ()):
                more = dict(found)
                terms = zip(said[done][::2], wanted[::2], strict=True)
                if all(
                    (more.setdefault(own, other) if own[:1] == MARK else own) == other for own, other in terms
                ):
                    pending.append((done + 1, covered | bit, more))

    def _joined(self, wiring: Wiring, fits: Sequence[Fit]) -> Fit | None:
        covered, repeats, closed, values = 0, 0, frozenset[str](), [""] * wiring.size
        for fit, wires in zip(fits, wiring.parts, strict=True):
            repeats += fit.repeats + (covered & fit.covered).bit_count()
            if (
                repeats > self._most_repeats
                or self._overlap(covered, fit.covered)
                or not closed.isdisjoint(fit.closed)
            ):
                return None
            covered, closed = covered | fit.covered, closed | fit.closed
            for value, wire in zip(fit.values, wires, strict=True):
                if not value:
                    continue
                if (wire if wire[:1] != MARK else values[int(wire[1:])] or value) != value:
                    return None
                if wire[:1] == MARK:
                    values[int(wire[1:])] = value
        joined = self._closing(covered, values, wiring.arity, closed)
        return joined._replace(repeats=repeats) if joined and repeats else joined

    def _overlap(self, one: int, other: int) -> bool:
        shared = one & other
        return bool(shared & self._propositions) or shared.bit_count() > self._most_repeats

    def ends(self, category: Category, meaning: Fits) -> Ends:
        return ends_of(category, [each.covered for each in meaning], [each.values for each in meaning])

    def may_join(self, left: Ends, right: Ends) -> bool:
        if all(self._overlap(one, other) for one in left.covered for other in right.covered):
            return False
        if left.is_loose or right.is_loose or any(self._kin[each] & right.nominals for each in left.nominals):
            return True
        self._unrelated += 1
        if self._unrelated > _MOST_UNRELATED:
            self.note = _CUT
        return not self.note

    def _closing(
        self, covered: int, values: list[str], arity: int, closed: frozenset[str] = frozenset()
    ) -> Fit | None:
        """Only the first `arity` of `values` can still be reached, so all must be said of the others."""
        for value in filter(None, values[arity:]):
            if value[0] != MARK or value in closed or self._about[value] & ~covered:
                return None
            closed |= {value}
        return Fit(covered, tuple(values[:arity]), closed) if closed.isdisjoint(values[:arity]) else None

    def accepts(self, meaning: Fits) -> bool:
        whole = (1 << len(self._wanted)) - 1
        return any(
            each.covered == whole and self._closing(whole, list(each.values), 0, each.closed)
            for each in meaning
        )

    def obstacles(self, lexicon: Lexicon) -> list[str]:
        lfs = [each.lf for each in self._fitting(lexicon)] + [each.lf for each in lexicon.grammar.rules]
        covered = 0
        for fit in (fit for lf in lfs for fit in self._fits_of(lf)):
            covered |= fit.covered
        missing = [each for number, each in enumerate(self._wanted) if not covered >> number & 1]
        named = dict.fromkeys(value if not relation else f"<{relation}>" for _, relation, value in missing)
        return [f"no word or rule can say {', '.join(named)} as this meaning has it"] if named else []

    def largest_parts(self, meanings: Iterable[Fits]) -> list[tuple[Fits, Term]]:
        found: dict[int, Fits] = {}
        for fits in meanings:
            for fit in sorted(fits, key=lambda each: (not self.accepts(frozenset([each])), each.covered)):
                if fit.covered not in found or self.accepts(fits) > self.accepts(found[fit.covered]):
                    found[fit.covered] = fits
        largest: list[int] = []
        for covered in sorted(filter(None, found), key=lambda each: -each.bit_count()):
            if len(largest) < _MOST_SHOWN and all(covered & ~other for other in largest):
                largest.append(covered)
        return [(found[each], self._part(each)) for each in largest]

    def _part(self, covered: int) -> Term:
        said = [each for number, each in enumerate(self._wanted) if covered >> number & 1]
        return term_of(canonical(0, said, self._sorts))
