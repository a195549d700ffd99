import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from ccglog.cli.app import run

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parents[1]


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def cli(capsys):
    """Runs a ccglog command line in this process."""

    def run_here(*arguments):
        status = run([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return run_here


@pytest.fixture
def python():
    """Runs a new Python with these arguments, for what must be seen from outside a process."""

    def run_apart(*arguments, stdin="", **options):
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(
            command, input=stdin, capture_output=True, encoding="utf-8", timeout=120, **options
        )
        return Ran(done.returncode, done.stdout, done.stderr)

    return run_apart


@pytest.fixture
def write(tmp_path):
    """Writes a file in a temporary folder and returns its path."""

    def write_file(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write_file


@pytest.fixture
def shared():
    """The folder of public grammars and corpora beside the checkout. Tests that use it skip without it."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("there is no ../shared")
    return folder


@pytest.fixture(scope="session")
def conllu():
    """CoNLL-U for sentences whose tokens are `word|Penn tag|head|relation`, and then perhaps `|lemma`."""
    universal = {
        "NNP": "PROPN", "NN": "NOUN", "V": "VERB", "MD": "AUX", "JJ": "ADJ", "RB": "ADV", "WRB": "ADV",
        "IN": "ADP", "RP": "ADP", "TO": "PART", "POS": "PART", "DT": "DET", "CC": "CCONJ", "CD": "NUM",
        "PRP": "PRON", "W": "PRON", "EX": "PRON", "$": "SYM", "": "PUNCT",
    }  # fmt: skip

    def row(number, token):
        word, pos, head, relation, lemma = [*token.split("|"), token.split("|")[0].lower()][:5]
        upos = next(name for start, name in universal.items() if pos.startswith(start))
        upos = "AUX" if relation.startswith(("aux", "cop")) else upos
        return "\t".join([str(number), word, lemma, upos, pos, "_", head, relation, "_", "_"]) + "\n"

    def text(*sentences):
        return "".join("".join(row(*each) for each in enumerate(s.split(), 1)) + "\n" for s in sentences)

    return text
