"""A word's constant is `Noun_dog` inside, and `dog` outside unless another constant is called that."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ccglog.logic import Constant
from ccglog.logic.types.signature import sign_of_logic

_FIRST = ("Noun", "Adjective", "Verb", "Name", "Relation")
_ONE_NAME = {"Noun", "Adjective"}  # Kim is Italian, and so an Italian
_UNSPELLABLE = str.maketrans({'"': "''", ":": ".", "|": "/"})


def word_of(constant: str) -> tuple[str, str] | None:
    """The kind and the rest of a constant that stands for a word. `Noun′` has no rest."""
    kind, _, rest = constant.partition("_")
    return (kind, rest) if kind[:1].isupper() and not kind.isupper() else None


def names_for(constants: Iterable[str]) -> Callable[[str], str]:
    """Names for constants that are used together. A verb is never the noun that is spelt like it."""
    words = {each: word_of(each) for each in constants}
    owners = {each: "" for each, word in words.items() if not word}
    names = {}
    ranked = [(_FIRST.index(w[0]) if w[0] in _FIRST else len(_FIRST), w, c) for c, w in words.items() if w]
    for _, (kind, lemma), constant in sorted(ranked):
        owner, name = "Noun" if kind in _ONE_NAME else kind, lemma.translate(_UNSPELLABLE)
        while sign_of_logic(Constant(name)) or owners.setdefault(name, owner) != owner:
            name += f"_{kind.lower()}"
        names[constant] = name
    return lambda constant: names.get(constant, constant)
