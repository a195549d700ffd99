"""Converts Universal Dependencies trees to CCG derivations with the Parallel Meaning Bank's categories."""

from ccglog.treebanks.ud.conversion import Conversion, convert_ud

__all__ = ["Conversion", "convert_ud"]
