"""`ccglog tagger train` and `ccglog tagger eval`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import asdict

import click

from ccglog.base.files import check_output, read_lines, read_source
from ccglog.base.limits import Limits
from ccglog.base.wording import counted
from ccglog.cli import options
from ccglog.cli.commands.tag import model_option
from ccglog.cli.output import YES, json_line, progress, warn
from ccglog.text.tagging import TaggerModel, evaluate_tagger, load_tagger, tokenize, train_tagger
from ccglog.text.tagging.training import DEFAULT_ENCODER, ENCODER_EPOCHS, NETWORK_EPOCHS
from ccglog.treebanks import Sentence, read_treebank
from ccglog.treebanks.ud import Conversion, convert_ud
from ccglog.treebanks.ud.reading import is_conllu

_treebanks = click.argument("treebanks", metavar="TREEBANK...", nargs=-1, required=True)


@click.group()
def command() -> None:
    """Train a supertagger, or measure one.

    A TREEBANK is a file of AUTO, Boxer's Prolog terms, the PMB's columns or word|POS|category.
    A CoNLL-U file is converted as 'ccglog ud' converts it.

    \b
    Examples:
      ccglog tagger train train.conll --model german.tagger
      ccglog tagger eval test.conll --model german.tagger
    """


@command.command()
@_treebanks
@click.option("--model", "--output", "-o", metavar="FILE", required=True, help="Write the model to FILE.")
@click.option("--dev", metavar="TREEBANK", help="Show the accuracy on these sentences after each epoch.")
@click.option(
    "--min-count",
    type=click.IntRange(1),
    metavar="N",
    default=1,
    show_default=True,
    help="Learn only the categories that occur N times or more.",
)
@click.option(
    "--epochs",
    type=click.IntRange(1),
    metavar="N",
    help=f"Passes over the sentences.  [default: {NETWORK_EPOCHS}, or {ENCODER_EPOCHS} for an encoder]",
)
@click.option("--neural", is_flag=True, help=f"Fine-tune {DEFAULT_ENCODER}. Needs the neural extra.")
@click.option("--encoder", metavar="NAME", help="Fine-tune this encoder instead: a hub's name or a folder.")
@click.option(
    "--vectors",
    metavar="NAME",
    help="Give the small network this encoder's word vectors. Only training needs the neural extra.",
)
@click.option(
    "--recombine", is_flag=True, help="Also learn from longer English sentences, spliced from these."
)
@click.option("--harmonize", is_flag=True, help="Tag the PMB's punctuation and adjuncts as 'ccglog ud' does.")
@click.option("--start", metavar="MODEL", help="Train this model further. It keeps its categories.")
@click.option("--teacher", metavar="MODEL", help="Distil this model: learn from its labels for --text.")
@click.option("--text", "texts", metavar="FILE", multiple=True, help="Unlabelled text, a sentence a line.")
@click.option("--checkpoints", metavar="FOLDER", help="Keep the run's progress here, and resume from it.")
@click.option("--seed", type=click.IntRange(0, 2**32), metavar="N", default=0, show_default=True)
@options.limit_options
def train(
    treebanks: tuple[str, ...],
    model: str,
    dev: str | None,
    min_count: int,
    epochs: int | None,
    neural: bool,
    encoder: str | None,
    vectors: str | None,
    recombine: bool,
    harmonize: bool,
    start: str | None,
    teacher: str | None,
    texts: tuple[str, ...],
    checkpoints: str | None,
    seed: int,
    limits: Limits,
) -> int:
    """Train a supertagger on gold categories.

    It also learns the heads, parts of speech and lemmas of any treebank that has them.

    \b
    Examples:
      ccglog tagger train train.conll --dev dev.conll --model german.tagger
      ccglog tagger train ccgbank/*.auto --min-count 10 --encoder FacebookAI/roberta-base --model wsj.tagger
      ccglog tagger train train.conllu --teacher big.tagger --text news.txt --checkpoints run -o small.tagger
    """
    inputs = [*treebanks, *texts, *filter(None, (dev, start, teacher))]
    check_output(model, inputs)
    gold, held_out = _read(treebanks, limits), _read([dev] if dev else [], limits)
    percents, shown = progress(range(1, 101), "Training", 100), 0

    def on_progress(done: float) -> None:
        nonlocal shown
        while shown < 100 * done:
            shown = next(percents)

    def on_epoch(epoch: int, tagger: TaggerModel) -> None:
        warn(f"epoch {epoch}: {evaluate_tagger(tagger, held_out).accuracy:.2%} on {dev}")

    with closing(percents):  # type: ignore[type-var, unused-ignore]
        tagger = train_tagger(
            gold,
            encoder=encoder or (DEFAULT_ENCODER if neural else None),
            vectors=vectors,
            recombine=recombine,
            harmonize=harmonize,
            start=load_tagger(start) if start else None,
            teacher=load_tagger(teacher) if teacher else None,
            text=_sentences(texts, limits),
            checkpoints=checkpoints,
            min_count=min_count,
            epochs=epochs,
            seed=seed,
            on_progress=on_progress,
            on_epoch=on_epoch if dev else None,
        )
    tagger.save(model, inputs)
    print(f"{model}: {counted(len(tagger.tags), 'tag')}, learnt from {counted(len(gold), 'sentence')}")
    return YES


@command.command("eval")
@_treebanks
@model_option
@options.format_option()
@options.limit_options
def evaluate(treebanks: tuple[str, ...], model: str | None, output_format: str, limits: Limits) -> int:
    """Measure a supertagger against gold categories, on the gold tokens.

    \b
    Examples:
      ccglog tagger eval test.conll
      ccglog tagger eval test.conll --model german.tagger --format json
    """
    gold = _read(treebanks, limits)
    report = evaluate_tagger(load_tagger(model), progress(gold, "Tagging", len(gold)))
    if output_format == "json":
        print(json_line({key: value for key, value in asdict(report).items() if value is not None}))
    else:
        print(f"{counted(report.sentences, 'sentence')}, {counted(report.tokens, 'token')}")
        print(f"accuracy           {report.accuracy:7.2%}")
        print(f"in the best five   {report.top5_accuracy:7.2%}")
        print(f"whole sentences    {report.sentence_accuracy:7.2%}")
        for name, share in (
            ("heads", report.head_accuracy),
            ("parts of speech", report.pos_accuracy),
            ("relations", report.relation_accuracy),
            ("lemmas", report.lemma_accuracy),
        ):
            if share is not None:
                print(f"{name:19}{share:7.2%}")
    return YES


def _read(paths: Iterable[str], limits: Limits) -> list[Sentence | Conversion]:
    gold: list[Sentence | Conversion] = []
    for source in (read_source(path, limits) for path in paths):
        if is_conllu(source):
            gold += (converted := convert_ud(source, limits=limits))
            if left := sum(each.tree is None for each in converted):
                warn(f"{source.name}: {left:,} of {len(converted):,} sentences did not convert")
        else:
            gold += read_treebank(source, limits)
    for sentence in gold:
        limits.check("tokens", len(sentence.tokens), str(sentence.place))
        if isinstance(sentence, Sentence) and sentence.damage:
            warn(f"{sentence.damage.place}: warning: {sentence.damage.message}")
    return gold


def _sentences(paths: Iterable[str], limits: Limits) -> Iterator[list[str]]:
    for path in paths:
        for place, line in read_lines(path, limits):
            limits.check("tokens", len(tokens := tokenize(line)), str(place))
            yield tokens
