"""Tries the wheel that carries SWI-Prolog as a student would get it, and runs the engine's tests on it.

It is installed outside the checkout, by a user who is not root, with no swipl on the PATH.
Run this with `make check-wheel`.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from email import message_from_bytes
from pathlib import Path

from packaging.requirements import Requirement

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TESTS = ("tests/parsing", "tests/prolog", "tests/test_installed_wheel.py")
NOBODY = 65534
_NOT_COPIED = ("ccglog", "build", "dist", "site")
_NOT_INHERITED = (
    "PYTHON",
    "PYTEST_",
    "XDG_",
    "CCGLOG_",
    "SWI",
    "LIBSWIPL_PATH",
    "VIRTUAL_ENV",
    "PIP_CACHE_DIR",
)


class Student:
    """Runs commands in a home folder of its own, and as `nobody` if this process is root's."""

    def __init__(self, home: Path) -> None:
        self.home, self.bin = home, home / "venv/bin"
        self._variables = {
            name: text for name, text in os.environ.items() if not name.startswith(_NOT_INHERITED)
        }
        self._variables.update(HOME=str(home), TMPDIR=str(home), PATH=str(self.bin), OPENBLAS_NUM_THREADS="1")
        self._variables.update(USER="student", LOGNAME="student")
        self._user = NOBODY if os.geteuid() == 0 else None

    def take_files(self) -> None:
        if self._user:
            for path in (self.home, *self.home.rglob("*")):
                os.chown(path, self._user, self._user, follow_symlinks=False)

    def run(self, *command: str | Path, quiet: bool = True, **variables: str) -> None:
        subprocess.run(
            command,
            cwd=self.home / "work",
            env={**self._variables, **variables},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE if quiet else None,
            stderr=subprocess.STDOUT,
            text=True,
            check=True,
            user=self._user,
            group=self._user,
            extra_groups=[] if self._user else None,
        )

    def python(self) -> str:
        """This Python, or the system's if this one is in a folder that only root may enter."""
        for python in (os.path.realpath(sys.executable), "/usr/bin/python3"):
            try:
                self.run(python, "-c", "import sys; assert sys.version_info >= (3, 10)")
            except (OSError, subprocess.CalledProcessError):
                continue
            return python
        sys.exit("The wheel was not checked: a user who is not root can run no Python 3.10 or later here.")


def main() -> None:
    wheels = list(ROOT.glob("dist/ccglog-*manylinux*.whl"))
    if len(wheels) != 1:
        sys.exit("Expected one manylinux wheel in dist/. Run make wheel.")
    # Root's own temporary folder may be closed to others.
    with tempfile.TemporaryDirectory(
        prefix="ccglog-wheel-", dir="/tmp" if os.geteuid() == 0 else None
    ) as home:
        try:
            check(Student(Path(home).resolve()), Path(shutil.copy(wheels[0], home)))
        except subprocess.CalledProcessError as error:
            sys.exit(f"{error.stdout or ''}{' '.join(map(str, error.cmd))} failed")


def check(student: Student, wheel: Path) -> None:
    work, python = student.home / "work", student.bin / "python"
    copy_all_but_the_package(work)
    student.take_files()
    student.run("/bin/sh", "scripts/make-venv.sh", student.python(), student.bin.parent, PATH=os.defpath)
    install = (python, "-m", "pip", "install", "-q", "--no-compile", "--no-cache-dir")
    student.run(*install, wheel)
    student.run(python, "scripts/wheel/first_use.py", quiet=False)

    files = [
        path for name in TESTS for path in (work / name, *(work / name).rglob("test_*.py")) if path.is_file()
    ]
    student.run(*install, *what_the_tests_need(wheel, [*files, *work.glob("tests/conftest.py")]))
    (bundled,) = student.bin.parent.glob("lib/*/site-packages/ccglog/bundled")
    # A test that runs the program swipl gets the wheel's. The others must do without one.
    with_program = [path for path in files if '"swipl"' in path.read_text(encoding="utf-8")]
    pytest = (python, "-m", "pytest", "-q", "-p", "no:cacheprovider", "-n", "2", "--dist", "loadfile")
    student.run(*pytest, *sorted({*files} - {*with_program}), quiet=False, CCGLOG_TESTING_THE_WHEEL="1")
    (program,) = bundled.glob("swipl/bin/*/swipl")
    student.run(*pytest, *with_program, quiet=False, PATH=f"{student.bin}:{program.parent}")


def copy_all_but_the_package(work: Path) -> None:
    def ignored(folder: str, names: list[str]) -> list[str]:
        at_the_top = _NOT_COPIED if Path(folder) == ROOT else ()
        return [name for name in names if name.startswith((".", "__pycache__")) or name in at_the_top]

    shutil.copytree(ROOT, work, ignore=ignored, symlinks=True)


def what_the_tests_need(wheel: Path, files: list[Path]) -> list[str]:
    """The libraries of the `dev` extra that these tests or the package import."""
    with zipfile.ZipFile(wheel) as archive:
        (name,) = (name for name in archive.namelist() if name.endswith(".dist-info/METADATA"))
        listed = map(Requirement, message_from_bytes(archive.read(name)).get_all("Requires-Dist", []))
        sources = [archive.read(name).decode() for name in archive.namelist() if name.endswith(".py")]
    text = "\n".join([*sources, *(path.read_text(encoding="utf-8") for path in files)])
    imported = set(re.findall(r"""(?:^\s*import |^\s*from |importorskip\(")(\w+)""", text, re.MULTILINE))
    return [
        f"{each.name}{each.specifier}"
        for each in listed
        if each.marker and each.marker.evaluate({"extra": "dev"}) and each.name.split("-")[0] in imported
    ]


if __name__ == "__main__":
    main()
