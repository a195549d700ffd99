"""The level past `logic`. The prover is imported at the first question that needs it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from importlib.util import find_spec
from typing import TYPE_CHECKING

from ccglog.base.limits import Limits
from ccglog.logic.term import Constant, Term, map_leaves, spelt_like
from ccglog.logic.theory import Theory
from ccglog.logic.types.signature import CONNECTIVES, sign_of_logic

if TYPE_CHECKING:
    from ccglog.logic.proof.entailment import Likeness

_GLANCE_SECONDS = 0.25


class FirstOrder:
    """`roles` has the other names of connectives."""

    def __init__(self, theory: Theory, roles: Mapping[Term, str], limits: Limits) -> None:
        self._theory, self._roles, self._limits = theory, roles, limits
        self._known: dict[tuple[Term, Term], Likeness] = {}

    def likeness(self, left: Term, right: Term) -> Likeness:
        if (left, right) not in self._known:
            self._known[left, right] = self._proved(left, right, self._limits)
        return self._known[left, right]

    def at_a_glance(self, left: Term, right: Term) -> bool | None:
        """Whether they are equal, if there is a prover and it can tell at once. This is for hints."""
        if find_spec("cvc5") is None:
            return None
        return self._proved(left, right, replace(self._limits, timeout=_GLANCE_SECONDS)).equal

    def _proved(self, left: Term, right: Term, limits: Limits) -> Likeness:
        from ccglog.logic.proof.entailment import prove_equal

        postulates = {name: self.spelt_out(lf) for name, lf in self._theory.postulates.items()}
        return prove_equal(
            self.spelt_out(left), self.spelt_out(right), postulates, self._theory.types, limits
        )

    def spelt_out(self, lf: Term) -> Term:
        """The LF with the usual name for each connective."""
        roles = self._roles
        if len(roles) == len(CONNECTIVES):
            return lf
        return spelt_like(
            map_leaves(lf, lambda leaf, _: Constant(roles[leaf].upper()) if leaf in roles else leaf), lf
        )


def is_propositional(*lfs: Term) -> bool:
    """Whether there is no quantifier, description or equality, which would tie atoms to one another."""
    return all(sign_of_logic(part) in (None, *CONNECTIVES) for lf in lfs for part in lf.parts())
