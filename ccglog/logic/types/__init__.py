"""Simple types: how they are written, unified and inferred."""

from ccglog.logic.types.inference import Clash, Typed, Types
from ccglog.logic.types.notation import read_type, type_of, type_texts
from ccglog.logic.types.signature import Signature
from ccglog.logic.types.values import ENTITY, EVENT, TRUTH, FunctionType, Type, Unknown

__all__ = [
    "ENTITY",
    "EVENT",
    "TRUTH",
    "Clash",
    "FunctionType",
    "Signature",
    "Type",
    "Typed",
    "Types",
    "Unknown",
    "read_type",
    "type_of",
    "type_texts",
]
