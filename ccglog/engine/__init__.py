"""The bridge to SWI-Prolog: text goes in, and text comes out."""

from ccglog.engine.rulebook import PRESETS, Rulebook
from ccglog.engine.worker import ask, decode_reply, is_starting, warm_up

__all__ = ["PRESETS", "Rulebook", "ask", "decode_reply", "is_starting", "warm_up"]
