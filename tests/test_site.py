import re
from pathlib import Path

import click
import pytest

import ccglog
import ccglog.treebanks
from ccglog.cli.app import ccglog_command

ROOT = Path(__file__).resolve().parents[1]


def test_the_reference_has_every_name_and_command_and_no_internal_member(python, tmp_path):
    pytest.importorskip("mkdocstrings")
    built = python("-m", "mkdocs", "build", "--site-dir", tmp_path, cwd=ROOT)
    assert built.status == 0, built.err
    pages = {path.stem: path.read_text(encoding="utf-8") for path in tmp_path.glob("reference/*.html")}
    anchors = {name: re.findall(r'<h\d id="([^"]+)"', page) for name, page in pages.items()}
    for module in (ccglog, ccglog.treebanks):
        shown = {anchor.rpartition(".")[2] for anchor in anchors[module.__name__]}
        assert set(module.__all__) - {"treebanks"} <= shown
    members = {".".join(anchor.split(".")[-2:]) for anchor in anchors["ccglog"]}
    assert {"Parser.parse", "Grammar.entries", "Limits.timeout"} <= members
    assert not {"Parser.deduce", "Limits.check", "Forest.nodes"} & members
    commands = ccglog_command.list_commands(click.Context(ccglog_command))
    assert {f"ccglog-{name}" for name in [*commands, "tagger-train"]} <= set(anchors["commands"])
