"""Whether two LFs are equal and at what level, and reduction in either order."""

from ccglog.equivalence.comparison import Equivalence, equivalent
from ccglog.equivalence.orders import reduction_steps

__all__ = ["Equivalence", "equivalent", "reduction_steps"]
