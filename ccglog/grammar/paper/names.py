"""Letter case counts in the paper notation, and not in the engine."""

from __future__ import annotations

from collections.abc import Iterator

from ccglog.base.names import fold


class Names:
    """The engine's name for each that is written: `NP` is `np`, and then `Np` is `np'`."""

    def __init__(self) -> None:
        self._codes: dict[str, str] = {}
        self._written: dict[str, str] = {}

    def code(self, written: str, lenient: bool = False) -> str:
        """If `lenient`, a new name is taken for a known one that differs only in case."""
        if written not in self._codes:
            code = fold(written.strip("|"))
            if lenient and code in self._written:
                return code
            while code in self._written:
                code += "'"
            self._codes[written], self._written[code] = code, written
        return self._codes[written]

    def __iter__(self) -> Iterator[str]:
        """The engine's names."""
        return iter(self._written)

    def knows(self, written: str) -> bool:
        return written in self._codes

    def written(self, code: str) -> str | None:
        return self._written.get(code)
