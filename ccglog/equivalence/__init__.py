"""Whether two LFs are equal and at what level, and reduction in either order."""

from ccglog.equivalence.comparison import Equivalence, compare, equivalent
from ccglog.equivalence.orders import reduction_steps

__all__ = ["Equivalence", "compare", "equivalent", "reduction_steps"]
