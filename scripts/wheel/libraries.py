"""Chooses the Prolog libraries that the wheel carries: all that load without C code that it lacks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

# The compiled modules in the wheel. Each needs only the C library. Before adding one, see to its licence.
FOREIGN_MODULES = (
    "files",
    "json",
    "memfile",
    "process",
    "prolog_stream",
    "readutil",
    "time",
    "unicode4pl",
    "uri",
)
# These need Java, Python, Emacs, a database or a window, in ways that their directives do not show.
_UNUSABLE = ("jpl", "swipy", "sweep", "cql", "ltx2htm", "RDF/rdf_diagram.pl", "pldoc/doc_markdown.pl")

_BLOCK_COMMENT = re.compile(r"^/\*.*?\*/", re.DOTALL | re.MULTILINE)
_DIRECTIVE = re.compile(r"^:-\s*(\w+)(.*?)\.[ \t]*(?:%.*?)?$", re.DOTALL | re.MULTILINE)
_LOADERS = ("use_module", "ensure_loaded", "reexport", "include", "load_files", "consult")
_FILE = re.compile(r"(\w+)\(\s*'?([\w/.-]+)'?\s*\)|'?([\w/.-]+)'?")


def chosen_files(library: Path) -> list[Path]:
    files = {path for path in library.rglob("*") if path.is_file() and path.suffix != ".qlf"}
    roots = [library, library / "clp", *sorted(library.glob("ext/*"))]
    needs = {path: set(_needs(path, roots)) for path in files if path.suffix == ".pl"}
    left_out = {
        path for path in files if any(path.is_relative_to(library / "ext" / each) for each in _UNUSABLE)
    }
    lacking: set[Path | None] = {None, *left_out}
    while more := {path for path, needed in needs.items() if path not in lacking and needed & lacking}:
        lacking |= more
    return sorted(files - lacking)


def left_out_but_used(library: Path, chosen: list[Path], sources: list[Path]) -> set[str]:
    """The libraries that these files of ccglog name, and that the wheel would lack."""
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    named = set(re.findall(r"^:-.*?library\(([\w/]+)\)", text, re.MULTILINE))
    return {name for name in named if not {*library.rglob(f"{name}.pl")} & {*chosen}}


def _needs(path: Path, roots: list[Path]) -> Iterator[Path | None]:
    """The files that loading `path` always loads, and None for a compiled module that the wheel lacks."""
    conditions = 0
    for name, arguments in _DIRECTIVE.findall(_BLOCK_COMMENT.sub("", path.read_text(encoding="latin-1"))):
        conditions += {"if": 1, "endif": -1}.get(name, 0)
        if conditions:
            continue
        if name in ("use_foreign_library", "load_foreign_library"):
            if not any(f"foreign({module})" in arguments for module in FOREIGN_MODULES):
                yield None
        elif name in _LOADERS:
            inside = arguments[1:].strip()
            first = inside[: inside.index("]")] if inside.startswith("[") else inside.split(",")[0]
            for alias, aliased, relative in _FILE.findall(first):
                folders = [path.parent] if relative else [root / alias for root in roots]
                for folder in roots if alias == "library" else folders:
                    file = (folder / f"{(aliased or relative).removesuffix('.pl')}.pl").resolve()
                    if file.is_file():
                        yield file
                        break
