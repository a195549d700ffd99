"""MkDocs hooks. The pages are written to be read in a checkout, and these fit them to a site."""

from __future__ import annotations

import json
import posixpath
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT))

from reference import reference_pages  # noqa: E402

FROM_THE_ROOT = {"README.md": "index.md", "CONTRIBUTING.md": "contributing.md"}
LANGUAGES = {".pl": "prolog", ".py": "python", ".toml": "toml", ".yml": "yaml"}
# Code is matched only to be passed over.
LINK = re.compile(r"^```.*?^```$|`[^`\n]*`|\]\((?!\w+:|#)(?P<target>[^)#]+)", re.MULTILINE | re.DOTALL)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    written = [*FROM_THE_ROOT, *(f"docs/{file.src_uri}" for file in files.documentation_pages())]
    texts = {path: (ROOT / path).read_text(encoding="utf-8") for path in written}
    linked = {
        _resolved(path, found["target"])
        for path, text in texts.items()
        for found in LINK.finditer(text)
        if found["target"]
    }
    made = {address: texts[path] for path, address in FROM_THE_ROOT.items()}
    made |= {
        _address(path): _source_page(path)
        for path in linked
        if _address(path).startswith("source/") and (ROOT / path).exists()
    }
    made |= reference_pages(ROOT, manual="\n".join(texts.values()))
    for address, text in made.items():
        files.append(File.generated(config, address, content=text))
    if unlisted := sorted(set(map(_address, written)) - set(_listed(config.nav))):
        config.nav.append({"More": unlisted})
    return files


def on_page_markdown(markdown: str, page: Page, **_: Any) -> str:
    address = page.file.src_uri
    if address.startswith("reference/"):
        return markdown
    origin = {new: old for old, new in FROM_THE_ROOT.items()}.get(address, f"docs/{address}")
    if address.startswith("source/"):
        origin = address.removeprefix("source/")

    def relinked(found: re.Match[str]) -> str:
        if not found["target"]:
            return found[0]
        target = _address(_resolved(origin, found["target"]))
        return f"]({posixpath.relpath(target, posixpath.dirname(address) or '.')}"

    return re.sub(r"^(```\w*) file=(\S+)", r'\1 title="\2"', LINK.sub(relinked, markdown), flags=re.MULTILINE)


def _resolved(page: str, target: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), target))


def _address(path: str) -> str:
    """Where the site has a file of the checkout."""
    if path.startswith("docs/") and not path.endswith(".ipynb"):
        return path.removeprefix("docs/")
    return FROM_THE_ROOT.get(path, f"source/{path.lstrip('.')}.md")


def _source_page(path: str) -> str:
    file = ROOT / path
    if file.is_dir():
        text = "\n".join(sorted(each.name for each in file.iterdir()))
    else:
        text = file.read_text(encoding="utf-8")
    if file.suffix == ".ipynb":
        cells = ((cell["cell_type"], "".join(cell["source"])) for cell in json.loads(text)["cells"])
        shown = (f"```python\n{source}\n```" if kind == "code" else source for kind, source in cells)
        return "\n\n".join([*shown, f"To see the results, run `{path}` in Jupyter."])
    return f"# {path}\n\n````{LANGUAGES.get(file.suffix, 'text')}\n{text.rstrip()}\n````\n"


def _listed(nav: Any) -> Iterator[str]:
    if isinstance(nav, str):
        yield nav
    else:
        for each in nav.values() if isinstance(nav, dict) else nav:
            yield from _listed(each)
