"""Writes the reference from `__all__` and from click's commands, so that nothing new needs listing."""

from __future__ import annotations

import html
import inspect
import json
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

import click
import griffe

import ccglog
import ccglog.treebanks
from ccglog.cli.app import ccglog_command

# For ccglog's own use, although they are properties, or the manual has their names in another sense.
INTERNAL = {
    "Category": "arity atoms bare depth fold parts spine",
    "Chart": "packed",
    "Derivation": "label node partial_lf",
    "Forest": "nodes roots meanings",
    "Limits": "check",
    "Parser": "has_own_rules rulebook",
    "RankingModel": "accept sees_lfs",
    "TaggerModel": "check",
    "Term": "loose normal parts spine",
}


def reference_pages(root: Path, manual: str) -> dict[str, str]:
    """Each page by its address. A class shows its fields and properties, and whatever `manual` names."""
    package = griffe.load("ccglog", search_paths=[root])
    named = set(re.findall(r"(?<=[.`])[a-z]\w*|\b[A-Z]\w+(?=\()", manual))
    pages = {
        "ccglog": _names(ccglog, package, named),
        "ccglog.treebanks": _names(ccglog.treebanks, package["treebanks"], named),
        "commands": _commands(click.Context(ccglog_command, info_name="ccglog")),
    }
    return {f"reference/{name}.md": "\n\n".join(parts) for name, parts in pages.items()}


def _names(module: ModuleType, source: griffe.Module, named: set[str]) -> Iterator[str]:
    yield f"# {module.__name__}"
    yield f"Every public name in `{module.__name__}`. [The Python API](../python.md) shows them at work."
    sections: dict[str, list[str]] = {"Functions": [], "Classes": [], "Errors": []}
    for name in sorted(module.__all__, key=str.lower):
        value, options = getattr(module, name), {"heading_level": 3, "members": []}
        if inspect.ismodule(value):
            continue
        section = "Functions" if inspect.isroutine(value) else "Classes"
        if source[name].is_class:
            section = "Errors" if issubclass(value, Exception) else section
            options["merge_init_into_class"] = name in named  # the manual shows users making one
            options["members"] = _members(source[name], value, named)
        entry = f"::: {source[name].canonical_path}\n    options: {json.dumps(options)}"
        if (parts := getattr(value, "__match_args__", ())) and issubclass(
            value, ccglog.Term | ccglog.Category
        ):
            entry += f"\n\nIn a `match` statement: `{name}({', '.join(parts)})`."
        sections[section].append(entry)
    for title, entries in sections.items():
        yield from [f"## {title}", *entries] if entries else []


def _members(source: griffe.Class, value: type, named: set[str]) -> list[str]:
    fields = {name for name, field in getattr(value, "__dataclass_fields__", {}).items() if field.repr}
    fields |= {name for name, member in source.all_members.items() if "property" in member.labels}
    wanted = {*named, *fields, *getattr(value, "_fields", ())}
    wanted -= {name for each in value.__mro__ for name in INTERNAL.get(each.__name__, "").split()}
    return [name for name in source.all_members if name in wanted and not name.startswith("_")]


def _commands(context: click.Context) -> Iterator[str]:
    command, depth = context.command, len(context.command_path.split())
    yield f"{'#' * depth} {context.command_path}" if context.parent else "# Commands"
    yield f"```text\n{context.command_path} {' '.join(command.collect_usage_pieces(context))}\n```"
    for paragraph in inspect.cleandoc(command.help or "").split("\n\n"):
        if paragraph.startswith("\b"):
            yield f"```text\n{textwrap.dedent(paragraph[2:])}\n```"
        else:
            yield _plain(paragraph)
    options = [
        option.get_help_record(context) for option in command.params if isinstance(option, click.Option)
    ]
    if rows := [f"| `{flags}` | {_plain(text)} |" for flags, text in filter(None, options)]:
        yield "\n".join(["| option | |", "|---|---|", *rows])
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            if not (inner := command.get_command(context, name)).hidden:
                yield from _commands(click.Context(inner, context, name))


def _plain(text: str) -> str:
    """Help is plain text, in which a category's backslashes, stars and brackets mean themselves."""
    return re.sub(r"[\\*_\[\]|]", r"\\\g<0>", html.escape(" ".join(text.split()), quote=False))
