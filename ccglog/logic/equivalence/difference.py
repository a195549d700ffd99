"""The first place where two LFs differ."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ccglog.base.wording import text_width
from ccglog.logic import Constant, Lambda, Symbol, Term, apply
from ccglog.logic.equivalence.rewriting import map_loose
from ccglog.logic.paper.printer import enter_variable
from ccglog.logic.term import Scope, spell, spell_constant

_MARK = Constant("\0")
_CONTEXT = 45


@dataclass(frozen=True)
class Spot:
    """A part of an LF. `path` has an argument's position for each application above it, 0 for a lambda."""

    whole: Term
    path: tuple[int, ...]
    part: Term

    def __str__(self) -> str:
        return self._located()[1]

    def underlined(self) -> tuple[str, str]:
        """The whole LF, cut if it is long, and a line that points at the part."""
        text, (start, part) = str(self.whole), self._located()
        end = start + len(part)
        before = text[:start] if start <= _CONTEXT else f"...{text[start - _CONTEXT : start]}"
        after = text[end:] if len(text) - end <= _CONTEXT else f"{text[end : end + _CONTEXT]}..."
        if len(part) > 2 * _CONTEXT:
            part, after = part[: 2 * _CONTEXT], "..."
        return before + part + after, " " * text_width(before) + "^" * text_width(part)

    def named(self, term: Term) -> str:
        """A term that stands where the part does, with the names of the lambdas around it."""
        scope = Scope(each.name for each in self.whole.parts() if isinstance(each, Symbol))
        lambdas = [each for each in self._above() if isinstance(each, Lambda)]
        names = [
            enter_variable(scope, each) if self._is_paper else scope.enter(each.hint) for each in lambdas
        ]
        return format(map_loose(term, lambda index, depth: Symbol(names[-1 - index])), self.whole.notation)

    @property
    def _is_paper(self) -> bool:
        return self.whole.notation == "paper"

    def _above(self) -> list[Term]:
        terms = [self.whole]
        for position in self.path:
            last = terms[-1]
            terms.append(last.body if isinstance(last, Lambda) else _pieces(last)[position])
        return terms[:-1]

    def _with_part(self, marked: Term) -> Term:
        for term, position in reversed(list(zip(self._above(), self.path, strict=True))):
            if isinstance(term, Lambda):
                marked = Lambda(marked, term.name)
            else:
                pieces = _pieces(term)
                marked = apply(*pieces[:position], marked, *pieces[position + 1 :])
        return marked

    def _located(self) -> tuple[int, str]:
        if self._is_paper:
            text = str(self.whole)
            before, _, after = format(self._with_part(_MARK), "paper").partition(format(_MARK, "paper"))
            # The marked text has other signs where the part is a connective or loses its brackets.
            start = _shared(before, text)
            end = len(text) - _shared(after[::-1], text[start + 1 :][::-1])
            return start, text[start:end]
        # Constants round the part change no variable's name, so they show where it is printed.
        marked = self._with_part(apply(_MARK, self.part, _MARK))
        text = spell(marked, constant=lambda name: name if name == _MARK.name else spell_constant(name))
        before, inner, _ = text.split(_MARK.name, 2)
        part = inner[2:-2] if self.part.size > 1 else inner[1:-1]
        return str(self.whole).find(part, max(len(before) - 1, 0)), part


@dataclass(frozen=True)
class Difference:
    """Where two LFs part. Under logic, `assignment` has values of atoms that tell the parts apart."""

    left: Spot
    right: Spot
    assignment: dict[str, bool] = field(default_factory=dict)

    def lines(self, labels: Sequence[str] = ("", "")) -> list[str]:
        width = max(map(len, labels))
        lines = []
        for label, spot in zip(labels, (self.left, self.right), strict=True):
            text, pointer = spot.underlined()
            lines += [f"{label:{width}}{text}", f"{'':{width}}{pointer}"]
        if self.assignment:
            values = ", ".join(
                f"{_cut(atom)} = {str(value).lower()}" for atom, value in self.assignment.items()
            )
            lines.append(f"they differ when {values}")
        return lines

    def __str__(self) -> str:
        return "\n".join(self.lines())


def first_difference(
    left: Term,
    right: Term,
    same: Callable[[Term, Term], bool] = operator.eq,
    whole: Callable[[Term], bool] = lambda term: False,
) -> Difference:
    """The leftmost parts that are not the `same`. A part that is `whole` is not looked into."""
    path: list[int] = []
    a, b = left, right
    while not whole(a) and not whole(b):
        if isinstance(a, Lambda) and isinstance(b, Lambda):
            a, b = a.body, b.body
            path.append(0)
            continue
        first, second = _pieces(a), _pieces(b)
        if len(first) != len(second) or len(first) == 1:
            break
        position = next((i for i, each in enumerate(first) if not same(each, second[i])), None)
        if position is None:
            break
        a, b = first[position], second[position]
        path.append(position)
    return Difference(Spot(left, tuple(path), a), Spot(right, tuple(path), b))


def _shared(a: str, b: str) -> int:
    """How many letters both start with."""
    return next((n for n, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def _cut(text: str) -> str:
    return text if len(text) <= 2 * _CONTEXT else f"{text[:_CONTEXT]}...{text[-_CONTEXT:]}"


def _pieces(term: Term) -> list[Term]:
    head, arguments = term.spine()
    return [head, *arguments]
