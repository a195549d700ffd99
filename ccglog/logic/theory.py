"""What is taken for granted in a proof."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ccglog.logic.term import Term
from ccglog.logic.types import Signature


@dataclass(frozen=True)
class Theory:
    """Meaning postulates by name, and the types of constants."""

    postulates: Mapping[str, Term] = field(default_factory=dict)
    types: Signature = field(default_factory=dict)
