"""What differs on Windows, with stand-ins that behave as CPython and click do there."""

import errno
import os
import socket
import sys
from types import SimpleNamespace

import click
import pytest

from ccglog import Error
from ccglog.cli import app, output
from ccglog.parsing import pools
from ccglog.workbench import server


@pytest.fixture
def on_windows(monkeypatch):
    def pretend(module, **attributes):
        monkeypatch.setattr(
            module, "sys", SimpleNamespace(**{**vars(sys), "platform": "win32", **attributes})
        )

    return pretend


def test_arguments_are_not_expanded(monkeypatch, capsys, write, tmp_path):
    write("stars.ccg", "a t := s : !a;")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**{**vars(os), "name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["ccglog", "parse", "stars.ccg", "*"])
    assert app.run() == 1
    assert capsys.readouterr().out.startswith("*: 0 derivations")


def test_a_closed_pipe_is_an_invalid_argument(on_windows, monkeypatch, cli):
    def flush():
        raise OSError(errno.EINVAL, "Invalid argument")

    on_windows(app, stdout=SimpleNamespace(flush=flush))
    monkeypatch.setattr(app, "_discard_output", lambda: None)
    ran = cli("reduce", "!a")
    assert (ran.status, ran.err) == (141, "")


@pytest.mark.parametrize("old", [True, False])
def test_the_old_console_gets_no_colour(on_windows, monkeypatch, old):
    on_windows(output, stdout=SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr(output, "os", SimpleNamespace(environ={}))
    monkeypatch.setattr("rich.console.detect_legacy_windows", lambda: old)
    assert output.use_colour() is not old


def test_no_more_workers_than_windows_can_wait_for(on_windows):
    on_windows(pools)
    with pools.LocalPool(128) as pool:
        assert pool.size == 61


def test_a_socket_error_keeps_its_words(monkeypatch):
    def taken(address):
        raise OSError(
            10048, f"Only one usage of each address (while attempting to bind on address {address})"
        )

    monkeypatch.setattr(socket, "create_server", taken)
    with pytest.raises(Error, match="port 8642: only one usage of each address; choose"):
        server._listen(range(8642, 8643))
