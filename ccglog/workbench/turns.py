"""Stops the work for a page's last keystroke when the next arrives, since one engine serves them all."""

from __future__ import annotations

import threading

_MOST_PAGES = 1000


class Turns:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._latest: dict[str, tuple[int, threading.Event]] = {}

    def take(self, page: str, turn: int) -> threading.Event:
        """An event that is set once `page` has a later turn. Requests may arrive out of order."""
        overtaken = threading.Event()
        with self._lock:
            latest, event = self._latest.get(page, (turn, overtaken))
            if turn < latest:
                overtaken.set()
                return overtaken
            if turn > latest:
                event.set()
                event = overtaken
            self._latest.pop(page, None)
            self._latest[page] = (turn, event)
            if len(self._latest) > _MOST_PAGES:
                del self._latest[next(iter(self._latest))]
            return event
