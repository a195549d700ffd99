"""Everything that was deduced about a sentence, whether or not it is part of an answer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from ccglog.base.errors import Error
from ccglog.base.limits import timed
from ccglog.base.wording import counted
from ccglog.grammar import Token, given_category
from ccglog.grammar.category import Category
from ccglog.logic.notations import speller
from ccglog.parsing.forest.cheapest import CheapestFirst, lf_key
from ccglog.parsing.forest.forest import Forest, complexity
from ccglog.parsing.forest.graph import Node, engine_category
from ccglog.parsing.forest.packed import PackedChart
from ccglog.parsing.forest.walk import derivation_counts


class Chart:
    """Spans count tokens from 0 and leave out their end, as slices do."""

    def __init__(
        self, tokens: Sequence[Token], packed: PackedChart, unknown_words: Sequence[str] = ()
    ) -> None:
        self.tokens = tuple(tokens)
        self.unknown_words = tuple(unknown_words)
        self.packed = packed

    def spans(self) -> Iterator[tuple[int, int]]:
        """Each span that has a category, the shortest first."""
        length = len(self.tokens)
        for width in range(1, length + 1):
            for start in range(length - width + 1):
                if self.packed.items(start, start + width):
                    yield start, start + width

    def categories(self, start: int, end: int) -> list[Category]:
        self._check(start, end)
        texts = dict.fromkeys(self.packed.text(sign) for _, _, sign in self.packed.items(start, end))
        return list(dict.fromkeys(map(engine_category, texts)))

    def forest(self, start: int, end: int, category: str | Category | None = None) -> Forest:
        """The derivations of one span, or those with exactly this category."""
        self._check(start, end)
        if category is not None:
            category = given_category(category, self.packed.signature, self.packed.limits)
        items = self.packed.items(start, end)
        kept = [item for item in items if category in (None, engine_category(self.packed.text(item[2])))]
        return Forest(self.tokens, self.packed, kept)

    def to_json(self, lfs: int = 0, notation: str = "") -> list[dict[str, Any]]:
        """A record for each span that has a category, the shortest first, with up to `lfs` LFs for each."""
        spell = speller(notation)
        # One forest for the whole chart, so that what the cells share is counted and reduced once.
        items = [item for span in self.spans() for item in self.packed.items(*span)]
        forest = Forest(self.tokens, self.packed, items)

        def record(category: str, nodes: list[Node]) -> dict[str, Any]:
            found: dict[str, Any] = {"category": category, "derivations": sum(counts[n.index] for n in nodes)}
            if lfs:
                best = islice(order.of(nodes), (lfs + 1) * len(nodes))
                terms = list(dict.fromkeys(derivation.partial_lf for _, derivation in best))
                found.update(lfs=list(map(spell, terms[:lfs])), complete=len(terms) <= lfs)
            return found

        with timed(self.packed.limits):
            counts = derivation_counts(forest.nodes)
            order = CheapestFirst(forest.nodes, complexity, self.tokens, forest.meanings, lf_key)
            cells: dict[tuple[int, int], dict[str, list[Node]]] = defaultdict(lambda: defaultdict(list))
            for node in forest.roots:
                cells[node.start, node.end][str(node.category)].append(node)
            return [
                {
                    "start": start,
                    "end": end,
                    "words": " ".join(map(str, self.tokens[start:end])),
                    "categories": [record(*each) for each in categories.items()],
                }
                for (start, end), categories in cells.items()
            ]

    def to_text(self, lfs: int = 0, notation: str = "") -> str:
        """The same cells as `ccglog parse --chart` lists them."""
        cells = self.to_json(lfs, notation)
        lines = [f"Chart: {counted(len(cells), 'cell')}"]
        for cell in cells:
            lines.append(f"{cell['start']}-{cell['end']} {cell['words']}")
            for found in cell["categories"]:
                count = f" ({found['derivations']} derivations)" if found["derivations"] > 1 else ""
                lines.append(f"    {found['category']}{count}")
                lines += [f"        : {lf}" for lf in found.get("lfs", ())]
                if not found.get("complete", True):
                    lines.append("        and more (see --limit)")
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.to_text()

    def _check(self, start: int, end: int) -> None:
        if not 0 <= start < end <= len(self.tokens):
            raise Error(f"{start} to {end} is not a span of these {len(self.tokens)} tokens")
