"""The bridge to SWI-Prolog: text goes in, and text comes out."""

from ccglog.parsing.engine.worker import ask, decode_reply, is_starting, warm_up
