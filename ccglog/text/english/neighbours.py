"""The marks that a word has by the words around it. Templates ask for them as features, such as `+plural`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ccglog.text.english.phrases import number
from ccglog.text.english.shapes import Shape
from ccglog.text.words import is_word

if TYPE_CHECKING:
    from ccglog.text.english.context import Context

_PAIRS = {"neither": "nor", "either": "or", "both": "and"}
_NEVER_PARTICLES = ("at", "to", "with", "for", "upon", "after", "into")
_DENIALS = {"no", "not", "nobody", "never", "nothing"}
_AGENT_ENDINGS = ("er", "or", "ist", "ian", "friend")
_BETWEEN_THERE_AND_BE = ("have", "not", "never", "to", "seem", "use")


def marks_of(context: Context, position: int) -> Iterator[str]:
    shape, forms = context.shapes[position], context.forms
    if any(each.atom == "n" for each in shape.arguments):
        noun = noun_after(context, position)
        if is_plural(context, noun):
            yield "plural"
        if noun is not None and context.lemmas[noun].endswith(_AGENT_ENDINGS):
            yield "agentive"
    if any(map(number, forms[position + 1 : position + 2])):
        yield "numeral"
    if _is_stranded(context, position) or _is_stranded(context, position + 1):
        yield "stranded"
    if is_paired(context, position):
        yield "paired"
    if _is_titled(context, position):
        yield "titled"
    if _is_titled(context, position + 1):
        yield "title"
    if shape.atom == "s":
        if _is_final(context, position):
            yield "final"
        if _follows_there(context, position):
            yield "existential"
        if "adj" in shape.marks and noun_described(context, position) is not None:
            yield "attributive"
        if forms[position] == "than" and _ends_in_auxiliary(context, position):
            yield "elided"
    if forms[position + 1 : position + 2] in (["a"], ["an"]) and _DENIALS & {*context.lemmas[:position]}:
        yield "denied"
    if "than" in forms[position + 1 :]:
        yield "compared"


def noun_after(context: Context, position: int) -> int | None:
    """The position of the next noun that is no modifier."""
    for at in range(position + 1, len(context.forms)):
        shape = context.shapes.get(at)
        if shape and shape.atom == "n" and not (shape.arguments and shape.arguments[0].atom == "n"):
            return at
    return None


def noun_described(context: Context, position: int) -> int | None:
    """The position of the noun in `a dog, which is small`."""
    if position > 5 and context.lemmas[position - 1] == "and":
        position -= 2
    if position < 4 or context.lemmas[position - 1] != "be" or context.pos[position - 2] not in ("WDT", "WP"):
        return None
    is_set_off = context.forms[position - 3] == "," and context.pos[position - 4] in ("NN", "NNS")
    return position - 4 if is_set_off else None


def is_paired(context: Context, position: int) -> bool:
    """Whether it is tagged as a determiner, but is the first half of `neither ... nor`."""
    if context.forms[position] not in _PAIRS or context.shapes[position].arguments != (Shape("n"),):
        return False
    noun = noun_after(context, position)
    later = context.forms[position + 2 if noun is None else noun + 1 :]
    return _PAIRS[context.forms[position]] in later[: len(later) if later[:1] == [","] else 1]


def is_plural(context: Context, position: int | None) -> bool:
    """A noun such as `deer` is not, since the tagger can only guess its number."""
    if position is None or context.pos[position] not in ("NNS", "NNPS"):
        return False
    return context.forms[position] != context.lemmas[position] or context.forms[position].endswith(
        ("s", "people")
    )


def _is_stranded(context: Context, position: int) -> bool:
    """Whether it is the preposition in `was laughed at`, whose object is the subject."""
    verb, own = context.shapes.get(position - 1), context.shapes.get(position)
    if not verb or not own or "pss" not in verb.marks or context.forms[position] not in _NEVER_PARTICLES:
        return False
    return not own.arguments or (own.is_modifier and "same" in own.marks)


def _is_titled(context: Context, position: int) -> bool:
    """Whether it is the name in `the poet Burns`."""
    tags = context.pos[position - 1 : position + 2]
    return position > 1 and tags[:2] == ["NN", "NNP"] and not "".join(tags[2:]).startswith("NN")


def _follows_there(context: Context, position: int) -> bool:
    """Whether only auxiliaries stand between an existential `there` and the word."""
    at = position - 1
    while at > 0 and (context.pos[at] == "MD" or context.lemmas[at] in _BETWEEN_THERE_AND_BE):
        at -= 1
    return at >= 0 and context.pos[at] == "EX"


def _ends_in_auxiliary(context: Context, position: int) -> bool:
    verb = next((at for at in range(position + 1, len(context.pos)) if context.pos[at][:1] == "V"), None)
    return verb is not None and context.lemmas[verb] in ("do", "have") and _is_final(context, verb)


def _is_final(context: Context, position: int) -> bool:
    later = context.lemmas[position + 1 : position + 4]
    word = next((each for each in later if each not in ("not", "too", "also", "either")), ".")
    return not is_word(word) or word in ("and", "but", "or")
