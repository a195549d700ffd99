"""Every cell of a chart, as records and as text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from itertools import islice
from typing import Any

from ccglog.base.wording import counted
from ccglog.logic import Term
from ccglog.parsing.forest import Chart, Forest
from ccglog.parsing.forest.cheapest import CheapestFirst
from ccglog.parsing.forest.forest import complexity
from ccglog.parsing.forest.graph import Node
from ccglog.parsing.forest.walk import derivation_counts


def chart_cells(chart: Chart, most_lfs: int, spell: Callable[[Term], str]) -> list[dict[str, Any]]:
    """A record for each span that has a category, the shortest first, with up to `most_lfs` LFs for each."""
    # One forest for the whole chart, so that what the cells share is counted and reduced once.
    items = [item for span in chart.spans() for item in chart.packed.items(*span)]
    forest = Forest(chart.tokens, chart.packed, items)
    counts = derivation_counts(forest.nodes)
    order = CheapestFirst(
        forest.nodes, complexity, chart.tokens, forest.meanings, lambda found: found.partial_lf
    )
    cells: dict[tuple[int, int], dict[str, list[Node]]] = defaultdict(lambda: defaultdict(list))
    for node in forest.roots:
        cells[node.start, node.end][node.text].append(node)

    def record(category: str, nodes: list[Node]) -> dict[str, Any]:
        found: dict[str, Any] = {"category": category, "derivations": sum(counts[n.index] for n in nodes)}
        if most_lfs:
            best = islice(order.of(nodes), (most_lfs + 1) * len(nodes))
            lfs = list(dict.fromkeys(derivation.partial_lf for _, derivation in best))
            found.update(lfs=list(map(spell, lfs[:most_lfs])), complete=len(lfs) <= most_lfs)
        return found

    return [
        {
            "start": start,
            "end": end,
            "words": " ".join(map(str, chart.tokens[start:end])),
            "categories": [record(*each) for each in categories.items()],
        }
        for (start, end), categories in cells.items()
    ]


def chart_text(cells: list[dict[str, Any]]) -> str:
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
