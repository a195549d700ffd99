"""The packed forest: counts, derivations and readings."""

from ccglog.forest.chart import Chart
from ccglog.forest.derivation import Derivation
from ccglog.forest.forest import Forest, Reading
from ccglog.forest.packed import PackedChart

__all__ = ["Chart", "Derivation", "Forest", "PackedChart", "Reading"]
