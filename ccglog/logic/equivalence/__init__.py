"""Whether two LFs are equal and at what level, and reduction in either order."""

from ccglog.logic.equivalence.comparison import Equivalence
from ccglog.logic.equivalence.orders import reduction_steps
