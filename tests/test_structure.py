import ast
import re
from pathlib import Path

import ccglog

ROOT = Path(__file__).resolve().parents[1]


def imported_packages(path):
    pending = [ast.parse(path.read_text(encoding="utf-8"))]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.ImportFrom) and node.module.startswith("ccglog"):
            yield from node.module.split(".")[1:2] or [alias.name for alias in node.names]
        elif not getattr(node, "name", "") or not node.name.startswith("_repr_"):
            pending += ast.iter_child_nodes(node)


def test_imports_run_one_way_as_the_architecture_page_says():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    order = re.findall(r"^\| `(\w+)` \|", page.split("## Python")[1].split("## Prolog")[0], re.MULTILINE)
    assert set(order) == {path.parent.name for path in ROOT.glob("ccglog/*/__init__.py")}
    for position, package in enumerate(order):
        for path in (ROOT / "ccglog" / package).rglob("*.py"):
            assert set(imported_packages(path)) <= set(order[: position + 1]), path


def test_the_stub_lists_the_public_names():
    stub = ast.parse((ROOT / "ccglog/__init__.pyi").read_text(encoding="utf-8"))
    listed = [alias.name for node in stub.body if isinstance(node, ast.ImportFrom) for alias in node.names]
    assert sorted(listed) == ccglog.__all__
    assert all(callable(getattr(ccglog, name)) for name in listed)
