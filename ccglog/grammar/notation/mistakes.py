"""Says in a grammar writer's words what the reader expected."""

from __future__ import annotations

import re

from ccglog.base.syntax import Mistake, Stop
from ccglog.logic.reading import lf_mistake, unbalanced

_WANTED = {
    "_DEFINES": "':=' after the word and its tag",
    "NUMBER": "a number as the weight",
    "RBRACE": "'}' after the weight",
    "RSQB": "',' or ']' after the feature",
    "STAR": "a category",
    "RPAR": "')'",
    "_ARROW": "'-->' and the rule's result",
}
_WANTED_AFTER = {
    "": "a word, or a rule's name in parentheses",
    "(": "the rule's name",
    "[": "a feature",
    ",": "a feature",
    "=": "the feature's value",
    "!": "a name after '!'",
}


def statement_mistake(stop: Stop) -> Mistake:
    if stop.start == "statement" and re.match(r"(#|//|/\*)(?!.*:=)", stop.text):
        return Mistake("expected an entry; a comment starts with '%'")
    if mistake := unbalanced(stop):
        return mistake
    if "COLON" in stop.accepted:
        # In `np \x.x` the lambda reads as a slash, and the mistake shows only later.
        lambda_start = re.search(r"(?<=\s)\\[^()\[\]/]*$", stop.before[-200:])
        back = len(lambda_start[0]) if lambda_start and stop.found in (".", "!") else 0
        return Mistake("expected ':' and a logical form after the category", stop.offset - back)
    end = "';' at the end of the entry" if stop.start == "statement" else "nothing more"
    if wanted := stop.first_of({**_WANTED, "$END": end}):
        return stop.expected(wanted)
    if "SYMBOL" in stop.accepted:
        return lf_mistake(stop)
    tag = "a tag after the word, as in 'word tag := ...'"
    return stop.expected(_WANTED_AFTER.get(stop.before.rstrip()[-1:], tag))
