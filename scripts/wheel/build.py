"""Builds two wheels in dist/: the pure one, and one for Linux that carries SWI-Prolog.

The Prolog is conda-forge's build, which needs only glibc 2.17. Run this with `make wheel`.
"""

from __future__ import annotations

import asyncio
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import rattler
from libraries import FOREIGN_MODULES, chosen_files, left_out_but_used

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PROLOG_VERSION = "9.2.9"
PLATFORM = f"manylinux_2_17_{platform.machine()}"

# Each package that is in the wheel: its name in the notice, its licence and its source.
CARRIED = {
    "swi-prolog": (
        "SWI-Prolog",
        "BSD-2-Clause",
        "https://www.swi-prolog.org/download/stable/src/swipl-{}.tar.gz",
    ),
    "gmp": ("GMP", "LGPL-3.0-or-later", "https://ftp.gnu.org/gnu/gmp/gmp-{}.tar.xz"),
    "ncurses": (
        "libtinfo, of ncurses",
        "X11",
        "https://invisible-island.net/archives/ncurses/ncurses-{}.tar.gz",
    ),
}
# The LGPL adds to the GPL 3, and some Prolog libraries are under the GPL 2. Their packages lack those
# texts, so they come from two that have them. Nothing else of these two is in the wheel.
GPL_TEXTS = {"readline": "GPL-3.0.txt", "lzo": "GPL-2.0.txt"}
NOTICE = """\
This wheel holds the programs below, as conda-forge built them, with only the names and search paths
of their shared libraries changed. Their licences are in the folders beside this file. conda-forge's
build scripts and patches are at https://github.com/conda-forge/NAME-feedstock.

{}

GMP is a shared library of its own, ccglog.libs/libgmp-*, which you may replace with another build.
The LGPL adds its permissions to GPL-3.0.txt.

SWI-Prolog's libraries are in ccglog/bundled/swipl/library as source, and each file states its terms.
A few, chiefly CLP(Q,R), are under the GPL 2 or later (GPL-2.0.txt) with an exception for linking.
ccglog itself loads none of those. unicode4pl.so holds utf8proc and Unicode's data, whose licences end
swi-prolog/utf8proc.html. The terms of libswipl's SHA-1 code are in swi-prolog/otherlicenses.html.
"""


def main() -> None:
    dist = ROOT / "dist"
    for old in dist.glob("ccglog-*.whl"):
        old.unlink()
    run("build", "--wheel", "--no-isolation", "--outdir", dist, ROOT)
    (pure,) = dist.glob("ccglog-*.whl")
    if sys.platform != "linux":
        sys.exit(f"Built {pure.name}. The wheel that carries SWI-Prolog can be built only on Linux.")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder).resolve()
        packages = asyncio.run(fetch(scratch / "prefix"))
        run("wheel", "unpack", "--dest", scratch / "unpacked", pure)
        (tree,) = (scratch / "unpacked").iterdir()
        (metadata,) = tree.glob("*.dist-info")
        add_prolog(packages["swi-prolog"] / "lib/swipl", tree / "ccglog/bundled/swipl")
        add_licences(packages, metadata)
        replace_in(metadata / "WHEEL", "Root-Is-Purelib: true", "Root-Is-Purelib: false")
        replace_in(metadata / "WHEEL", "py3-none-any", f"py3-none-linux_{platform.machine()}")
        run("wheel", "pack", "--dest-dir", scratch, tree)
        # auditwheel adds GMP and libtinfo under unique names, and refuses code that needs a later glibc.
        found_in = os.pathsep.join(str(packages[name] / "lib") for name in ("gmp", "ncurses"))
        options = ("--plat", PLATFORM, "--only-plat", "--wheel-dir", dist)
        run("auditwheel", "repair", *options, *scratch.glob("*.whl"), AUDITWHEEL_LD_LIBRARY_PATH=found_in)
    for wheel in sorted(dist.glob("ccglog-*.whl")):
        print(f"{wheel.stat().st_size / 1e6:5.1f} MB  {wheel.relative_to(ROOT)}")


async def fetch(prefix: Path) -> dict[str, Path]:
    """The folder of each package as it was published: an installed copy has this machine's paths in it."""
    wanted, cache = {*CARRIED, *GPL_TEXTS}, ROOT / "build/conda"
    glibc = rattler.GenericVirtualPackage(
        rattler.PackageName("__glibc"), rattler.Version("2.17"), rattler.BuildString("0")
    )
    others = [each.into_generic() for each in rattler.VirtualPackage.detect()]
    machine = [glibc, *(each for each in others if each.name != glibc.name)]
    try:
        specs = [f"swi-prolog =={PROLOG_VERSION}", *GPL_TEXTS]
        solved = await rattler.solve(["conda-forge"], specs, virtual_packages=machine)
        records = [each for each in solved if each.name.normalized in wanted]
        await rattler.install(records, prefix, cache_dir=cache, show_progress=False)
    except Exception as error:
        sys.exit(
            f"Built the pure wheel, but could not get SWI-Prolog {PROLOG_VERSION} from conda-forge: {error}"
        )
    return {
        each.name.normalized: cache / f"{each.name.normalized}-{each.version}-{each.build}"
        for each in records
    }


def add_prolog(source: Path, home: Path) -> None:
    source = source.resolve()
    (program,) = source.glob("bin/*/swipl")
    (library,) = source.glob("lib/*/libswipl.so.?")
    compiled = [program, library, *(library.with_name(f"{name}.so") for name in FOREIGN_MODULES)]
    boot = [source / name for name in ("boot.prc", "swipl.home", "bin/swipl.home")]
    chosen = chosen_files(source / "library")
    own = [*ROOT.glob("prolog/**/*.pl"), *ROOT.glob("grammars/**/*.pl")]
    if lacking := ", ".join(sorted(left_out_but_used(source / "library", chosen, own))):
        sys.exit(f"ccglog uses Prolog libraries that the wheel lacks ({lacking}); see FOREIGN_MODULES")
    for path in (*compiled, *boot, *chosen):
        copy = home / path.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, copy)
        if path in compiled:
            beside = f"$ORIGIN/../../{library.parent.relative_to(source)}"
            run_program(
                "patchelf", *(("--set-rpath", beside) if path == program else ("--remove-rpath",)), copy
            )
    shutil.copy(HERE / "swipl.rc", home)


def add_licences(packages: dict[str, Path], metadata: Path) -> None:
    folder, entries = metadata / "licenses", []
    for name, (title, licence, source) in CARRIED.items():
        _, version, build = packages[name].name.rsplit("-", 2)
        shutil.copytree(packages[name] / "info/licenses", folder / name)
        entries.append(
            f"{title} {version} ({name}, build {build}): {licence}\n  source: {source.format(version)}"
        )
    for page in ("packages/utf8proc.html", "Manual/otherlicenses.html"):
        shutil.copy(packages["swi-prolog"] / "lib/swipl/doc" / page, folder / "swi-prolog")
    shutil.copy(HERE / "dtoa.txt", folder / "swi-prolog")
    for name, file in GPL_TEXTS.items():
        shutil.copy(packages[name] / "info/licenses/COPYING", folder / file)
    (folder / "NOTICE").write_text(NOTICE.format("\n".join(entries)), encoding="utf-8")
    licences = " AND ".join(
        [*(licence for _, licence, _ in CARRIED.values()), "GPL-2.0-or-later", "LicenseRef-Unicode"]
    )
    replace_in(metadata / "METADATA", "License-Expression: ", f"License-Expression: {licences} AND ")


def replace_in(path: Path, old: str, new: str) -> None:
    text = path.read_text(encoding="utf-8")
    if old not in text:
        sys.exit(f"{path.name} does not say {old!r}")
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def run(module: str, *arguments: str | Path, **variables: str) -> None:
    run_program(sys.executable, "-m", module, *arguments, **variables)


def run_program(*command: str | Path, **variables: str) -> None:
    """Shows the output only of a command that fails. Tools beside this Python come first."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        command, env={**os.environ, "PATH": path, **variables}, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}{' '.join(map(str, command))} failed")


if __name__ == "__main__":
    main()
