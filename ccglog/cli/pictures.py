"""`--format latex`, `svg` and `html`, for any command that finds derivations.

The command takes `@picture_options`. If `pictures` is not None, its work returns `pictures.outcome(...)`
for each sentence, and it ends with `pictures.run(...)`, which prints one document for them all.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeVar, get_args

import click

from ccglog.base.errors import Error, Place
from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli.batch import Batch, Outcome, show
from ccglog.cli.options import gathered
from ccglog.cli.output import NO, YES, warn
from ccglog.render.style import Features, Lfs, Macros, Style

if TYPE_CHECKING:
    from ccglog.render.sections import Section

T = TypeVar("T")

PICTURE_FORMATS = ("latex", "svg", "html")
_ONLY_FOR = {"macros": ("latex",), "tree": ("svg", "html")}


@dataclass(frozen=True)
class Pictures:
    format: str
    style: Style
    reading: int | None

    def limit(self, limit: int) -> int:
        """How many readings the command must find, given its own limit."""
        return max(limit, self.reading or 0)

    def showing(self, lfs: Lfs) -> Pictures:
        return replace(self, style=replace(self.style, lfs=lfs))

    def outcome(self, section: Section, derivable: bool) -> Outcome:
        """The section drawn. Its remarks also go to standard error."""
        from ccglog.render.documents import FORMATS

        found, notes = len(section.shown), [*section.remarks]
        reading = self.reading or (1 if self.format == "svg" and found else None)
        if reading and derivable:
            if reading > found:
                raise Error(f"there is no reading {reading}: found {counted(found, 'reading')}")
            if found > 1 and not self.reading:
                notes.append(
                    f"{section.sentence}: this is the first of several; choose another with --reading"
                )
            section = replace(section, shown=section.shown[reading - 1 : reading])
        part = FORMATS[self.format].part(section, self.style)
        return Outcome("", YES if derivable else NO, tuple(notes), part)

    def run(
        self,
        batch: Batch,
        work: Callable[[T], Outcome],
        inputs: Iterable[tuple[Place | None, T]],
        limits: Limits,
    ) -> int:
        """Prints the document, and returns the worst exit status."""
        from ccglog.render.documents import FORMATS
        from ccglog.render.latex import UNICODE_ENGINE

        status, parts = YES, []
        with closing(batch.outcomes(work, inputs, limits, as_json=False)) as outcomes:
            for outcome in outcomes:
                show(outcome)
                status = max(status, outcome.status)
                parts += [outcome.value] if outcome.value else []
        if parts:
            document = FORMATS[self.format].document(parts, self.style)
            print(document)
            if document.startswith(UNICODE_ENGINE):
                warn("pdflatex lacks some of these letters; compile with xelatex or lualatex")
        return status


def _pictures(**given: Any) -> Pictures | None:
    context = click.get_current_context()
    chosen = context.params["output_format"]
    given = {name: value for name, value in given.items() if value is not None and value is not False}
    given = {name.removeprefix("draw_"): value for name, value in given.items()}
    for option in context.command.params:
        name = (option.name or "").removeprefix("draw_")
        formats = _ONLY_FOR.get(name, PICTURE_FORMATS)
        if option.name != name and name in given and chosen not in formats:
            raise click.UsageError(f"{option.opts[0]} needs --format {' or '.join(formats)}")
    reading = given.pop("reading", None)
    return Pictures(chosen, Style(**given), reading) if chosen in PICTURE_FORMATS else None


def _option(flag: str, name: str, text: str, choices: Sequence[str] = (), **more: Any) -> dict[str, Any]:
    more |= {"type": click.Choice(choices)} if choices else {}
    return {f"draw_{name}": click.option(flag, f"draw_{name}", help=text, **more)}


picture_options = gathered(
    "pictures",
    _pictures,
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
    ),
)
"""Passes `pictures: Pictures | None`. It goes with `format_option(*PICTURE_FORMATS)`."""
