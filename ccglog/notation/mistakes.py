"""Says in a grammar writer's words what the reader expected."""

from __future__ import annotations

import re

from lark import UnexpectedInput

_NEXT = re.compile(r":\s*=|-->|[\w'-]{1,30}|\S")


def locate_mistake(mistake: UnexpectedInput, text: str) -> tuple[int, set[str], str]:
    """Where in `text` the mistake is, the terminals that could stand there, and what does."""
    token = getattr(mistake, "token", None)
    at_end = token is not None and token.type == "$END"
    position = len(text.rstrip()) if at_end else mistake.pos_in_stream or 0
    accepted = set(mistake.interactive_parser.accepts())  # type: ignore[no-untyped-call]
    following = _NEXT.search(text, position)
    return position, accepted, following.group() if following else ""


def describe_mistake(mistake: UnexpectedInput, text: str, start: str) -> tuple[int, str]:
    """Where in `text` the mistake is, and a message for it."""
    position, accepted, found = locate_mistake(mistake, text)
    before = text[:position]
    if start == "statement" and re.match(r"(#|//|/\*)(?!.*:=)", text):
        return 0, "expected an entry; a comment starts with '%'"
    if found in ('"', "“", "”", "„") and not re.match(r'.[^"“”\n]*["“”]', text[position:]):
        return position, "expected a closing quote on this line"
    if found == ")" and before.count(")") >= before.count("("):
        return position, "expected no ')' here: it closes nothing"
    if "COLON" in accepted:
        # In `np \x.x` the lambda reads as a slash, and the mistake shows only later.
        lambda_start = re.search(r"(?<=\s)\\[^()\[\]/]*$", before[-200:])
        if lambda_start and found in (".", "!"):
            position -= len(lambda_start.group())
        return position, "expected ':' and a logical form after the category"
    message = f"expected {_expected(accepted, before, start)}"
    return position, f"{message}, found '{found}'" if found else message


def _expected(accepted: set[str], before: str, start: str) -> str:
    for terminal, description in (
        ("_DEFINES", "':=' after the word and its tag"),
        ("NUMBER", "a number as the weight"),
        ("RBRACE", "'}' after the weight"),
        ("RSQB", "',' or ']' after the feature"),
        ("STAR", "a category"),
        ("RPAR", "')'"),
        ("_ARROW", "'-->' and the rule's result"),
    ):
        if terminal in accepted:
            return description
    if "$END" in accepted:
        return "';' at the end of the entry" if start == "statement" else "nothing more"
    if "SYMBOL" in accepted:
        return "a logical form" if "BANG" in accepted else "the name of the lambda's variable"
    last = before.rstrip()[-1:]
    if not last:
        return "a word, or a rule's name in parentheses"
    wanted = {"[": "a feature", ",": "a feature", "=": "the feature's value", "!": "a name after '!'"}
    return wanted.get(
        last, "the rule's name" if last == "(" else "a tag after the word, as in 'word tag := ...'"
    )
