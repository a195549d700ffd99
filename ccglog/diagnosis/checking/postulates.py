"""Meaning postulates that cannot all be true, from which everything would follow."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec

from ccglog.diagnosis.checking.mistakes import Mistake
from ccglog.diagnosis.inference.theories import theory_of
from ccglog.diagnosis.wording import listed
from ccglog.grammar.semantics.declarations import postulates
from ccglog.logic.types.together import IllTyped
from ccglog.parsing.parser import Parser


def postulate_mistakes(parser: Parser) -> Iterator[Mistake]:
    stated = {each.name: each for each in postulates(parser.grammar, parser.limits)}
    if not stated or find_spec("cvc5") is None:
        return
    from ccglog.logic.proof.entailment import contradiction

    with suppress(IllTyped):
        if names := contradiction(theory_of(parser, parser.limits), parser.limits):
            given = listed((f"'{name}'" for name in names), "and")
            subject = (
                f"the postulates {given} cannot all" if len(names) > 1 else f"the postulate {given} cannot"
            )
            yield Mistake("postulate", f"{subject} be true", stated[names[-1]].setting.place)
