import ast
import re
from pathlib import Path

import ccglog

ROOT = Path(__file__).resolve().parents[1]


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("ccglog"):
            yield from node.module.split(".")[1:2] or [alias.name for alias in node.names]
        elif isinstance(node, ast.Import):
            yield from (each.name.split(".")[1] for each in node.names if each.name.startswith("ccglog."))


def test_imports_run_one_way_as_the_architecture_page_says():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    order = re.findall(r"^\| `(\w+)` \|", page.split("## Python")[1].split("## Prolog")[0], re.MULTILINE)
    assert set(order) == {path.parent.name for path in ROOT.glob("ccglog/*/__init__.py")}
    for position, package in enumerate(order):
        for path in (ROOT / "ccglog" / package).rglob("*.py"):
            late = {"render"} if path == ROOT / "ccglog/base/display.py" else set()
            assert set(imported_packages(path)) <= {*order[: position + 1], *late}, path


def test_the_tests_mirror_the_packages():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/*/**/test_*.py")}
    assert {each for each in folders if not (ROOT / "ccglog" / each).is_dir()} == {Path("prolog")}


def test_the_stub_lists_the_public_names():
    stub = ast.parse((ROOT / "ccglog/__init__.pyi").read_text(encoding="utf-8"))
    listed = [alias.name for node in stub.body if isinstance(node, ast.ImportFrom) for alias in node.names]
    assert sorted(listed) == sorted([*ccglog.__all__, "treebanks"])
    assert all(callable(getattr(ccglog, name)) for name in ccglog.__all__)
