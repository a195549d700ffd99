"""From a CoNLL-U file to checked derivations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ccglog.base.errors import Error, Place
from ccglog.base.files import FilePath, Source, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits
from ccglog.parsing.rules.loading import open_rulebook
from ccglog.treebanks.spelling import spell
from ccglog.treebanks.tree import Tree, Word
from ccglog.treebanks.ud.building import Builder
from ccglog.treebanks.ud.checking import Checker
from ccglog.treebanks.ud.clauses import own_category
from ccglog.treebanks.ud.extraction import mark_extractions
from ccglog.treebanks.ud.nodes import Unconvertible, tree_of
from ccglog.treebanks.ud.punctuation import Marks
from ccglog.treebanks.ud.reading import Row, read_conllu
from ccglog.treebanks.ud.reshaping import lift_crossing, reshape
from ccglog.treebanks.ud.steps import Step

_LONGEST = 200  # words; the builder recurses once for each level of the dependency tree


@dataclass(frozen=True, slots=True)
class Conversion:
    """A UD sentence with its derivation, or else the `cause` of its having none."""

    rows: tuple[Row, ...]
    place: Place
    tree: Tree | None = None
    cause: str = ""
    detail: str = ""
    """The step that no rule gives, if that is the cause."""
    lifted: bool = False
    """Whether a modifier that stood apart from its head was attached to a higher one."""

    @property
    def tokens(self) -> tuple[str, ...]:
        return tuple(row.text for row in self.rows)

    @property
    def supertags(self) -> list[str]:
        """The categories in CCGbank's spelling. There are none without a tree."""
        return [spell(leaf.category) for leaf in self.tree.leaves()] if self.tree else []

    def to_json(self) -> dict[str, Any]:
        record = {"line": self.place.line, "tokens": list(self.tokens), "converted": self.tree is not None}
        if self.tree is None:
            return {**record, "cause": self.cause, "detail": self.detail}
        steps = [
            [start, end, spell(step.category)] for start, end, step in self.tree.spans() if step.children
        ]
        return {**record, "supertags": self.supertags, "steps": steps, "lifted": self.lifted}


def convert_ud(
    path: FilePath | Source,
    rules: str = "treebank",
    rule_files: Iterable[FilePath] = (),
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> list[Conversion]:
    """Each sentence of a CoNLL-U file. A derivation is kept only if `rules` give every step of it."""
    source = path if isinstance(path, Source) else read_source(path, limits)
    sentences = list(read_conllu(source))
    if not sentences:
        raise Error(f"{source.name}: the file holds no sentences")
    rules = f"treebank,{rules}" if str(rules).startswith(("+", "-")) else rules
    checker = Checker(open_rulebook(None, rules, rule_files, limits))
    return [_conversion(rows, place, checker) for place, rows in sentences]


def _conversion(rows: tuple[Row, ...], place: Place, checker: Checker) -> Conversion:
    try:
        tree, lifted = derive(rows)
    except Unconvertible as cause:
        return Conversion(rows, place, cause=str(cause))
    if step := checker.unsound_step(tree):
        parts = "  ".join(spell(child.category) for child in step.children)
        detail = f"{parts}  =>  {spell(step.category)}"
        return Conversion(rows, place, cause="a step that no rule gives", detail=detail)
    return Conversion(rows, place, tree, lifted=lifted)


def derive(rows: Sequence[Row]) -> tuple[Tree, bool]:
    """A derivation that is not checked yet, and whether a modifier was lifted for it."""
    if len(rows) > _LONGEST:
        raise Unconvertible(f"more than {_LONGEST} words")
    top, marks = tree_of(rows), Marks(rows)
    reshape(top)
    mark_extractions(top)
    lifted = lift_crossing(top)
    if len(top.children) != 1:
        raise Unconvertible("dependencies that cross")
    [root] = top.children
    step = Builder(marks).phrase(root, own_category(root))
    if step.has_trace:
        raise Unconvertible("extraction from an island")
    positions: list[float] = []
    tree = _tree(marks.absorbed_into(step), rows, positions)
    if positions != list(range(len(rows))):
        raise Unconvertible("dependencies that cross")
    return tree, lifted


def _tree(step: Step, rows: Sequence[Row], positions: list[float]) -> Tree:
    if step.children:
        return Tree(
            step.category, tuple(_tree(child, rows, positions) for child in step.children), head=step.head
        )
    positions.append(step.first)
    row = rows[int(step.first)]
    return Tree(step.category, word=Word(row.text, row.lemma, row.pos or row.upos))
