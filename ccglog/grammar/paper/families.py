"""Families and paradigms, by which one line yields all the entries of a word."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ccglog.base.limits import Limits
from ccglog.base.syntax import Mistake
from ccglog.grammar.category import Atom, Category, Dollar, Functor
from ccglog.grammar.paper.meanings import OWN, with_stem
from ccglog.grammar.schemas import dots_in, spread_dots
from ccglog.logic import Symbol, Term, Variable, map_leaves, normalize
from ccglog.logic.paper.signs import DOTS
from ccglog.logic.term import in_paper

_SPELLING = re.compile(r"((?:\[[^\[\]\s]+\])*)([^\s+\[\]]*)\s*\+\s*(\S+?)\s*(?:→|->|⇒|=>|=)\s*(\S+)")


_DOTS = Symbol(DOTS)


class Member(NamedTuple):
    """A category of a family, with its LF. In that, `~′` is the word's own constant."""

    category: Category
    lf: Term
    weight: float | None


class Form(NamedTuple):
    """A line of a paradigm. In its LF, `~′` is the member's LF."""

    name: str
    prefix: str
    suffix: str
    change: Member
    line: int


class Spellings:
    """What happens where a suffix meets a stem. The rule that looks at most of the stem wins."""

    def __init__(self) -> None:
        self._rules: dict[str, list[tuple[list[str], int, str]]] = {}

    def add(self, text: str) -> None:
        if not (found := _SPELLING.fullmatch(text)):
            raise Mistake("expected the stem's end, the suffix and what they become, as in y+s → ies")
        context, ending, suffix, result = found.groups()
        rules = self._rules.setdefault(suffix, [])
        rules.append(([*re.findall(r"\[(.*?)\]", context), *ending], len(ending), result))
        rules.sort(key=lambda rule: -len(rule[0]))

    def joined(self, stem: str, suffix: str) -> str:
        for letters, dropped, result in self._rules.get(suffix, ()):
            end = stem[len(stem) - len(letters) :].lower()
            if len(letters) <= len(stem) and all(map(str.__contains__, letters, end)):
                return stem[: len(stem) - dropped] + result
        return stem + suffix


@dataclass
class Family:
    name: str
    limits: Limits
    forms: Sequence[Form] = ()
    inflected: list[tuple[Form | None, Member]] = field(default_factory=list)

    def add(self, member: Member) -> None:
        """Works out the member's forms once, however many words the family has."""
        self.limits.check("entries", len(self.inflected) + len(self.forms))
        self.inflected += [(form, self._in_form(member, form)) for form in self.forms] or [(None, member)]

    def _in_form(self, member: Member, form: Form) -> Member:
        pattern, category, further = form.change.category, form.change.category, 0
        if isinstance(pattern, Functor) and isinstance(pattern.argument, Dollar):
            category, further = self._around(member.category, pattern.result, form)
        dots = dots_in(form.change.lf)
        if dots and any(isinstance(part, Dollar) for part in category.parts()):
            raise Mistake(
                f"the form '{form.name}' (line {form.line}) cannot count the arguments of {category}"
            )
        lf = member.lf
        if form.change.lf != OWN:
            lf = normalize(
                with_stem(spread_dots(form.change.lf, dict.fromkeys(dots, further)), lf), self.limits
            )
        return Member(
            category, in_paper(lf), member.weight if form.change.weight is None else form.change.weight
        )

    def _around(self, category: Category, core: Category, form: Form) -> tuple[Category, int]:
        """`category` with the features of `core` at its end, and how many more arguments it has."""
        spine = list(category.spine())
        further = len(spine) - 1 - core.arity
        own, wanted = spine[max(further, 0)].parts(), core.parts()
        if len(own) != len(wanted) or not all(map(_alike, own, wanted)):
            raise Mistake(
                f"{category} does not fit {form.change.category}, the form '{form.name}' of line {form.line}"
            )
        features = iter(core.atoms())
        whole = spine[further].map_atoms(
            lambda atom: atom.with_features([*atom.features, *next(features).features])
        )
        for functor in reversed(spine[:further]):
            assert isinstance(functor, Functor)
            whole = functor.rebuilt(whole, functor.argument)
        return whole, further

    def entries(
        self, word: str, stem: Term, irregular: Mapping[str, Sequence[str]], spellings: Spellings
    ) -> Iterator[tuple[str, str, Member]]:
        """The spelling, the form's name and the member for each entry of `word`."""
        lfs: dict[int, Term] = {}
        for form, member in self.inflected:
            if id(member.lf) not in lfs:
                lf = with_stem(member.lf, stem)
                lfs[id(member.lf)] = (
                    lf if lf.normal or _passes_dots(member.lf) else normalize(lf, self.limits)
                )
            own = Member(member.category, lfs[id(member.lf)], member.weight)
            if form is None:
                yield word, "x", own
            elif form.name in irregular:
                yield from ((spelt, form.name, own) for spelt in irregular[form.name])
            else:
                yield form.prefix + spellings.joined(word, form.suffix), form.name, own


def _passes_dots(lf: Term) -> bool:
    """Whether `~′` is given `…`. Then it cannot be reduced before the number of those arguments is known."""

    def mark(leaf: Term, binders: Sequence[str]) -> Term:
        return _DOTS if isinstance(leaf, Variable) and binders[-1 - leaf.index].startswith(DOTS) else leaf

    spines = (part.spine() for part in map_leaves(lf, mark).parts())
    return any(head == OWN and _DOTS in arguments for head, arguments in spines)


def _alike(own: Category, wanted: Category) -> bool:
    if isinstance(own, Functor) and isinstance(wanted, Functor):
        return wanted.direction in (own.direction, "|")
    return own.name == wanted.name if isinstance(own, Atom) and isinstance(wanted, Atom) else own == wanted
