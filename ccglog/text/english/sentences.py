"""Parses the sentences of problems, and remembers their meanings."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from ccglog.base.errors import EngineError, Error
from ccglog.base.limits import Limits, check_clock
from ccglog.text.english.agreement import Reading, cost_by, prompted
from ccglog.text.english.composition import Meaning, meaning_of
from ccglog.text.english.context import Lemmatize
from ccglog.text.english.corrections import agreed_tags
from ccglog.text.english.lexicon import Lexicon
from ccglog.text.english.phrases import annotate
from ccglog.text.parser import AStarParser
from ccglog.text.results import Parse, Parses
from ccglog.text.tokenizer import tokenize
from ccglog.text.words import is_word

if TYPE_CHECKING:
    from ccglog.text.tagging import Annotation, TaggerModel

_RULES = "->To,-<Ts"
"""Without the rules for other word orders, which here only rescue wrong tags."""
_CLAUSES = ("S[dcl]", "S[q]", "S[wq]")
_REQUEST_MARGIN, _PHRASE_MARGIN = 4.0, 8.0
"""A sentence is read as a clause, unless an imperative or another phrase costs this much less."""
_MARGIN = 6.0
"""How much dearer than the best another parse may be."""
_REMEMBERED = 2_000


class Sentences:
    def __init__(
        self,
        model: TaggerModel,
        lexicon: Lexicon,
        marks: frozenset[str],
        lemmatize: Lemmatize,
        limits: Limits,
    ) -> None:
        self._model, self._lexicon, self._marks, self._lemmatize = model, lexicon, marks, lemmatize
        self._limits, self._parser = limits, AStarParser(model, _RULES, limits=limits)
        self._best: dict[str, Meaning] = {}
        self._parses: dict[str, Parse] = {}
        self._tagged: dict[str, Annotation] = {}

    def prepare(self, sentences: Iterable[str]) -> None:
        """Parses them together, which is several times faster than one by one."""
        wanted = dict.fromkeys(sentences)
        if all(each in self._best for each in wanted):
            return
        if len(self._best) > _REMEMBERED:
            self._best, self._parses, self._tagged = {}, {}, {}
        self._try([each for each in wanted if each not in self._best])

    def _try(self, new: list[str]) -> None:
        try:
            self._parse(new)
        except EngineError:
            raise
        except Error as error:
            check_clock()
            for each in new if len(new) > 1 else ():
                self._try([each])
            self._best.setdefault(new[0], Meaning(trouble=str(error)))

    def best(self, sentences: Sequence[str]) -> list[Meaning]:
        """The meaning of the best parse of each sentence of a problem."""
        self.prepare(sentences)
        tags = self._tags(sentences)
        disputed = [
            each in self._parses and tags.keys() & self._parses[each].words.tokens for each in sentences
        ]
        pairs = zip(sentences, disputed, strict=True)
        return [
            self._meaning(self._parses[each], tags) if again else self._best[each] for each, again in pairs
        ]

    def readings(self, sentences: Sequence[str], best: Sequence[Meaning]) -> list[list[Reading]]:
        """For each, its best meaning, and that of the parse which is most like the problem's other side."""
        found = [[Reading(0, each)] for each in best]
        sides = [*([sentences[-1:]] * (len(sentences) - 1)), sentences[:-1]]
        for sentence, others, own in zip(sentences, sides, found, strict=True):
            if tagged := self._tagged.get(sentence):
                scores = prompted(tagged, [self._parses[each] for each in others if each in self._parses])
                for parse in self._parser.parse(tagged.tokens, _CLAUSES, supertags=scores):
                    excess = cost_by(tagged, parse) - cost_by(tagged, self._parses[sentence])
                    excess += parse.cost - cost_by(scores, parse) if excess else 0  # that of its rules
                    if excess and excess <= _MARGIN:
                        own.append(Reading(excess, self._meaning(parse, self._tags(sentences))))
        return found

    def _tags(self, sentences: Sequence[str]) -> dict[str, str]:
        return agreed_tags([self._parses[each].words for each in sentences if each in self._parses])

    def _parse(self, sentences: Sequence[str]) -> None:
        tokens = [_with_a_stop(tokenize(each)) for each in sentences]
        for each in tokens:
            self._limits.check("tokens", len(each))
        tagged = annotate(self._lexicon, self._model, tokens)
        found = list(self._parser.parse_many(tokens, supertags=tagged))
        for sentence, annotation, parses in zip(sentences, tagged, found, strict=True):
            is_clause = _is_clause(parses)
            if not is_clause:
                clauses = self._parser.parse(annotation.tokens, _CLAUSES, supertags=annotation)
                margin = (
                    _REQUEST_MARGIN if parses and str(parses[0].category) == "S[b]\\NP" else _PHRASE_MARGIN
                )
                if clauses and (not parses or clauses[0].cost <= parses[0].cost + margin):
                    parses, is_clause = clauses, True
            if parses:
                self._parses[sentence] = parses[0]
            if is_clause:
                self._tagged[sentence] = annotation
            self._best[sentence] = (
                self._meaning(parses[0]) if parses else Meaning(trouble="it does not parse")
            )

    def _meaning(self, parse: Parse, tags: Mapping[str, str] | None = None) -> Meaning:
        return meaning_of(
            self._lexicon,
            parse.derivation,
            parse.words,
            self._limits,
            self._marks,
            self._lemmatize,
            tags,
        )


def _with_a_stop(tokens: list[str]) -> list[str]:
    if not any(map(is_word, tokens)):
        raise Error("it has no words")
    return [*tokens, "."] if is_word(tokens[-1]) else tokens


def _is_clause(parses: Parses) -> bool:
    return bool(parses) and str(parses[0].category) in _CLAUSES
