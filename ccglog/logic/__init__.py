"""Logical forms: lambda terms, their reduction and their spelling."""

from ccglog.logic.reduction import normalize
from ccglog.logic.term import (
    IDENTITY,
    Application,
    Constant,
    Lambda,
    Symbol,
    Term,
    Variable,
    apply,
    bind_names,
    map_leaves,
)
