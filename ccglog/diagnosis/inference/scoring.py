"""How answers compare with those that a file of problems gives."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

from ccglog.base.wording import counted


class Answered(NamedTuple):
    expected: str | None
    answer: str
    section: str = ""


class InferenceScore:
    """Problems with no expected answer are left out. It is true if any had one."""

    def __init__(self, answered: Iterable[tuple[str | None, str] | Answered]) -> None:
        self._answered = [Answered(*each) for each in answered if each[0]]
        self.counts = Counter((each.expected, each.answer) for each in self._answered)
        """By the expected answer and the given one."""
        self.problems = len(self._answered)
        self.right = sum(each.expected == each.answer for each in self._answered)
        self.proofs = sum(each.answer != "unknown" for each in self._answered)
        self.right_proofs = self.counts["yes", "yes"] + self.counts["no", "no"]

    def __bool__(self) -> bool:
        return bool(self.problems)

    @property
    def sections(self) -> dict[str, InferenceScore]:
        names = dict.fromkeys(each.section for each in self._answered if each.section)
        return {name: InferenceScore(a[:2] for a in self._answered if a.section == name) for name in names}

    def to_json(self) -> dict[str, Any]:
        """`precision` is the share of yes and no answers that are right."""
        return {
            "problems": self.problems,
            "accuracy": self.right / self.problems if self else None,
            "precision": self.right_proofs / self.proofs if self.proofs else None,
            "sections": {name: each.to_json() for name, each in self.sections.items()},
        }

    def __str__(self) -> str:
        line = f"{self.right} of {counted(self.problems, 'problem')} right"
        line += f" ({self.right / self.problems:.1%})" if self else ""
        if self.proofs:
            line += f", and {self.right_proofs} of {counted(self.proofs, 'proof')}"
            line += f" ({self.right_proofs / self.proofs:.1%})"
        return "\n  ".join([line, *(f"{name}: {each}" for name, each in self.sections.items())])
