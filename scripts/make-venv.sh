#!/bin/sh
# make-venv.sh PYTHON FOLDER
# Makes a virtual environment with pip in it, also where Debian's python3-venv is not installed.
set -eu

python=$1
folder=$2

give_up() {
    echo "$1" >&2
    echo "Install Python 3.10 or later with its venv module, or name another one: make PYTHON=python3.12" >&2
    exit 1
}

"$python" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null ||
    give_up "$python is missing or too old."
"$python" -m venv "$folder" >/dev/null 2>&1 && exit

"$python" -m venv --without-pip "$folder"
"$python" -m pip --python "$folder/bin/python" install -q pip 2>/dev/null && exit
sh "$(dirname "$0")/unpack-debian.sh" "$folder/debian" python3-pip-whl >/dev/null 2>&1 ||
    give_up "$python cannot put pip into a virtual environment."
for wheel in "$folder"/debian/usr/share/python-wheels/pip-*.whl; do
    "$folder/bin/python" "$wheel/pip" install -q --no-index "$wheel"
done
rm -rf "$folder/debian"
