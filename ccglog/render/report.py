"""The one record of a sentence's answers. Text, JSON, pictures and the workbench are drawn from it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ccglog.base.display import Displayed
from ccglog.grammar.category import Category
from ccglog.logic import Term
from ccglog.parsing.forest import Chart, Derivation
from ccglog.render.style import Lfs, Style
from ccglog.render.text import derivation_text

_LONGEST_HEADING = 5000


@dataclass(frozen=True)
class Analysis:
    """One derivation in a report. `facts` are for its JSON record, and `details` put some in words."""

    derivation: Derivation
    title: str = ""
    details: Sequence[str] = ()
    facts: Mapping[str, Any] = field(default_factory=dict)

    @property
    def caption(self) -> str:
        return f"{self.title} ({', '.join(self.details)})" if self.details else self.title


class Cells(NamedTuple):
    """A chart, and how many LFs each of its categories may list."""

    chart: Chart
    limit: int


@dataclass(frozen=True)
class SentenceReport(Displayed):
    """What `parse`, `rank` or `astar` shows of one sentence. It is true if the sentence has an answer.

    `report` makes one. `to_text` and `to_json` write it, and `to_latex`, `to_svg` and `to_html` draw it.
    """

    sentence: str
    analyses: Sequence[Analysis] = ()
    derivable: bool = True
    summary: str = ""
    complete: bool = True
    """False if more analyses could have been listed."""
    remarks: Sequence[str] = ()
    """What belongs under the heading, such as the reason why there is no derivation."""
    warnings: Sequence[str] = ()
    """What the command sends to standard error, such as that a limit cut the search."""
    _facts: Mapping[str, Any] = field(default_factory=dict, repr=False)
    _odds: Sequence[tuple[float, Term]] = field(default=(), repr=False)
    _blocks: Sequence[object] | None = field(default=None, repr=False)
    _spell: Callable[[Category], str] = field(default=str, repr=False)

    def __bool__(self) -> bool:
        return self.derivable

    @property
    def heading(self) -> str:
        return ": ".join(filter(None, (self.sentence, self.summary)))

    @property
    def notes(self) -> list[str]:
        """The warnings and the remarks, for a picture, which has no other place for them."""
        return [*self.warnings, *self.remarks]

    def to_json(self, *, notation: str = "", lfs: Lfs = "last") -> dict[str, Any]:
        """The record of `--format json`. With `lfs` as `all` or `unreduced`, every step has its LF."""
        step_lf = _step_lf(notation, lfs)

        def written(value: Any) -> Any:
            match value:
                case Cells(chart, limit):
                    return chart.to_json(limit if step_lf else 0, notation)
                case list() | tuple():
                    return list(map(written, value))
                case Analysis(derivation=proof, facts=facts):
                    meaning = {"category": self._spell(proof.category), "lf": written(proof.lf)}
                    if (predications := proof.predications) is not None:
                        meaning["predications"] = list(predications)
                    return {**meaning, **facts, "derivation": written(proof)}
                case Derivation():
                    records = value.to_json(self._spell)
                    if step_lf:
                        for record, step in zip(records, value.steps(), strict=True):
                            record["lf"] = step_lf(step)
                    return records
            return format(value, notation) if isinstance(value, Term) else value

        facts = {"sentence": self.sentence, "derivable": self.derivable, **self._facts}
        return {key: written(value) for key, value in facts.items()}

    def to_text(
        self, *, notation: str = "", lfs: Lfs = "last", columns: int | None = None, colour: bool = False
    ) -> str:
        """What the command prints. A derivation that is wider than `columns` is drawn in numbered parts."""
        step_lf = _step_lf(notation, lfs)

        def written(block: object) -> str:
            match block:
                case Analysis(derivation=proof):
                    steps = derivation_text(
                        proof, width=columns, colour=colour, spell=self._spell, note=step_lf
                    )
                    lf = (None if notation else proof.predications) or format(proof.lf, notation)
                    meaning = f"{self._spell(proof.category)} : {lf}"
                    return "\n".join(filter(None, (block.caption, steps, meaning)))
                case Cells(chart, limit):
                    return chart.to_text(limit if step_lf else 0, notation)
            return str(block)

        sentence = self.sentence[:_LONGEST_HEADING] + "..." * (len(self.sentence) > _LONGEST_HEADING)
        heading = ": ".join(filter(None, (sentence, self.summary))) + " (see --limit)" * (not self.complete)
        lines = [heading, *(remark if self else f"  {remark}" for remark in self.remarks)]
        lines += [f"{probability:10.4g}  {lf:{notation}}" for probability, lf in self._odds]
        blocks = self.analyses if self._blocks is None else self._blocks
        return "\n\n".join(["\n".join(lines), *map(written, blocks)])

    def __str__(self) -> str:
        return self.to_text()


def _step_lf(notation: str, lfs: Lfs) -> Callable[[Derivation], str] | None:
    if Style(lfs=lfs).lfs in ("last", "none"):
        return None

    def spelt(step: Derivation) -> str:
        if step.written and notation in ("", "paper"):  # no other notation has a … or a set
            return format(step.written.lf, notation)
        return format(step.unreduced_lf if lfs == "unreduced" else step.partial_lf, notation)

    return spelt
