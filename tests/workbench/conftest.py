import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

TOY = r"""%ccglog goal s
kim   n := np[agr=sg] : !kim;
they  n := np[agr=pl] : !them;
lee   n := np[agr=sg] : !lee;
sees  v := (s\np[agr=sg])/np : \y\x.!see y x {2};
sees  v := (s\np[agr=sg])/np : \y\x.!date y x;
"""


@dataclass
class Served:
    url: str
    file: Path
    text: str = TOY


@pytest.fixture(scope="session")
def running(tmp_path_factory):
    file = tmp_path_factory.mktemp("workbench") / "toy.ccg"
    file.write_text(TOY)
    # Only cancelling can end a slow parse within a test's patience.
    patient = ["--timeout", "600", "--max-inferences", str(10**12), "--max-chart-items", str(10**9)]
    command = [sys.executable, "-m", "ccglog", "serve", str(file), "--port", "0", *patient]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            url = process.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:")
            yield Served(url, file)
        finally:
            process.kill()


@pytest.fixture
def served(running):
    """`ccglog serve toy.ccg` on a free port, with the file as it first was."""
    running.file.write_text(TOY)
    return running


@pytest.fixture
def slow():
    """A grammar and a sentence whose chart grows exponentially."""
    entries = "".join(f"w x := (s/{name})/s : !f; w x := (s/s)/s : !f;\n" for name in "abcd")
    return f"{entries}w x := s : !a;", "w " * 60
