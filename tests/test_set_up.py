"""scripts/install-prolog.sh, on a machine made of stand-ins that note how they were called."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it is a shell script")

ROOT = Path(__file__).resolve().parents[1]
CONDA = 'mkdir -p "$5/bin" && cp "$HOME/new" "$5/bin/swipl"'
APT = """case "$*" in *--download-only*) exit 100;; *install*) cp "$HOME/new" "$PATH/swipl";; esac"""


@pytest.fixture
def set_up(tmp_path):
    def program(path, body):
        path.write_text(f'#!/bin/sh\necho "{path.name} $*" >>"$HOME/calls"\n{body}\n')
        path.chmod(0o755)

    def run(**programs):
        for name, body in {"id": "echo 1000", **programs}.items():
            program(tmp_path / "bin" / name.replace("_", "-"), body)
        script = tmp_path / "a checkout/scripts/install-prolog.sh"
        variables = {"PATH": str(tmp_path / "bin"), "HOME": str(tmp_path)}
        (tmp_path / "calls").write_text("")
        done = subprocess.run(["/bin/sh", script], env=variables, capture_output=True, text=True, timeout=60)
        done.calls = (tmp_path / "calls").read_text()
        done.installed = (tmp_path / "a checkout/.prolog").exists()
        return done

    shutil.copytree(ROOT / "scripts", tmp_path / "a checkout/scripts")
    (tmp_path / "bin").mkdir()
    for tool in ("sh", "sed", "dirname", "mkdir", "rm", "ln", "cp", "cat", "chmod", "mktemp", "env"):
        (tmp_path / "bin" / tool).symlink_to(shutil.which(tool, path=os.defpath))
    program(tmp_path / "new", """echo 'PLVERSION="90209";'""")
    return run


def test_a_prolog_that_is_there_is_used(set_up):
    done = set_up(swipl="""echo 'PLVERSION="90004";'""", conda=CONDA)
    assert (done.returncode, done.stdout, done.installed) == (0, "", False)


@pytest.mark.parametrize("tool", ["micromamba", "mamba", "conda"])
def test_conda_installs_into_the_checkout_once(set_up, tool):
    done = set_up(
        **{"swipl": """echo 'PLVERSION="80402";'""", "micromamba": "exit 1", "sudo": "", tool: CONDA}
    )
    assert (done.returncode, done.installed) == (0, True)
    assert "sudo" not in done.calls
    assert "create" not in set_up().calls


def test_sudo_is_used_if_it_works_and_nothing_else_does(set_up):
    done = set_up(apt_get=APT, dpkg_deb="", sudo='shift; [ "$1" = true ] || exec "$@"')
    assert (done.returncode, done.installed) == (0, False)
    assert done.calls.index("--download-only") < done.calls.index("sudo -n env")


@pytest.mark.parametrize(
    "programs", [{}, {"apt_get": APT}, {"apt_get": APT, "dpkg_deb": "", "sudo": "exit 1"}]
)
def test_where_nothing_can_be_done_two_lines_say_what_to_install(set_up, programs):
    done = set_up(**programs)
    assert (done.returncode, done.installed) == (1, False)
    assert len(done.stderr.splitlines()) == 2
    assert "Install micromamba" in done.stderr
    assert {line for line in done.calls.splitlines() if "sudo" in line} <= {"sudo -n true"}
