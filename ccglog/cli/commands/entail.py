"""`ccglog entail`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass

import click

from ccglog.base.errors import Error, Place
from ccglog.base.limits import Limits
from ccglog.cli import options
from ccglog.cli.batch import Batch, Outcome, batch_options, show
from ccglog.cli.comparing import TakesLfs, postulate_option, sentence_options
from ccglog.cli.output import NO, YES, json_line, warn
from ccglog.diagnosis.inference.entailment import entail
from ccglog.diagnosis.inference.languages import Language
from ccglog.diagnosis.inference.problem_files import InferenceProblem, read_problems
from ccglog.diagnosis.inference.problems import LANGUAGES, write_problem
from ccglog.diagnosis.inference.scoring import Answered, InferenceScore
from ccglog.logic.proof.solver import prover
from ccglog.parsing.parser import Goal, Parser

_AT_ONCE = 64


@click.command(cls=TakesLfs)
@click.argument("premises", nargs=-1, metavar="[PREMISE]...")
@click.option("--then", "hypothesis", metavar="HYPOTHESIS", help="What may follow.")
@click.option(
    "--input",
    "input_file",
    metavar="FILE",
    help='Read problems from FILE: {"premises": [...], "hypothesis": "..."} on each line, SICK\'s table or '
    "FraCaS's XML; - is standard input. If they have answers, the score goes to standard error.",
)
@click.option("--english", is_flag=True, help="Take English sentences, and not LFs.")
@click.option("--captions", is_flag=True, help="Take a problem's English sentences as describing one scene.")
@click.option("--wordnet", metavar="FOLDER", help="Use the WordNet in FOLDER.  [default: the installed one]")
@click.option("--no-wordnet", is_flag=True, help="Use no WordNet.")
@click.option("--templates", metavar="FILE", help="Take the meanings of English words from FILE.")
@click.option("--model", metavar="FILE", help="Tag English with this model.  [default: the bundled one]")
@postulate_option
@options.format_option(*LANGUAGES)
@batch_options
@sentence_options
def command(
    premises: tuple[str, ...],
    hypothesis: str | None,
    input_file: str | None,
    english: bool,
    captions: bool,
    wordnet: str | None,
    no_wordnet: bool,
    templates: str | None,
    model: str | None,
    postulates: tuple[str, ...],
    output_format: str,
    batch: Batch,
    parser: Parser | None,
    goal: Goal,
    limits: Limits,
) -> int:
    """Prove or refute that a hypothesis follows from premises.

    The answer is yes if it follows, no if its negation does, and else unknown, with a counter-model. The
    status is 0 only for yes. A proof may take 5 seconds, or what --timeout allows.

    \b
    Examples:
      ccglog entail 'all x.(man(x) -> mortal(x))' 'man(socrates)' --then 'mortal(socrates)'
      ccglog entail --grammar town.ccg "every poet sings" "Ida is a poet" --then "Ida sings"
      ccglog entail --english "Every baker owns a van." "Rosa is a baker." --then "Rosa owns a van."
      ccglog entail --input problems.jsonl --format json
    """
    if (hypothesis is None) == (input_file is None) or (premises and input_file):
        raise click.UsageError("give premises and --then HYPOTHESIS, or else --input FILE")
    if english and parser:
        raise click.UsageError("give --grammar or --english, not both")
    if not english and (model or templates or wordnet or no_wordnet or captions):
        raise click.UsageError("--model, --templates, --wordnet, --no-wordnet and --captions need --english")
    if wordnet and no_wordnet:
        raise click.UsageError("give --wordnet or --no-wordnet, not both")
    language: Parser | Language | None = parser
    if english:
        from ccglog.text.english.inference import English

        language = English(
            model, templates=templates, wordnet=wordnet or not no_wordnet, captions=captions, limits=limits
        )
    if output_format in LANGUAGES:
        if hypothesis is None:
            raise click.UsageError(f"--format {output_format} writes one problem, so it cannot take --input")
        print(
            write_problem(
                output_format, premises, hypothesis, language, goal, postulates=postulates, limits=limits
            )
        )
        return YES
    prover()
    work = _Deciding(language, goal, postulates, limits, output_format == "json")
    if hypothesis is not None:
        return batch.run(
            work, [(None, InferenceProblem(Place(""), premises, hypothesis))], limits, work.as_json
        )
    if english and not limits.timeout:
        batch = batch.grouped(_AT_ONCE, input_file)
    answered: list[Answered] = []
    status, problems = YES, ((each.place, each) for each in read_problems(input_file or "-", limits))
    with closing(batch.outcomes(work, problems, limits, work.as_json)) as outcomes:
        for number, outcome in enumerate(outcomes):
            show(outcome, separated=bool(number) and "\n" in outcome.output and not work.as_json)
            status = max(status, outcome.status)
            answered += [outcome.value] if outcome.value else []
    if score := InferenceScore(answered):
        warn(str(score))
    return status


@dataclass(frozen=True)
class _Deciding:
    language: Parser | Language | None
    goal: Goal
    postulates: tuple[str, ...]
    limits: Limits
    as_json: bool

    def __call__(self, problems: list[InferenceProblem]) -> Iterator[Outcome]:
        if isinstance(self.language, Language) and len(problems) > 1:
            self.language.prepare(
                s for each in problems if not each.fault for s in (*each.premises, each.hypothesis)
            )
        for each in problems:
            if each.fault:
                raise Error(each.fault)
            found = entail(
                each.premises,
                each.hypothesis,
                self.language,
                self.goal,
                postulates=self.postulates,
                limits=self.limits,
            )
            known = {name: value for name, value in (("id", each.id), ("expected", each.answer)) if value}
            differs = f"\n  the file's answer is {each.answer}" * (each.answer not in (None, found.answer))
            yield Outcome(
                json_line(found.to_json() | known) if self.as_json else f"{found}{differs}",
                YES if found else NO,
                value=Answered(each.answer, found.answer, each.section),
            )
