"""`ccglog evaluate`."""

from __future__ import annotations

import click

from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.batch import Batch, batch_options
from ccglog.cli.commands._ranking import FeatureOptions, feature_options
from ccglog.cli.output import YES, json_line, progress, warn
from ccglog.learning.ranking import Evaluation, evaluate, load_pairs
from ccglog.parsing.parser import Goal


@click.command()
@click.argument("grammar")
@click.argument("data", nargs=-1, required=True)
@click.option(
    "--mistakes", is_flag=True, help="List each pair that is not right, with the LF that was found."
)
@options.rule_options
@options.goal_option
@feature_options
@options.format_option()
@batch_options
@options.limit_options
def command(
    grammar: str,
    data: tuple[str, ...],
    mistakes: bool,
    rule_options: options.RuleOptions,
    goal: Goal,
    feature_options: FeatureOptions,
    output_format: str,
    batch: Batch,
    limits: Limits,
) -> int:
    """Measure how often the most likely LF is the gold one.

    DATA is a .supervision, .sup or SPF file. Precision is over the sentences that parse, and recall over all.

    \b
    Examples:
      ccglog evaluate trained.ccg held-out.supervision
      ccglog evaluate trained.ccg held-out.supervision --mistakes --jobs 4
    """
    model = feature_options.model(rule_options.parser(options.load_grammar(grammar, limits), limits))
    pairs = [pair for path in data for pair in load_pairs(path, limits)]
    with batch.executor() as executor:
        found = evaluate(model, pairs, goal, executor=executor, progress=progress)
    for verdict in found.verdicts:
        if verdict.error:
            warn(f"{verdict.pair.place}: counted as not parsed: {verdict.error}")
    print(_json(found, mistakes) if output_format == "json" else _text(found, mistakes))
    return YES


def _json(found: Evaluation, mistakes: bool) -> str:
    wrong = [
        {"sentence": each.pair.sentence, "gold": str(each.pair.lf), "lf": each.lf and str(each.lf)}
        for each in found.verdicts
        if not each.correct
    ]
    record = {
        "precision": found.precision,
        "recall": found.recall,
        "coverage": found.coverage,
        "sentences": len(found.verdicts),
        "parsed": found.parsed,
        "correct": found.correct,
        "with_skipped_words": sum(bool(each.skipped) for each in found.verdicts),
        "with_guessed_words": sum(bool(each.guessed) for each in found.verdicts),
        "exact": all(each.exact for each in found.verdicts),
    }
    return json_line({**record, "mistakes": wrong} if mistakes else record)


def _text(found: Evaluation, mistakes: bool) -> str:
    lines = [
        f"{each.pair.place}: {each.pair.sentence}\n  gold:  {each.pair.lf}\n  found: {each.lf or 'no LF'}"
        for each in found.verdicts
        if mistakes and not each.correct
    ]
    total = len(found.verdicts)
    lines += [
        f"precision {found.precision:6.1%}  ({found.correct} of {found.parsed})",
        f"recall    {found.recall:6.1%}  ({found.correct} of {total})",
        f"coverage  {found.coverage:6.1%}  ({found.parsed} of {total})",
    ]
    for how in ("skipped", "guessed"):
        if those := [each for each in found.verdicts if getattr(each, how)]:
            right = sum(each.correct for each in those)
            lines.append(f"Words were {how} in {counted(len(those), 'sentence')} ({right} right).")
    if cut := sum(not each.exact for each in found.verdicts):
        lines.append(f"Only the best LFs were summed in {counted(cut, 'sentence')}.")
    return "\n".join(lines)
