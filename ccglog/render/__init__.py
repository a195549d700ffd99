"""Drawing derivations."""

from ccglog.render.text import derivation_text

__all__ = ["derivation_text"]
