#!/bin/sh
# install-prolog.sh [WAY...]
# Makes sure that there is a SWI-Prolog 9.0.4 or later, by the first of these ways that works:
#   conda    into .prolog/ in the checkout, with micromamba, mamba or conda
#   debian   into .prolog/, from the system's packages, unpacked without root
#   system   with apt-get, as root or if sudo needs no password; or with Homebrew
set -u

root=$(cd "$(dirname "$0")/.." && pwd)
own=$root/.prolog
log=$root/build/install-prolog.log

has() { command -v "$1" >/dev/null 2>&1; }

will_do() {
    version=$("$1" --dump-runtime-variables 2>/dev/null </dev/null | sed -n 's/^PLVERSION="\([0-9]*\)".*/\1/p')
    [ "${version:-0}" -ge 90004 ]
}

is_there() { will_do "$own/bin/swipl" || will_do swipl; }

# Each way tells the user what it does on descriptor 3. The tools' own output goes to the log.
by_conda() {
    for tool in micromamba mamba conda; do
        has $tool || continue
        echo "Installing SWI-Prolog into .prolog/ with $tool." >&3
        rm -rf "$own"
        $tool create -y -q -p "$own/conda" --override-channels -c conda-forge 'swi-prolog>=9.0.4,<9.3' &&
            mkdir "$own/bin" && ln -s ../conda/bin/swipl "$own/bin/swipl" && is_there && return
    done
    return 1
}

by_debian() {
    has apt-get && has dpkg-deb || return
    echo "Unpacking the system's packages of SWI-Prolog into .prolog/." >&3
    sh "$root/scripts/unpack-debian.sh" "$own/debian" swi-prolog-core swi-prolog-core-packages swi-prolog-nox ||
        return
    mkdir "$own/bin"
    cat >"$own/bin/swipl" <<'END'
#!/bin/sh
usr=$(dirname "$(dirname "$(readlink -f "$0")")")/debian/usr
for folder in "$usr"/lib "$usr"/lib/*-linux-* "$usr"/../lib/*-linux-* "$usr"/lib/swi-prolog/lib/*-linux*; do
    export LD_LIBRARY_PATH="$folder${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
done
SWI_HOME_DIR=$usr/lib/swi-prolog exec "$usr"/lib/swi-prolog/bin/*/swipl "$@"
END
    chmod +x "$own/bin/swipl"
    # Installing the packages would build this index, without which nothing is autoloaded.
    "$own/bin/swipl" -q -f none -g 'make_library_index(swi(library))' -t halt || rm -rf "$own"
}

by_system() {
    if has apt-get && { [ "$(id -u)" -eq 0 ] || sudo -n true; }; then
        as_root=$([ "$(id -u)" -eq 0 ] || echo "sudo -n")
        echo "Installing SWI-Prolog with: ${as_root:+sudo }apt-get install swi-prolog-nox" >&3
        $as_root apt-get update -qq
        $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends swi-prolog-nox
    elif has brew; then
        echo "Installing SWI-Prolog with: brew install swi-prolog" >&3
        brew install swi-prolog
    fi
}

# A Prolog that the user has named is ccglog's to check.
if [ -n "${CCGLOG_SWIPL:-}" ] || { [ -n "${LIBSWIPL_PATH:-}" ] && [ -n "${SWI_HOME_DIR:-}" ]; } || is_there; then
    exit 0
fi

[ $# -gt 0 ] || set -- conda debian system
mkdir -p "$root/build" && : >"$log" || exit
for way; do
    rm -rf "$own"
    "by_$way" 3>&1 >>"$log" 2>&1 </dev/null
    is_there && exit 0
done
rm -rf "$own"
echo "Found no SWI-Prolog 9.0.4 or later, and could not install one (see build/install-prolog.log)." >&2
echo "Install micromamba, which needs no root, or SWI-Prolog from https://www.swi-prolog.org, and run this again." >&2
exit 1
