"""A derivation and a sentence as a bank records them. Nothing here checks a step, and nothing recurses."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from ccglog.base.errors import Error, Place, Problem
from ccglog.grammar.category import Atom, Category
from ccglog.treebanks.spelling import spell


@dataclass(frozen=True, slots=True)
class Word:
    """A token, and whatever else its bank says of it."""

    text: str
    lemma: str = ""
    pos: str = ""
    chunk: str = ""
    entity: str = ""

    @property
    def base(self) -> str:
        """The lemma, or else the word in lower case. LangPro and ccg2lambda name a constant after it."""
        return self.lemma or self.text.lower()


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Tree:
    """A leaf, `Tree(category, word=Word("dog"))`, or a step over one or two `children`.

    `rule` is Boxer's name for the step, such as `fa`, or empty if unknown. `head` is a child's position.
    """

    category: Category
    children: tuple[Tree, ...] = ()
    rule: str = ""
    head: int = 0
    word: Word | None = None

    def __post_init__(self) -> None:
        if len(self.children) not in ((0,) if self.word else (1, 2)):
            raise Error("a tree in a bank has a word, or else one or two children")

    def __reduce__(self) -> tuple[object, ...]:
        # Sent flat, as pickle would recurse once for each level of a long sentence's tree.
        steps = [(t.category, len(t.children), t.rule, t.head, t.word) for _, _, t in self.spans()]
        return _rebuilt, (steps,)

    def walk(self) -> Iterator[tuple[Tree, bool]]:
        """Each subtree in written order, twice: with True as it opens, and with False as it closes."""
        pending = [(self, True)]
        while pending:
            tree, opening = pending.pop()
            yield tree, opening
            if opening:
                pending += [(tree, False), *((child, True) for child in reversed(tree.children))]

    def spans(self) -> Iterator[tuple[int, int, Tree]]:
        """Each subtree after its children, with its first token's position and the one after its last."""
        starts, position = [], 0
        for tree, opening in self.walk():
            if opening:
                starts.append(position)
                position += tree.word is not None
            else:
                yield starts.pop(), position, tree

    def leaves(self) -> list[Tree]:
        return [tree for tree, opening in self.walk() if opening and tree.word]

    @property
    def tokens(self) -> tuple[str, ...]:
        return tuple(leaf.word.text for leaf in self.leaves() if leaf.word)

    def _key(self) -> tuple[object, ...]:
        return tuple((t.category, len(t.children), t.rule, t.head, t.word) for _, _, t in self.spans())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tree) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"<Tree {spell(self.category)}: {' '.join(self.tokens)}>"


@dataclass(frozen=True, slots=True)
class Sentence:
    """Tokens with their gold categories, and the derivation if the file has one."""

    tokens: tuple[str, ...]
    categories: tuple[Category, ...]
    tree: Tree | None = None
    place: Place = field(default=Place("<text>"), compare=False)
    damage: Problem | None = field(default=None, compare=False)
    """Why there is no tree, though the file's format has them."""

    @classmethod
    def of(cls, tree: Tree, place: Place) -> Sentence:
        return cls(tree.tokens, tuple(leaf.category for leaf in tree.leaves()), tree, place)

    @classmethod
    def parsed(cls, tree: Tree | None, place: Place) -> Sentence:
        """From a parser's file. Where the parser failed, the sentence keeps its place and has no tokens."""
        if tree is None or (tree.word and tree.word.text == "FAILED" and tree.category == Atom("np")):
            return cls((), (), None, place, Problem(place, "the parser found no parse of this sentence"))
        return cls.of(tree, place)

    @property
    def supertags(self) -> list[str]:
        """The categories in CCGbank's spelling."""
        return [spell(category) for category in self.categories]


def _rebuilt(steps: list[tuple[Category, int, str, int, Word | None]]) -> Tree:
    built: list[Tree] = []
    for category, count, rule, head, word in steps:
        first = len(built) - count
        built[first:] = [Tree(category, tuple(built[first:]), rule, head, word)]
    return built[0]
