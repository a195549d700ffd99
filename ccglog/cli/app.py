"""Finds the command that was asked for, and turns every way of ending into an exit status."""

from __future__ import annotations

import errno
import gc
import importlib
import io
import os
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import click

import ccglog
from ccglog.cli.output import ERROR, YES, warn
from ccglog.parsing.engine import is_starting

_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _Commands(click.Group):
    """Imports only the command that runs, so that each starts as fast as it can."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        files = Path(__file__).with_name("commands").glob("[a-z]*.py")
        return sorted(path.stem.rstrip("_") for path in files)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        # A name that Python reserves, such as raise, has its module in raise_.py.
        suffix = "" if Path(__file__).with_name("commands").joinpath(f"{cmd_name}.py").exists() else "_"
        command: click.Command = importlib.import_module(f"ccglog.cli.commands.{cmd_name}{suffix}").command
        command.name = cmd_name
        if not gc.isenabled():  # it was off for the imports
            gc.freeze()
            gc.enable()
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            status = super().invoke(ctx)
            sys.stdout.flush()
        except OSError as error:  # click would make a closed pipe exit status 1, which means "no"
            if not _is_closed_pipe(error):
                raise
            _discard_output()
            return _PIPE_CLOSED
        return status


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(ccglog.__version__, prog_name="ccglog")
def ccglog_command() -> None:
    """A Combinatory Categorial Grammar parser built as logic.

    \b
    Examples:
      ccglog parse english "United serves Miami"
      ccglog parse my.ccg --input sentences.txt --format json

    The exit status is 0 for yes, 1 for no and 2 for an error.
    """


def run(arguments: Sequence[str] | None = None) -> int:
    """Runs a command line and returns its exit status."""
    try:
        # On Windows click would expand the ~p, $x and * of a sentence or a formula, as a shell does.
        return (
            ccglog_command.main(arguments, "ccglog", standalone_mode=False, windows_expand_args=False) or YES
        )
    except click.ClickException as error:
        error.show()
    except (click.Abort, KeyboardInterrupt):
        warn("interrupted")
        return _INTERRUPTED
    except ccglog.Error as error:
        warn(str(error))
    except MemoryError:
        warn("out of memory")
    except OSError as error:
        _discard_output()
        warn(f"{error.filename or 'cannot write the output'}: {(error.strerror or str(error)).lower()}")
    return ERROR


def _is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return on_windows or isinstance(error, BrokenPipeError)


def _discard_output() -> None:
    """Keeps Python from failing again when it flushes standard output at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # counts are exact, however long
    status = run()
    # A thread that is starting Prolog, or still waits for input, would disturb Python's shutdown.
    if is_starting() or any(thread.name == "ccglog-reader" for thread in threading.enumerate()):
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(status)
    sys.exit(status)
