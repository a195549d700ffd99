"""How values show themselves. It is the one import that runs upwards, and only when something is drawn."""

from __future__ import annotations

from typing import Any


def drawn(value: object, form: str) -> str:
    """The value as `text` for a terminal, or as `html` for a notebook."""
    from ccglog.render import display

    draw: Any = getattr(display, form)
    return str(draw(value))


class Displayed:
    """A value that Jupyter draws."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        return drawn(self, "html")
