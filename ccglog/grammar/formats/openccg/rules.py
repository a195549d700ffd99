"""A rule file: which combinators are on, and the unary rules."""

from __future__ import annotations

from itertools import count

from ccglog.grammar import UnaryRule
from ccglog.grammar.category import Functor
from ccglog.grammar.formats.openccg.categories import (
    DollarSign,
    Postfix,
    Slash,
    Structure,
    only_category,
    read_category,
)
from ccglog.grammar.formats.openccg.elements import Element, Malformed
from ccglog.grammar.formats.openccg.expansion import DEFAULT, Expander
from ccglog.grammar.hybrid import values
from ccglog.grammar.hybrid.signs import Said

_COMBINATORS = {"application": "", "composition": "B", "substitution": "S"}


def read_rules(root: Element, expander: Expander) -> tuple[str, list[UnaryRule]]:
    """The value of the setting `rules`, and the unary rules."""
    names, rules = ["none"], []
    for element in root.only(*_COMBINATORS, "typeraising", "typechanging"):
        if element.get("active", "true") != "true":
            continue
        if element.tag in _COMBINATORS:
            element.only()
            crossed = element.tag != "application" and element.get("harmonic").lower() != "true"
            names.append(f"+{_arrow(element)}{_COMBINATORS[element.tag]}{'x' * crossed}")
            continue
        try:
            rules.append(_unary(element, expander))
        except Malformed as malformed:
            malformed.skipping("the rule")
    return ",".join(dict.fromkeys(names)), rules


def _arrow(element: Element) -> str:
    if (direction := element.named("dir")) not in ("forward", "backward"):
        raise element.error(f"the dir of a rule is forward or backward, not '{direction}'")
    return ">" if direction == "forward" else "<"


def _unary(element: Element, expander: Expander) -> UnaryRule:
    given = {each.tag: read_category(only_category(each)) for each in element.only("arg", "result")}
    said: list[Said] = []
    if element.tag == "typeraising":
        name = f"{_arrow(element)}T"
        taken, made = _raising(element, {tag: postfix for tag, (postfix, _) in given.items()}, expander)
    elif len(given) == 2:
        name, taken, (made, said) = element.named("name"), given["arg"][0], given["result"]
    else:
        raise Malformed(element, "a <typechanging> has an <arg> and a <result>")
    sign = expander.sign([*made, *taken, Slash("/")], said)
    assert isinstance(sign.category, Functor)
    return UnaryRule(
        name, sign.category.argument, sign.category.result, sign.lf(DEFAULT), place=element.place
    )


def _raising(element: Element, given: dict[str, Postfix], expander: Expander) -> tuple[Postfix, Postfix]:
    """`np ⇒ s/(s\\np)`. Each atom shares its structure with its copy, and the two slashes their modality."""
    head, *further = given.get("result", [Structure("s", {})])
    if further or not isinstance(head, Structure):
        raise Malformed(element, "the <result> of a <typeraising> is an <atomcat>")
    numbers = count(2)
    # Whatever the input has of a distributive feature, the whole result gets.
    spread = {
        name: values.Value(values.ANY_VALUE, name)
        for name in expander.distributive
        if expander.has_feature(name)
    }
    taken: Postfix = [
        Structure(part.name, {**spread, **part.features}, next(numbers))
        if isinstance(part, Structure)
        else part
        for part in given.get("arg", [Structure("np", {})])
    ]
    result: Postfix = [Structure(head.name, head.features, 1)]
    if element.get("useDollar").lower() == "true":
        result += (DollarSign(Slash()), Slash())
    outer, inner = (Slash(each, marks="?i&") for each in ("/\\" if _arrow(element) == ">" else "\\/"))
    return taken, [*result, *result, *taken, inner, outer]
