"""What must work after `pip install` of the wheel and nothing else. check.py runs this."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

RULES = """
:- use_module(library(clpfd)).
:- use_module(library(dcg/basics)).
own :: X/Y : F, Y : A ==> X : A@F :- phrase(integer(N), `21`), M #= 2 * N, M == 42.
"""


def expect(part: str, *arguments: str) -> None:
    done = subprocess.run(["ccglog", *arguments], capture_output=True, encoding="utf-8", timeout=120)
    if done.returncode or part not in done.stdout:
        sys.exit(f"{done.stdout}{done.stderr}ccglog {' '.join(arguments)} failed, or did not print {part!r}")


def libraries_of_the_workbench() -> set[str]:
    """The files of Prolog that `serve` has loaded by the time it sends its page."""
    with subprocess.Popen(["ccglog", "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            page = build_opener(ProxyHandler({})).open(server.stdout.readline().strip(), timeout=60).read()
            assert b"<html" in page
            lines = Path(f"/proc/{server.pid}/maps").read_text(encoding="utf-8").splitlines()
            return {line.split(maxsplit=5)[-1] for line in lines if "swipl" in line or "swi-prolog" in line}
        finally:
            server.kill()


assert os.geteuid() != 0 and not shutil.which("swipl")
Path("own.pl").write_text(RULES, encoding="utf-8")
Path("own.ccg").write_text("f t := a/b : !f; x t := b : !x;", encoding="utf-8")
Path("own.txt").write_text("United serves Miami\n" * 2, encoding="utf-8")
expect("ccglog's wheel", "doctor")
expect("s : !serve !miami !united", "parse", "english", "United serves Miami")
expect("s : !serve !miami !united", "parse", "english", "--input", "own.txt", "--jobs", "2")
expect("S[dcl]", "astar", "The flight that United diverted landed in Reno.")
expect("a : !x !f", "parse", "own.ccg", "f x", "--rule-file", "own.pl")
loaded = libraries_of_the_workbench()
assert sum("libswipl" in path for path in loaded) == 1, loaded
assert all(path.startswith(sys.prefix) and "/ccglog/bundled/swipl/" in path for path in loaded), loaded
print("With pip alone, parse, astar, serve and a rule file work, on the wheel's own libswipl.")
