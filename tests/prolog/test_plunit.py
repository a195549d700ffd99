import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize("suite", sorted(Path(__file__).parent.glob("*.plt")), ids=lambda path: path.name)
def test_plunit(suite):
    options = ["-f", "none", "--on-error=status", "--on-warning=status", "-g", "run_tests", "-t", "halt"]
    done = subprocess.run(["swipl", *options, "-s", suite], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    assert "tests passed" in done.stdout + done.stderr
