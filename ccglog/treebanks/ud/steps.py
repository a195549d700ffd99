"""A derivation while it is being built, and how a trace in it is handed up by composition."""

from __future__ import annotations

from dataclasses import dataclass

from ccglog.grammar.category import Category, Functor
from ccglog.treebanks.ud import categories as c
from ccglog.treebanks.ud.nodes import Unconvertible


@dataclass(eq=False, repr=False)
class Step:
    """It covers the words from `first` to `last`. `head` is the child that holds UD's head."""

    category: Category
    first: float
    last: float
    children: tuple[Step, ...] = ()
    head: int = 0
    has_trace: bool = False

    @classmethod
    def leaf(cls, category: Category, position: float, is_trace: bool = False) -> Step:
        return cls(category, position, position, has_trace=is_trace)

    @classmethod
    def over(cls, category: Category, head: Step, other: Step | None = None) -> Step:
        children = sorted([head, other] if other else [head], key=lambda child: child.first)
        has_trace = any(child.has_trace for child in children)
        first, last = children[0].first, children[-1].last
        return cls(category, first, last, tuple(children), children.index(head), has_trace)


def without_trace(step: Step, gap: Category) -> Step:
    """The derivation of `X/gap`, from one of `X` that has a trace."""
    if not step.has_trace or len(step.children) != 2:
        raise Unconvertible("extraction from an island")
    left, right = step.children
    category = c.seeking(step.category, gap)
    if right.has_trace and not right.children:
        if left.category != category or left.has_trace:
            raise Unconvertible("extraction from an island")
        return left
    if left.has_trace and right.has_trace and right.children and right.children[0].category == c.CONJ:
        conjunction, conjunct = right.children
        left, conjunct = without_trace(left, gap), without_trace(conjunct, gap)
        right = Step.over(c.seeking(category, category, False), conjunct, conjunction)
    elif left.has_trace:
        if right.has_trace or (right.children and right.children[0].category == c.CONJ):
            raise Unconvertible("extraction from one conjunct")
        if _takes(left, right):
            right = Step.over(c.seeking(step.category, left.category, False), right)
        left = without_trace(left, gap)
    else:
        if _takes(right, left):
            left = Step.over(c.seeking(step.category, right.category), left)
        right = without_trace(right, gap)
    return Step(category, left.first, right.last, (left, right), step.head)


def _takes(functor: Step, argument: Step) -> bool:
    """If so, the argument must be raised before it can compose."""
    slash = "/" if functor.first < argument.first else "\\"
    category = functor.category
    return isinstance(category, Functor) and (category.direction, category.argument) == (
        slash,
        argument.category,
    )
