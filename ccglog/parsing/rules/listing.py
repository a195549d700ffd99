"""The rules that a choice of rules switches on, as schemas or as Prolog."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ccglog.base.errors import Place
from ccglog.base.files import FilePath
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.base.quoting import atom
from ccglog.grammar import Grammar
from ccglog.logic import Symbol, apply, normalize
from ccglog.parsing.rules.loading import open_rulebook
from ccglog.parsing.rules.rulebook import Rulebook


@dataclass(frozen=True)
class Rule:
    """One clause of a rule. `lf` calls the premises' LFs by the names in `premise_lfs`."""

    name: str
    family: str
    on: bool
    premises: tuple[str, ...]
    premise_lfs: tuple[str, ...]
    result: str
    lf: str
    condition: str
    place: Place
    prolog: str = field(repr=False)
    helpers: tuple[str, ...] = field(repr=False)
    """The definitions of the predicates in the rule's file that its body uses."""

    @property
    def schema(self) -> str:
        return f"{'  '.join(self.premises)}  =>  {self.result}"

    def __str__(self) -> str:
        premises = (
            f"{category} : {lf}" for category, lf in zip(self.premises, self.premise_lfs, strict=True)
        )
        return f"{',  '.join(premises)}  =>  {self.result} : {self.lf}"


def active_rules(
    grammar: Grammar | None = None,
    rules: str | None = None,
    rule_files: Iterable[FilePath] = (),
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> list[Rule]:
    """The clauses that `Parser` would use with the same arguments."""
    with timed(limits):
        return [rule for rule in known_rules(open_rulebook(grammar, rules, rule_files, limits)) if rule.on]


def known_rules(rulebook: Rulebook) -> list[Rule]:
    """Every clause, on or off."""
    found = []
    families = {name: family for name, family, _ in rulebook.switches() if family}
    for record in rulebook.ask("listing", "rules"):
        name, status, file, line, entry, premises, result, lf, condition, prolog, helpers = record
        categories, lfs = zip(*premises, strict=True)
        if entry:
            source = rulebook.unary_rules[entry - 1]
            lfs, prolog = ("lf",), f"% The grammar's own: {source}"
            lf = str(normalize(apply(source.lf, Symbol("lf")), rulebook.limits))
        family, on, place = "" if entry else families.get(name, ""), status == "on", Place(file, line)
        found.append(
            Rule(name, family, on, categories, lfs, result, lf, condition, place, prolog, tuple(helpers))
        )
    order = {name: number for number, name in enumerate(dict.fromkeys(rule.name for rule in found))}
    return sorted(found, key=lambda rule: order[rule.name])


def rules_as_prolog(rules: Sequence[Rule]) -> str:
    """A rule file that has these rules."""
    families: dict[str, dict[str, None]] = {}
    for rule in rules:
        if rule.family:
            families.setdefault(rule.family, {})[atom(rule.name)] = None
    blocks = [
        "\n".join(rule.prolog for rule in rules),
        "\n".join(f":- family({atom(name)}, [{', '.join(members)}])." for name, members in families.items()),
        *dict.fromkeys(helper.strip() for rule in rules for helper in rule.helpers),
    ]
    return "\n\n".join(filter(None, blocks))
