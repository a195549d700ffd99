"""The strings of some items: which lengths they have, and those of one length in order, each once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush

from ccglog.base.limits import check_clock
from ccglog.grammar import Entry, Token
from ccglog.parsing.forest.packed import positions
from ccglog.parsing.generation.chart import Item

Words = tuple[Token, ...]


class _Strings:
    """The strings of one item and length, in order, as far as they are known. A word is one letter."""

    __slots__ = ("found", "heap", "is_done", "item", "length", "waiting", "ways")

    def __init__(self, item: Item | None, length: int) -> None:
        self.item, self.length, self.is_done = item, length, False
        self.found: list[str] = []
        self.ways: list[tuple[_Strings, _Strings]] | None = None
        self.waiting: list[tuple[int, int, int]] = []
        """A way and a place in each of its two parts, for a string that is not yet in the heap."""
        self.heap: list[tuple[str, int, int, int]] = []


def _listed(strings: list[str]) -> _Strings:
    listed = _Strings(None, 0)
    listed.found, listed.is_done = strings, True
    return listed


_NOTHING = _listed([""])


class Language:
    """What `roots` can be. If there is no end to that, or it `is_bounded`, only up to `ceiling` words."""

    def __init__(
        self, roots: Sequence[Item], ceiling: int, token: Callable[[Entry], Token], is_bounded: bool = False
    ) -> None:
        self.roots, self._token = list(roots), token
        self.is_endless = False
        """Whether some phrase can contain another of its own item, so that there is no longest."""
        self.items = self._children_first()
        self.lengths = self._lengths((2 << ceiling) - 1 if self.is_endless or is_bounded else -1)
        """For each item, a bit set of the lengths that it can have."""
        self.sentence_lengths = 0
        for root in roots:
            self.sentence_lengths |= self.lengths[root]
        tokens = {token(entry) for item in self.items for entry in item.entries}
        self._tokens = sorted(tokens, key=lambda each: (each.text.casefold(), each))
        self._letters = {each: chr(number) for number, each in enumerate(self._tokens)}
        self._strings: dict[tuple[Item, int], _Strings] = {}

    def _children_first(self) -> list[Item]:
        finished: dict[Item, None] = {}
        entered: set[Item] = set()
        pending = [(root, False) for root in self.roots]
        while pending:
            item, is_leaving = pending.pop()
            if is_leaving:
                finished[item] = None
            elif item not in entered:
                entered.add(item)
                pending.append((item, True))
                parts = dict.fromkeys(part for _, own in item.edges for part in own)
                pending += [(part, False) for part in parts if part not in finished]
            elif item not in finished:
                self.is_endless = True
        return list(finished)

    def _lengths(self, allowed: int) -> dict[Item, int]:
        lengths = {item: 2 if item.entries else 0 for item in self.items}
        sums: dict[tuple[int, int], int] = {}
        has_changed = True
        while has_changed:
            has_changed = False
            for item in self.items:
                own = lengths[item]
                for _, parts in item.edges:
                    pair = (lengths[parts[0]], lengths[parts[1]] if len(parts) > 1 else 1)
                    if pair not in sums:
                        sums[pair] = 0
                        for length in positions(pair[0]):
                            sums[pair] |= pair[1] << length & allowed
                    own |= sums[pair]
                has_changed |= self.is_endless and own != lengths[item]
                lengths[item] = own
            check_clock()
        return lengths

    def splits(self, parts: Sequence[Item], length: int) -> list[tuple[int, ...]]:
        """The ways in which one or two items can share `length` words."""
        first = self.lengths[parts[0]]
        if len(parts) == 1:
            return [(length,)] if first >> length & 1 else []
        second = self.lengths[parts[1]]
        own = positions(first & (1 << length) - 1)
        return [(left, length - left) for left in own if second >> length - left & 1]

    def sentences(self, length: int) -> Iterator[Words]:
        """Those of one length, lazily and in alphabetical order."""
        whole = _Strings(None, length)
        roots = [root for root in self.roots if self.lengths[root] >> length & 1]
        self._begin(whole, [(self._of(root, length), _NOTHING) for root in roots])
        tokens = self._tokens
        while self._reach(whole, len(whole.found)):
            del whole.found[:-1]
            yield tuple([tokens[ord(letter)] for letter in whole.found[0]])

    def all_sentences(self) -> Iterator[Words]:
        for length in positions(self.sentence_lengths):
            yield from self.sentences(length)

    def _of(self, item: Item, length: int) -> _Strings:
        if (item, length) not in self._strings:
            self._strings[item, length] = _Strings(item, length)
        return self._strings[item, length]

    @staticmethod
    def _begin(strings: _Strings, ways: list[tuple[_Strings, _Strings]]) -> None:
        strings.ways, strings.waiting = ways, [(way, 0, 0) for way in range(len(ways))]

    def _ways(self, item: Item, length: int) -> list[tuple[_Strings, _Strings]]:
        check_clock()
        ways = [
            (self._of(parts[0], own[0]), self._of(parts[1], own[1]) if own[1:] else _NOTHING)
            for parts in dict.fromkeys(parts for _, parts in item.edges)
            for own in self.splits(parts, length)
        ]
        if length == 1 and item.entries:
            ways.append((_listed(sorted({self._letters[self._token(e)] for e in item.entries})), _NOTHING))
        return ways

    def _reach(self, top: _Strings, place: int) -> bool:
        """Finds the string at `place`, if there is one. Equal strings leave the heap in a row."""
        needs = [(top, place)]
        while needs:
            strings, needed = needs[-1]
            found, waiting, heap = strings.found, strings.waiting, strings.heap
            if strings.ways is None and strings.item:
                self._begin(strings, self._ways(strings.item, strings.length))
                continue
            ways = strings.ways or []
            while len(found) <= needed:
                if waiting:
                    way, first, second = waiting[-1]
                    left, right = ways[way]
                    if first < len(left.found) and second < len(right.found):
                        heappush(heap, (left.found[first] + right.found[second], *waiting.pop()))
                    elif first >= len(left.found):
                        if not left.is_done:
                            needs.append((left, first))
                            break
                        waiting.pop()
                    elif right.is_done:
                        waiting[-1] = (way, first + 1, 0)
                    else:
                        needs.append((right, second))
                        break
                elif heap:
                    text, way, first, second = heappop(heap)
                    waiting.append((way, first, second + 1))
                    if not found or found[-1] != text:
                        found.append(text)
                else:
                    strings.is_done = True
                    needs.pop()
                    break
            else:
                needs.pop()
        return place < len(top.found)
