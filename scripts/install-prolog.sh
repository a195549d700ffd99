#!/bin/sh
# Installs SWI-Prolog with the system's package manager, unless it is there already.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

has swipl && exit 0
as_root=""
[ "$(id -u)" -eq 0 ] || as_root="sudo"

if has apt-get; then
    echo "SWI-Prolog is missing. Installing it with: ${as_root:+sudo }apt-get install swi-prolog-nox"
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends swi-prolog-nox >/dev/null
elif has brew; then
    echo "SWI-Prolog is missing. Installing it with: brew install swi-prolog"
    brew install swi-prolog
elif has conda; then
    echo "SWI-Prolog is missing. Installing it with: conda install -c conda-forge swi-prolog"
    conda install -y -c conda-forge swi-prolog
else
    echo "SWI-Prolog is missing, and so are apt, brew and conda. Install 9.0.4 or later from" >&2
    echo "https://www.swi-prolog.org, put swipl on the PATH, and run this again." >&2
    exit 1
fi
