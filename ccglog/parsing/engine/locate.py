"""Finds SWI-Prolog's shared library and home folder."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ccglog.base.errors import EngineError

OLDEST_VERSION = 90004
HOW_TO_INSTALL = """\
ccglog needs SWI-Prolog 9.0.4 or later, with swipl on the PATH. Install it with one of:
    sudo apt install swi-prolog-nox
    brew install swi-prolog
    winget install SWI-Prolog.SWI-Prolog
    conda install -c conda-forge swi-prolog"""


@dataclass(frozen=True)
class Installation:
    library: str
    home: str
    found_by: str


def find_prolog() -> Installation:
    """Honours `LIBSWIPL_PATH` with `SWI_HOME_DIR`, as pyswip does, and otherwise asks `swipl`."""
    library, home = os.environ.get("LIBSWIPL_PATH"), os.environ.get("SWI_HOME_DIR")
    if library and home:
        # Prolog aborts the process if it starts without its home.
        if not Path(library).is_file() or not any(Path(home).glob("*.prc")):
            raise missing(f"LIBSWIPL_PATH={library} and SWI_HOME_DIR={home} are not an installation")
        return Installation(library, home, "LIBSWIPL_PATH and SWI_HOME_DIR")
    program = shutil.which("swipl")
    if program is None:
        raise missing("SWI-Prolog was not found")
    variables = _runtime_variables(program)
    if int(variables["PLVERSION"]) < OLDEST_VERSION:
        raise missing(f"{program} is version {version_text(int(variables['PLVERSION']))}, which is too old")
    return Installation(_library(variables, program), variables["PLBASE"], program)


def missing(reason: str) -> EngineError:
    return EngineError(f"{reason}.\n{HOW_TO_INSTALL}")


def version_text(version: int) -> str:
    return f"{version // 10000}.{version // 100 % 100}.{version % 100}"


def _runtime_variables(program: str) -> dict[str, str]:
    command = [program, "--dump-runtime-variables"]
    try:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=30, check=True)
    except (OSError, subprocess.SubprocessError) as error:
        raise missing(f"{program} does not run ({error})") from None
    variables = dict(re.findall(r'(\w+)="(.*)"', os.fsdecode(done.stdout)))
    if "PLBASE" not in variables or not variables.get("PLVERSION", "").isdigit():
        raise missing(f"{program} does not say where it is installed")
    return variables


def _library(variables: dict[str, str], program: str) -> str:
    if os.path.isfile(variables.get("PLLIBSWIPL", "")):
        return variables["PLLIBSWIPL"]
    home = Path(variables["PLBASE"])
    for folder in (
        Path(variables.get("PLLIBDIR", home)),
        home / "bin",
        home.parent / "Frameworks",
        home.parent,
    ):
        for pattern in ("libswipl.so*", "libswipl*.dylib", "libswipl.dll"):
            for path in sorted(folder.glob(pattern)):
                return str(path)
    raise missing(f"{program} has no shared library to embed")
