"""Finds SWI-Prolog's shared library and home folder."""

from __future__ import annotations

import locale
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from ccglog.base.errors import EngineError

OLDEST_VERSION = 90004
HOW_TO_INSTALL = """\
ccglog needs SWI-Prolog 9.0.4 or later. On Linux, the manylinux wheel of ccglog carries its own, and needs
no root. Otherwise put swipl on the PATH, or name it in CCGLOG_SWIPL. Install it with one of:
    sudo apt install swi-prolog-nox
    brew install swi-prolog
    winget install SWI-Prolog.SWI-Prolog
    conda install -c conda-forge swi-prolog"""

_PACKAGE = Path(__file__).resolve().parents[2]
_LIBRARY_NAMES = ("libswipl.so*", "libswipl*.dylib", "libswipl.dll")
_ASCII = ("ANSI_X3.4-1968", "US-ASCII")
_MACOS_FOLDERS = ("/opt/homebrew/bin", "/usr/local/bin", "/Applications/SWI-Prolog.app/Contents/MacOS")


@dataclass(frozen=True)
class Installation:
    library: str
    home: str
    found_by: str
    program: str | None = None


@cache
def find_prolog() -> Installation:
    """The Prolog of this process: the user's choice, or else ccglog's own, or else the machine's."""
    installation = _already_loaded() or _chosen() or _in_the_wheel() or _on_the_machine()
    _check_path(installation.home)
    return installation


def missing(reason: str) -> EngineError:
    return EngineError(f"{reason}.\n{HOW_TO_INSTALL}")


def version_text(version: int) -> str:
    return f"{version // 10000}.{version // 100 % 100}.{version % 100}"


def _already_loaded() -> Installation | None:
    """A process cannot hold two Prologs, so a program that has imported pyswip has chosen."""
    core = sys.modules.get("pyswip.core")
    if not hasattr(core, "_path"):
        return None
    return Installation(str(vars(core)["_path"]), str(vars(core)["SWI_HOME_DIR"]), "pyswip, imported first")


def _chosen() -> Installation | None:
    if name := os.environ.get("CCGLOG_SWIPL"):
        program = shutil.which(os.path.expanduser(name))
        if program is None:
            raise missing(f"CCGLOG_SWIPL={name} is not a program")
        return _asked(program, "CCGLOG_SWIPL")
    library, home = os.environ.get("LIBSWIPL_PATH"), os.environ.get("SWI_HOME_DIR")
    if library and home:
        if not os.path.isfile(library) or not _is_home(Path(home)):
            raise missing(f"LIBSWIPL_PATH={library} and SWI_HOME_DIR={home} are not an installation")
        return Installation(os.path.abspath(library), home, "LIBSWIPL_PATH and SWI_HOME_DIR")
    if home and _is_home(Path(home)) and (program := _program_in(Path(home)) or shutil.which("swipl")):
        return _asked(program, "SWI_HOME_DIR")
    return _around(library) if library and os.path.isfile(library) else None


def _around(library: str) -> Installation | None:
    """The installation that a library belongs to. Debian keeps the library outside the home."""
    if home := next(filter(_is_home, Path(library).resolve().parents), None):
        return Installation(os.path.abspath(library), str(home), "LIBSWIPL_PATH", _program_in(home))
    with suppress(EngineError):
        if os.path.samefile((found := _on_the_machine()).library, library):
            return replace(found, found_by="LIBSWIPL_PATH")
    return None


def _in_the_wheel() -> Installation | None:
    home = _PACKAGE / "bundled" / "swipl"
    if not home.is_dir():
        return None
    library = next(home.glob("lib/*/libswipl.so*"), None)
    if library is None or not _is_home(home):
        raise EngineError(f"the SWI-Prolog in {home} is damaged; install ccglog again")
    return Installation(str(library), str(home), "ccglog's wheel", _program_in(home))


def _on_the_machine() -> Installation:
    """The first swipl that will do. If none does, the error is about the first."""
    first: EngineError | None = None
    for folders, found_by in _places():
        if program := shutil.which("swipl", path=folders):
            try:
                return _asked(program, found_by)
            except EngineError as error:
                first = first or error
    raise first or missing("SWI-Prolog was not found")


def _places() -> Iterator[tuple[str | None, str]]:
    if (_PACKAGE.parent / "scripts" / "install-prolog.sh").is_file():
        yield str(_PACKAGE.parent / ".prolog" / "bin"), "the checkout's .prolog"
    yield None, "the PATH"
    # A notebook's kernel often runs in a conda environment that was never activated.
    yield os.path.join(sys.prefix, "bin"), "Python's environment"
    # The installers for Windows and macOS leave the PATH as it is.
    if sys.platform == "win32":
        import winreg

        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError), winreg.OpenKey(hive, r"Software\SWI\Prolog") as key:
                yield os.path.join(winreg.QueryValueEx(key, "home")[0], "bin"), "the registry"
        yield (
            os.path.join(os.environ.get("PROGRAMFILES", "C:/Program Files"), "swipl", "bin"),
            "its usual place",
        )
    elif sys.platform == "darwin":
        yield from ((folder, "its usual place") for folder in _MACOS_FOLDERS)


def _check_path(home: str) -> None:
    """Prolog aborts on a path that the locale cannot spell, and takes `$name` in one for a variable."""
    if re.search(r"\$[\w{]", home):
        raise EngineError(f"SWI-Prolog cannot run from {home}; install it in a folder with no $ in its path")
    if sys.platform != "win32" and not home.isascii() and locale.nl_langinfo(locale.CODESET) in _ASCII:
        raise EngineError(f"SWI-Prolog cannot read the path {home} in this locale; set LC_ALL=C.UTF-8")


def _is_home(folder: Path) -> bool:
    """Prolog aborts the process if it starts without its boot file."""
    return os.path.isfile(folder / "boot.prc")


def _program_in(home: Path) -> str | None:
    return next((str(path) for name in ("bin/*/swipl", "bin/swipl.exe") for path in home.glob(name)), None)


def _asked(program: str, found_by: str) -> Installation:
    variables = _runtime_variables(program)
    if int(variables["PLVERSION"]) < OLDEST_VERSION:
        raise missing(f"{program} is version {version_text(int(variables['PLVERSION']))}, which is too old")
    home = variables["PLBASE"]
    if not _is_home(Path(home)):
        raise missing(f"{program} has its home in {home}, where there is no boot.prc")
    return Installation(_library(variables, program), home, found_by, program)


def _runtime_variables(program: str) -> dict[str, str]:
    command = [program, "--dump-runtime-variables"]
    try:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=30, check=True)
    except (OSError, subprocess.SubprocessError) as error:
        raise missing(f"{program} does not run ({error})") from None
    try:
        text = os.fsdecode(done.stdout)
    except UnicodeDecodeError:  # only on Windows, where a program may write in the code page
        text = done.stdout.decode("mbcs", "replace")
    variables = dict(re.findall(r'(\w+)="(.*)"', text))
    if "PLBASE" not in variables or not variables.get("PLVERSION", "").isdigit():
        raise missing(f"{program} does not say where it is installed")
    return variables


def _library(variables: dict[str, str], program: str) -> str:
    if os.path.isfile(variables.get("PLLIBSWIPL", "")):
        return variables["PLLIBSWIPL"]
    home = Path(variables["PLBASE"])
    frameworks = Path(program).resolve().parent.parent / "Frameworks"  # in a macOS application
    for folder in (Path(variables.get("PLLIBDIR", home)), home / "bin", frameworks, home.parent):
        for pattern in _LIBRARY_NAMES:
            for path in sorted(folder.glob(pattern)):
                return str(path)
    raise missing(f"{program} has no shared library to embed")
