"""`ccglog check`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import click

from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.output import NO, YES, json_line
from ccglog.diagnosis.checking.checker import Report, check

_SINGULARS = {"entries": "entry", "categories": "category"}


@click.command()
@click.argument("grammar")
@options.rule_options
@options.limit_option(5, "Show at most N mistakes of each kind. JSON has them all.")
@options.format_option()
@options.limit_options
def command(
    grammar: str, rule_options: options.RuleOptions, limit: int, output_format: str, limits: Limits
) -> int:
    """Show a grammar's size and its likely mistakes.

    The status is 1 if there are any.

    \b
    Examples:
      ccglog check english
      ccglog check my.ccg --rule-file my.meta --format json
    """
    loaded = options.load_grammar(grammar, limits)
    report = check(rule_options.parser(loaded, limits))
    if output_format == "json":
        mistakes = [
            {
                "kind": each.kind,
                "file": each.place and each.place.file,
                "line": each.place and each.place.line,
                "message": each.message,
            }
            for each in report.mistakes
        ]
        print(json_line({"grammar": loaded.name, **report.size, "mistakes": mistakes}))
    else:
        print("\n".join(_lines(grammar, report, limit)))
    return YES if report else NO


def _lines(name: str, report: Report, limit: int) -> Iterator[str]:
    sizes = [
        f"{count} {(key if count != 1 else _SINGULARS.get(key, key[:-1])).replace('_', ' ')}"
        for key, count in report.size.items()
    ]
    yield f"{name}: {', '.join(sizes)}"
    seen: Counter[str] = Counter()
    for mistake in report.mistakes:
        seen[mistake.kind] += 1
        if seen[mistake.kind] <= limit:
            yield str(mistake)
    total = counted(len(report.mistakes), "likely mistake") if report.mistakes else "no likely mistakes"
    hidden = [f"{count - limit} {kind}" for kind, count in seen.items() if count > limit]
    yield f"{total}; not shown (see --limit): {', '.join(hidden)}" if hidden else total
