import os
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def test_the_wheel_works_outside_the_checkout(python, tmp_path):
    built = python("-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT)
    assert built.status == 0, built.err
    (wheel,) = tmp_path.glob("*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    outside = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(tmp_path / "site")}}
    where = python("-c", "from ccglog.base.files import bundled; print(bundled('prolog'))", **outside)
    assert where.out.startswith(str(tmp_path.resolve()))
    assert "!serve" in python("-m", "ccglog", "parse", "english", "United serves Miami", **outside).out
    assert python("-m", "ccglog", "astar", "The dog barks.", **outside).status == 0
