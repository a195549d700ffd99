"""The rules that a choice of rules switches on, as schemas or as Prolog."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ccglog.base.errors import Place
from ccglog.base.files import FilePath
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.base.quoting import atom
from ccglog.grammar.formats.given import GrammarLike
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

    def to_json(self) -> dict[str, Any]:
        """The record of `ccglog rules`."""
        return {
            "rule": self.name,
            "family": self.family or None,
            "on": self.on,
            "schema": self.schema,
            "premise_lfs": list(self.premise_lfs),
            "lf": self.lf,
            "condition": self.condition or None,
            "place": str(self.place),
        }


class Rules(list[Rule]):
    """A list of clauses. `str()` sets them out as `ccglog rules` does."""

    def __str__(self) -> str:
        labels = [rule.name if rule.on else f"{rule.name} (off)" for rule in self]
        width, lines = max(map(len, labels), default=0), []
        for label, rule in zip(labels, self, strict=True):
            lines.append(f"{label:{width}}  {rule}")
            lines += [f"{'':{width}}    if {rule.condition}"] if rule.condition else []
        return "\n".join(lines)

    def to_prolog(self) -> str:
        """A rule file that has these rules."""
        families: dict[str, dict[str, None]] = {}
        for rule in self:
            if rule.family:
                families.setdefault(rule.family, {})[atom(rule.name)] = None
        blocks = [
            "\n".join(rule.prolog for rule in self),
            "\n".join(
                f":- family({atom(name)}, [{', '.join(members)}])." for name, members in families.items()
            ),
            *dict.fromkeys(helper.strip() for rule in self for helper in rule.helpers),
        ]
        return "\n\n".join(filter(None, blocks))


def active_rules(
    grammar: GrammarLike | None = None,
    rules: str | None = None,
    rule_files: Iterable[FilePath] = (),
    *,
    with_off: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Rules:
    """The clauses that `Parser` would use with the same arguments; `with_off`, also those switched off."""
    with timed(limits):
        known = known_rules(open_rulebook(grammar, rules, rule_files, limits))
    return Rules(rule for rule in known if rule.on or with_off)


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
            lf = format(normalize(apply(source.lf, Symbol("lf")), rulebook.limits), source.lf.notation)
            if source.as_functor.signature:
                categories, result, condition = (str(source.input),), str(source.output), ""
            if (signature := source.input.signature) and signature.is_hybrid:
                from ccglog.grammar.hybrid.writing import lf_text

                lf = " ∧ ".join(filter(None, ("lf", lf_text(source.lf))))
        family, on, place = "" if entry else families.get(name, ""), status == "on", Place(file, line)
        found.append(
            Rule(name, family, on, categories, lfs, result, lf, condition, place, prolog, tuple(helpers))
        )
    order = {name: number for number, name in enumerate(dict.fromkeys(rule.name for rule in found))}
    return sorted(found, key=lambda rule: order[rule.name])
