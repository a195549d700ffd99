"""A word's slots, and which parts of its category stand for the same words (Clark et al. 2002)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from ccglog.grammar.category import Category, Functor
from ccglog.text.dependencies.shapes import is_determiner, is_modifier, is_nominal, target
from ccglog.text.words import CONJUNCTION, MARK_CATEGORIES

Range = Literal["local", "bounded", "unbounded"]

_MARKERS = {("s", "to"), ("s", "em"), ("s", "for")}
_QUESTIONS = {("s", "wq"), ("s", "qem")}


@dataclass(frozen=True)
class Plan:
    """The parts of a category, numbered so that a functor comes after its own. The last is the whole."""

    parts: list[tuple[int, int] | None]
    """A functor's argument and result, or None for an atom."""
    own: list[int]
    """The parts whose head is the word itself."""
    slots: list[tuple[int, int]]
    """The number of each argument, from 1 for the innermost, and the part that has its head."""
    links: list[tuple[int, int, Range]]
    """The first part has the heads of the second."""


_COORDINATOR = Plan([None, None, None, (1, 2), (0, 3)], [], [], [(2, 0, "local"), (2, 1, "local")])


@lru_cache(maxsize=1 << 12)
def plan_of(category: Category, subject_controls: bool = False) -> Plan:
    """`subject_controls` is for the few verbs like "promise", whose object is not the one who acts."""
    if category == CONJUNCTION or category in MARK_CATEGORIES:
        return _COORDINATOR
    plan = Plan([], [], [], [])
    functors = [each for each in category.spine() if isinstance(each, Functor)][::-1]
    # The innermost arguments of a modifier are those of the phrase that it modifies.
    first = max((at for at, each in enumerate(functors) if is_modifier(each)), default=None)
    marked = [at for at, each in enumerate(functors) if first is None and _hands_on_its_head(each)]
    arguments = [_added(plan, each.argument) for each in functors[first or 0 :]]
    whole = _added(plan, functors[0].result if functors else category) if first is None else arguments[0]
    if first is not None:
        arguments[:0] = _arguments(plan, whole)
    elif marked:
        plan.links.append((whole, _end(plan, arguments[marked[0]]), "local"))
    else:
        plan.own.append(whole)
    for at in range(first or 0, len(functors)):
        wanted, part = functors[at].argument, arguments[at]
        if not marked or at >= marked[0]:  # the subject of "to go" is not that of "to"
            plan.slots.append((at + 1, part if is_modifier(wanted) else _end(plan, part)))
        if at != first and isinstance(wanted, Functor) and not is_modifier(wanted):
            _fill_gap(plan, functors, arguments, at, subject_controls)
        plan.parts.append((part, whole))
        whole = len(plan.parts) - 1
        plan.own.append(whole)
    return plan


def _hands_on_its_head(functor: Functor) -> bool:
    """The head of "the dog" is "dog", and that of "to go" is "go"."""
    return is_determiner(functor) or (target(functor) in _MARKERS and target(functor.argument)[0] == "s")


def _fill_gap(plan: Plan, functors: list[Functor], arguments: list[int], at: int, by_subject: bool) -> None:
    """What a complement lacks is the nearest noun phrase that the word takes, or else the word itself."""
    wanted, made = functors[at].argument, target(functors[at])
    assert isinstance(wanted, Functor)
    name, form = target(wanted)
    is_controlled = name == "s" and form != "dcl" and wanted.direction == "\\"
    if name == "n" or (is_controlled and made[0] != "s"):  # "my dog"; "the idea of going"
        return
    nominals = [each for each, functor in enumerate(functors) if is_nominal(functor.argument)]
    objects = [each for each in nominals if each > at and not by_subject]
    nearest = objects[:1] or [each for each in nominals if each < at][-1:] or nominals[:1]
    gap = _arguments(plan, arguments[at])[-1]
    if nearest:
        if target(functors[nearest[0]].argument)[1] != "expl" or made[1] != "dcl" or form != "to":
            plan.links.append((gap, arguments[nearest[0]], "bounded" if is_controlled else "unbounded"))
    elif made in _QUESTIONS or made[0] == "np":
        plan.parts.append(None)
        plan.own.append(len(plan.parts) - 1)
        plan.links.append((gap, plan.own[-1], "unbounded"))


def _added(plan: Plan, category: Category) -> int:
    def add(part: tuple[int, int] | None) -> int:
        plan.parts.append(part)
        return len(plan.parts) - 1

    return category.fold(lambda _: add(None), lambda _, result, argument: add((argument, result)))


def _arguments(plan: Plan, part: int) -> list[int]:
    """The innermost comes first."""
    found: list[int] = []
    while pair := plan.parts[part]:
        found.insert(0, pair[0])
        part = pair[1]
    return found


def _end(plan: Plan, part: int) -> int:
    while pair := plan.parts[part]:
        part = pair[1]
    return part
