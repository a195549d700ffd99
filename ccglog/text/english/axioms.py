"""The postulates of the template file, filled in with the words of one problem."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from ccglog.logic import Constant, Term
from ccglog.logic.types.signature import sign_of_logic
from ccglog.text.english.naming import word_of
from ccglog.text.english.relations import RELATIONS, Relations

_OTHER, _BOTH = "OTHER", "BOTH"


class Axiom(NamedTuple):
    """`lf` is the postulate as written, and `values` has the word's constant for each of its blanks."""

    name: str
    lf: Term
    values: dict[str, str]
    written: tuple[str, ...]
    constants: tuple[str, ...]


class _Schema(NamedTuple):
    name: str
    lf: Term
    relation: str
    genus: str
    """If the name is `each garment ...`, the first word must be a garment."""
    constants: tuple[str, ...]
    needed: tuple[str, ...]
    own: tuple[str, ...]
    """The kinds of the constants that stand for the first word."""
    other: tuple[str, ...]
    both: tuple[str, ...]


class Axioms:
    def __init__(self, postulates: Mapping[str, Term], relations: Relations) -> None:
        self._relations = relations
        self._schemas = [_schema(name, lf) for name, lf in postulates.items()]

    def for_problem(self, constants: Iterable[str]) -> list[Axiom]:
        """Those that bear on sentences with these constants."""
        present = dict.fromkeys(constants)
        lemmas: dict[str, list[str]] = defaultdict(list)
        for kind, lemma in filter(None, map(word_of, present)):
            lemmas[kind].append(lemma)
        found = []
        for schema in self._schemas:  # one may bring in a compound, which those after it then see
            if all(each in present for each in schema.needed):
                for word, other in self._words(schema, lemmas):
                    values = {kind: f"{kind}_{word}" for kind in schema.own}
                    values |= {f"{kind}_{_OTHER}": f"{kind}_{other}" for kind in schema.other}
                    values |= {f"{kind}_{_BOTH}": f"{kind}_{word}_{other}" for kind in schema.both}
                    for kind in schema.both:
                        lemmas[kind] = [*lemmas[kind], f"{word}_{other}"]
                    filled = tuple(values.get(each, each) for each in schema.constants)
                    found.append(Axiom(schema.name, schema.lf, values, schema.constants, filled))
        return found

    def _words(self, schema: _Schema, lemmas: Mapping[str, list[str]]) -> Iterator[tuple[str, str]]:
        def having(kinds: Sequence[str]) -> list[str]:
            return (
                [w for w in lemmas[kinds[0]] if all(w in lemmas[kind] for kind in kinds)] if kinds else [""]
            )

        for word, other in product(having(schema.own), having(schema.other)):
            if schema.genus not in ("", word) and not self._relations.holds(
                "narrower", schema.own[0], word, schema.genus
            ):
                continue
            if not schema.relation or (
                word != other and self._relations.holds(schema.relation, schema.own[0], word, other)
            ):
                yield word, other


def _schema(name: str, lf: Term) -> _Schema:
    names = (part.name for part in lf.parts() if isinstance(part, Constant) and not sign_of_logic(part))
    constants = tuple(dict.fromkeys(names))
    words = {each: word for each in constants if (word := word_of(each))}
    own = tuple(kind for kind, rest in words.values() if not rest)
    other = tuple(kind for kind, rest in words.values() if rest == _OTHER)
    needed = tuple(each for each, (_, rest) in words.items() if rest not in ("", _OTHER, _BOTH))
    both = tuple(kind for kind, rest in words.values() if rest == _BOTH)
    relation = name.split()[0] if own and other and name.split()[0] in RELATIONS else ""
    relation = f"-{name.split()[1]}" if own and other and name.startswith("suffix ") else relation
    genus = "".join(name.split()[1:2]) if own and name.startswith("each ") else ""
    return _Schema(name, lf, relation, genus, constants, needed if words else constants[:1], own, other, both)
