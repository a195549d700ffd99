"""The packed forest: counts, derivations and readings."""

from ccglog.parsing.forest.chart import Chart
from ccglog.parsing.forest.derivation import Derivation
from ccglog.parsing.forest.forest import Forest, Reading
from ccglog.parsing.forest.packed import PackedChart
