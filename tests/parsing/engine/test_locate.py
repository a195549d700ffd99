"""Which Prolog is found, among stand-ins that only say where they are."""

import os
import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from ccglog import EngineError
from ccglog.parsing.engine import locate

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-ins are shell scripts")

find = locate.find_prolog.__wrapped__


@pytest.fixture(autouse=True)
def empty_machine(monkeypatch, tmp_path):
    for name in ("CCGLOG_SWIPL", "LIBSWIPL_PATH", "SWI_HOME_DIR"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "path"))
    monkeypatch.setattr(locate, "_PACKAGE", tmp_path / "ccglog")
    monkeypatch.setattr(locate, "sys", SimpleNamespace(modules={}, platform="linux", prefix=tmp_path / "env"))


@pytest.fixture
def install(tmp_path):
    def installed(home, folder=None, library="lib/arch/libswipl.so.9", version=90209):
        home = tmp_path / home
        program = (tmp_path / folder if folder else home / "bin/arch") / "swipl"
        for path in (home / "boot.prc", home / library, program):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
        variables = f'PLBASE="{home}";\r\nPLVERSION="{version}";\r\nPLLIBDIR="{home}/lib/arch";'
        program.write_text(f"#!/bin/sh\necho '{variables}'\n", encoding="utf-8")
        program.chmod(0o755)
        return SimpleNamespace(home=str(home), library=os.path.normpath(home / library), program=str(program))

    return installed


def test_each_place_gives_way_to_a_more_deliberate_one(install, monkeypatch, tmp_path):
    with pytest.raises(EngineError, match="was not found"):
        find()
    (tmp_path / "scripts").mkdir()
    (tmp_path / "scripts/install-prolog.sh").touch()
    for home, folder in [
        ("a", "env/bin"),
        ("b", "path"),
        ("c", ".prolog/bin"),
        ("ccglog/bundled/swipl", None),
    ]:
        expected = install(home, folder)
        assert (find().home, find().library, find().program) == (
            expected.home,
            expected.library,
            expected.program,
        )
    assert find().found_by == "ccglog's wheel"
    chosen, other = install("São Paulo"), install("other")
    for variables, expected in [
        ({"LIBSWIPL_PATH": other.library}, other),
        ({"LIBSWIPL_PATH": "", "SWI_HOME_DIR": chosen.home}, chosen),
        ({"LIBSWIPL_PATH": other.library, "SWI_HOME_DIR": other.home}, other),
        ({"CCGLOG_SWIPL": chosen.program}, chosen),
    ]:
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        assert (find().home, find().library) == (expected.home, expected.library)
    locate.sys.modules["pyswip.core"] = SimpleNamespace(_path=other.library, SWI_HOME_DIR=other.home)
    assert find().library == other.library


def test_a_library_outside_its_home_can_be_chosen(install, monkeypatch):
    install("ccglog/bundled/swipl")
    debian = install("usr/home", "path", "../libswipl.so.9")
    monkeypatch.setenv("LIBSWIPL_PATH", debian.library)
    assert (find().home, find().found_by) == (debian.home, "LIBSWIPL_PATH")


def test_an_old_prolog_is_passed_over_or_named(install):
    install("old", "path", version=80402)
    with pytest.raises(EngineError, match=r"8\.4\.2, which is too old"):
        find()
    assert install("new", "env/bin").home == find().home


@pytest.mark.parametrize("variables", [["CCGLOG_SWIPL"], ["LIBSWIPL_PATH", "SWI_HOME_DIR"]])
def test_a_wrong_choice_is_never_replaced(install, monkeypatch, variables):
    install("ccglog/bundled/swipl")
    for name in variables:
        monkeypatch.setenv(name, "nowhere")
    with pytest.raises(EngineError, match=f"{variables[0]}=nowhere"):
        find()


@pytest.mark.parametrize(("home", "folder"), [("ccglog/bundled/swipl", None), ("a", "path")])
def test_a_home_without_its_boot_file_is_refused(install, home, folder):
    os.remove(f"{install(home, folder).home}/boot.prc")
    with pytest.raises(EngineError, match=r"damaged|no boot\.prc"):
        find()


@pytest.mark.parametrize(
    ("folder", "advice"), [("São Paulo", "set LC_ALL=C.UTF-8"), ("a$b", "no $ in its path")]
)
def test_a_path_that_prolog_cannot_read_is_refused(install, python, folder, advice):
    variables = {**os.environ, "CCGLOG_SWIPL": install(folder).program, "LC_ALL": "C"}
    if not (sys.prefix + locate.__file__).isascii():
        pytest.skip("Python itself may not start from here in the C locale")
    ran = python("-m", "ccglog", "doctor", env=variables)
    assert ran.status == 2
    assert advice in ran.err


def test_windows_installer(install, monkeypatch, tmp_path):
    keys = {}

    def open_key(hive, name):
        if (hive, name) not in keys:
            raise FileNotFoundError
        return nullcontext(keys[hive, name])

    registry = SimpleNamespace(HKEY_CURRENT_USER=1, HKEY_LOCAL_MACHINE=2, OpenKey=open_key)
    registry.QueryValueEx = lambda key, name: (key[name], 1)
    monkeypatch.setitem(sys.modules, "winreg", registry)
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path / "Program Files"))
    locate.sys.platform = "win32"
    usual = install("Program Files/swipl", "Program Files/swipl/bin", "bin/libswipl.dll")
    assert find().library == usual.library
    elsewhere = install("D", "D/bin", "bin/libswipl.dll")
    keys[2, r"Software\SWI\Prolog"] = {"home": elsewhere.home}
    assert find().library == elsewhere.library


@pytest.mark.parametrize(("home", "up"), [("home", ".."), ("Resources/home", "../..")])
def test_macos_application(install, monkeypatch, tmp_path, home, up):
    application = install(f"Contents/{home}", "Contents/MacOS", f"{up}/Frameworks/libswipl.9.dylib")
    monkeypatch.setattr(locate, "_MACOS_FOLDERS", [str(tmp_path / "Contents/MacOS")])
    locate.sys.platform = "darwin"
    assert find().library == application.library
