"""How `parse`, `rank` and `astar` show the report of each sentence, in any `--format`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar, get_args

import click

from ccglog.base.errors import Error, Place
from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli.batch import Batch, Outcome, Work
from ccglog.cli.options import Decorator, format_option, gathered, notation_option
from ccglog.cli.output import NO, YES, json_line, page_width, use_colour, warn
from ccglog.render.report import SentenceReport
from ccglog.render.style import Features, Lfs, Macros, Style

T = TypeVar("T")

_PICTURES = ("latex", "svg", "html")
_ONLY_FOR = {"macros": ("latex",), "tree": ("svg", "html")}


@dataclass(frozen=True)
class Output:
    format: str
    notation: str
    style: Style
    reading: int | None
    columns: int
    colour: bool

    @property
    def is_picture(self) -> bool:
        return self.format in _PICTURES

    def limit(self, limit: int) -> int:
        """How many readings the command must find, given its own limit."""
        return max(limit, self.reading or 0)

    def showing(self, lfs: Lfs) -> Output:
        return replace(self, style=replace(self.style, lfs=lfs))

    def outcome(self, found: SentenceReport, sentence: str) -> Outcome:
        """The report written out, under the sentence as it was typed."""
        found, status, lfs = replace(found, sentence=sentence), YES if found else NO, self.style.lfs
        if self.is_picture:
            return self._drawn(found, status)
        if self.format == "json":
            text = json_line(found.to_json(notation=self.notation, lfs=lfs))
        else:
            text = found.to_text(notation=self.notation, lfs=lfs, columns=self.columns, colour=self.colour)
        return Outcome(text, status, tuple(found.warnings))

    def _drawn(self, found: SentenceReport, status: int) -> Outcome:
        from ccglog.render.documents import FORMATS

        count, notes = len(found.analyses), found.notes
        reading = self.reading or (1 if self.format == "svg" and count else None)
        if reading and found:
            if reading > count:
                raise Error(f"there is no reading {reading}: found {counted(count, 'reading')}")
            if count > 1 and not self.reading:
                notes.append(f"{found.sentence}: this is the first of several; choose another with --reading")
            found = replace(found, analyses=found.analyses[reading - 1 : reading])
        elif count and not found:
            notes.append(f"{found.sentence[:60]}: no parse, so these are fragments")
        return Outcome("", status, tuple(notes), FORMATS[self.format].part(found, self.style))

    def run(
        self, batch: Batch, work: Work[T], inputs: Iterable[tuple[Place | None, T]], limits: Limits
    ) -> int:
        """Prints each outcome, or one document for them all, and returns the worst exit status."""
        if not self.is_picture:
            return batch.run(work, inputs, limits, self.format == "json")
        from ccglog.render.documents import FORMATS
        from ccglog.render.latex import UNICODE_ENGINE

        status, values = batch.collect(work, inputs, limits)
        if parts := [value for value in values if value]:
            document = FORMATS[self.format].document(parts, self.style)
            print(document)
            if document.startswith(UNICODE_ENGINE):
                warn("pdflatex lacks some of these letters; compile with xelatex or lualatex")
        return status


def _output(output_format: str, notation: str, **given: Any) -> Output:
    given = {name: value for name, value in given.items() if value is not None and value is not False}
    given = {name.removeprefix("draw_"): value for name, value in given.items()}
    for option in click.get_current_context().command.params:
        name = (option.name or "").removeprefix("draw_")
        formats = _ONLY_FOR.get(name, _PICTURES)
        if option.name != name and name in given and output_format not in formats:
            raise click.UsageError(f"{option.opts[0]} needs --format {' or '.join(formats)}")
    reading = given.pop("reading", None)
    return Output(output_format, notation, Style(**given), reading, page_width(), use_colour())


def _option(flag: str, name: str, text: str, choices: Sequence[str] = (), **more: Any) -> dict[str, Any]:
    more |= {"type": click.Choice(choices)} if choices else {}
    return {f"draw_{name}": click.option(flag, f"draw_{name}", help=text, **more)}


_PICTURE_OPTIONS = (
    _option("--reading", "reading", "Draw only the Nth reading.", type=click.IntRange(1), metavar="N")
    | _option("--tree", "tree", "Draw a tree, not a proof (svg, html).", is_flag=True)
    | _option(
        "--latex-style", "macros", "Use no package (plain), ccg.sty or ccg-latex.sty.", get_args(Macros)
    )
    | _option("--bare", "bare", "Leave out the preamble, background or page, for pasting.", is_flag=True)
    | _option("--draw-features", "features", "How features are drawn.  [default: values]", get_args(Features))
    | _option("--draw-lfs", "lfs", "Which steps are drawn with their LF.  [default: last]", get_args(Lfs))
    | _option(
        "--draw-width", "width", "Draw a wider derivation in numbered parts.", type=float, metavar="EMS"
    )
)


def output_options(*more: str) -> Decorator:
    """Passes `output: Output`. `more` are the formats beside text, JSON and pictures."""
    own = {"output_format": format_option(*more, *_PICTURES), "notation": notation_option}
    return gathered("output", _output, own | _PICTURE_OPTIONS)
