"""What `ccglog parse` does with one sentence."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ccglog.base.wording import counted
from ccglog.cli.batch import Outcome
from ccglog.cli.chart_listing import chart_cells, chart_text
from ccglog.cli.output import NO, YES, json_line
from ccglog.cli.pictures import Pictures
from ccglog.logic.notations import NOTATIONS
from ccglog.parsing.forest import Derivation, Forest, Reading
from ccglog.parsing.parser import Goal, Parser
from ccglog.render import derivation_text

if TYPE_CHECKING:
    from ccglog.diagnosis import Explanation

_LONGEST_HEADING = 5000
_BATCH_BUDGET = 1.0


@dataclass(frozen=True)
class Parsed:
    """All that is to be shown of a sentence, in any format."""

    sentence: str
    forest: Forest
    readings: list[Reading]
    complete: bool
    why: Explanation | None
    cells: list[dict[str, Any]] | None


@dataclass(frozen=True, kw_only=True)
class ParseWork:
    parser: Parser
    goal: Goal
    limit: int
    output_format: str
    notation: str
    why: bool
    in_batch: bool
    chart: bool
    show_lf: bool
    unreduced: bool
    width: int
    colour: bool
    pictures: Pictures | None = None

    def __call__(self, sentence: str) -> Outcome:
        forest = self.parser.parse(sentence, self.goal)
        readings, complete, notes = forest.first_readings(self.limit)
        why = None if forest else self._explanation(sentence)
        parsed = Parsed(sentence, forest, readings, complete, why, self._cells(sentence))
        if why is None or self.output_format == "json":
            notes += [f"unknown word: {word}" for word in forest.unknown_words]
        if self.pictures:
            from ccglog.render.sections import Section, captioned, forest_summary

            summary = forest_summary(forest.count, len(readings), complete)
            section = Section(
                sentence, captioned(readings), summary, [*notes, *(why.messages if why else ())]
            )
            return self.pictures.outcome(section, bool(forest))
        output = json_line(self._record(parsed)) if self.output_format == "json" else self._text(parsed)
        return Outcome(output, YES if forest else NO, tuple(notes))

    def _explanation(self, sentence: str) -> Explanation | None:
        if not self.why:
            return None
        from ccglog.diagnosis import explain  # a sentence that parses need not wait for this import

        if self.in_batch:
            return explain(self.parser, sentence, self.goal, budget=_BATCH_BUDGET)
        return explain(self.parser, sentence, self.goal)

    def _cells(self, sentence: str) -> list[dict[str, Any]] | None:
        if not self.chart:
            return None
        most_lfs = self.limit if self.show_lf else 0
        return chart_cells(self.parser.chart(sentence), most_lfs, NOTATIONS[self.notation])

    def step_lf(self, step: Any) -> str:
        return NOTATIONS[self.notation](step.unreduced_lf if self.unreduced else step.partial_lf)

    def _steps(self, derivation: Derivation) -> list[dict[str, Any]]:
        records = derivation.to_json()
        if self.show_lf:
            for record, step in zip(records, derivation.steps(), strict=True):
                record["lf"] = self.step_lf(step)
        return records

    def _record(self, parsed: Parsed) -> dict[str, Any]:
        record: dict[str, Any] = {
            "sentence": parsed.sentence,
            "derivable": bool(parsed.forest),
            "derivations": parsed.forest.count,
            "complete": parsed.complete,
            "unknown_words": parsed.forest.unknown_words,
            "readings": [
                {
                    "category": str(reading.category),
                    "lf": NOTATIONS[self.notation](reading.lf),
                    "derivations": reading.count,
                    "derivation": self._steps(reading.derivation),
                }
                for reading in parsed.readings
            ],
        }
        if parsed.why is not None:
            record.update(parsed.why.to_json())
        if parsed.cells is not None:
            record["chart"] = parsed.cells
        return record

    def _text(self, parsed: Parsed) -> str:
        cut = "..." if len(parsed.sentence) > _LONGEST_HEADING else ""
        summary = f"{parsed.sentence[:_LONGEST_HEADING]}{cut}: {counted(parsed.forest.count, 'derivation')}"
        if parsed.readings:
            shown = counted(len(parsed.readings), "reading")
            summary += f", {shown}" if parsed.complete else f"; showing {shown}, not all (see --limit)"
        blocks = ["\n  ".join([summary, *(parsed.why.messages if parsed.why else ())])]
        note = self.step_lf if self.show_lf else None
        for number, reading in enumerate(parsed.readings, 1):
            count = "" if reading.count is None else f" ({counted(reading.count, 'derivation')})"
            picture = derivation_text(reading.derivation, width=self.width, colour=self.colour, note=note)
            lf = NOTATIONS[self.notation](reading.lf)
            blocks.append(f"Reading {number}{count}\n{picture}\n{reading.category} : {lf}")
        if parsed.cells is not None:
            blocks.append(chart_text(parsed.cells))
        return "\n\n".join(blocks)
