"""Spells predications: one by one, or nested."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from ccglog.logic.hybrid.predications import SORT, Predication

_PLAIN = re.compile(r"""[^\s@<>()^∧:"′'%;|{}\[\]~=⇒→⊢“”„?]+""")


def constant_text(name: str) -> str:
    """A constant as a grammar writes it."""
    return f"{name}′" if _PLAIN.fullmatch(name) else f"|{name}|′" if '"' in name else f'"{name}"'


def _with_sorts(predications: Iterable[Predication], names: Mapping[str, str]) -> dict[str, str]:
    sorts = {a: sort for a, relation, sort in predications if relation == SORT}
    return {name: f"{shown}:{sorts[name]}" if name in sorts else shown for name, shown in names.items()}


def flat_texts(predications: Sequence[Predication], names: Mapping[str, str]) -> list[str]:
    """`@w1:action(<Actor>w0:person)` for each, in alphabetical order. `names` has one for each variable."""
    shown = _with_sorts(predications, names).get
    return sorted(
        {
            f"@{shown(a, a)}({relation and f'<{relation}>'}{shown(b, b)})"
            for a, relation, b in predications
            if relation != SORT
        }
    )


def nested_text(
    predications: Sequence[Predication],
    names: Mapping[str, str],
    root: str = "",
    constant: Callable[[str], str] = str,
    between: str = " ^ ",
) -> str:
    """`@w1:action(buy ^ <Actor>(w0:person ^ Ann))`. A nominal is described where it is nearest to `root`."""
    shown = _with_sorts(predications, names)
    about: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for a, relation, b in dict.fromkeys(predications):
        if relation != SORT:
            about[a].append((relation, b))
    for own in about.values():
        own.sort(key=lambda each: (bool(each[0]), each[1] in about, each[0].lower()))
    values = {b for own in about.values() for _, b in own}
    tops: list[str] = []
    described_by: dict[str, tuple[str, str]] = {}
    for top in sorted(about, key=lambda name: (name != root, name in values)):
        if top not in described_by:
            tops.append(top)
            described_by[top], reached = ("", ""), [top]
            for a in reached:
                for relation, b in about[a]:
                    if relation and b in about and b not in described_by:
                        described_by[b] = a, relation
                        reached.append(b)

    def name(term: str) -> str:
        return shown.get(term) or constant(term)

    pieces: list[str] = []
    pending: list[str | tuple[str]] = [
        p for top in reversed(tops) for p in (between, ")", (top,), f"@{name(top)}(")
    ]
    while pending:
        piece = pending.pop()
        if isinstance(piece, str):
            pieces.append(piece)
            continue
        items: list[str | tuple[str]] = []
        for relation, b in about[piece[0]]:
            if described_by.get(b) == (piece[0], relation):
                items += (between, f"<{relation}>({name(b)}{between}", (b,), ")")
            else:
                items += (between, f"{relation and f'<{relation}>'}{name(b)}")
        pending += reversed(items[1:])
    return "".join(pieces[:-1])
