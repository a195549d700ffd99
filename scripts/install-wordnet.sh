#!/bin/sh
# install-wordnet.sh [FOLDER]
# Puts Princeton WordNet's database into FOLDER, unless the machine has one. It needs no root.
# By default that is wordnet/ in the user's data folder, where ccglog looks for it.
set -u

root=$(cd "$(dirname "$0")/.." && pwd)
folder=${1:-${XDG_DATA_HOME:-$HOME/.local/share}/wordnet}

has() { command -v "$1" >/dev/null 2>&1; }

for known in "$folder" "${WNSEARCHDIR:-$folder}" /usr/share/wordnet; do
    [ ! -s "$known/data.verb" ] || exit 0
done

by_debian() (
    has apt-get && has dpkg-deb || exit
    echo "Unpacking the system's package of WordNet into $folder."
    mkdir -p "$(dirname "$folder")" && work=$(mktemp -d "$folder.XXXXXX") || exit
    trap 'rm -rf "$work"' EXIT
    sh "$root/scripts/unpack-debian.sh" "$work" wordnet-base >/dev/null || exit
    cp "$work/usr/share/doc/wordnet-base/copyright" "$work/usr/share/wordnet/" 2>/dev/null
    rmdir "$folder" 2>/dev/null
    [ ! -e "$folder" ] && mv "$work/usr/share/wordnet" "$folder"
)

by_brew() {
    has brew && { brew list wordnet >/dev/null 2>&1 || brew install wordnet; }
}

by_debian || by_brew || {
    echo "WordNet could not be installed. 'ccglog entail --english' works without it, and proves less." >&2
    exit 1
}
