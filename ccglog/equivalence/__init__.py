"""Whether two LFs are equal, and at what level."""

from ccglog.equivalence.comparison import Equivalence, equivalent

__all__ = ["Equivalence", "equivalent"]
