"""The `ccglog` command."""

from ccglog.cli.app import main

__all__ = ["main"]
