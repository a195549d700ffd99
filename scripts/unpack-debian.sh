#!/bin/sh
# unpack-debian.sh FOLDER PACKAGE...
# Unpacks the packages into FOLDER, with whatever they need that the machine lacks. It needs no root.
set -eu

folder=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$folder" "$work/lists/partial" "$work/archives/partial"

# The machine's own lists may be missing or stale, and only root can renew them.
apt() {
    apt-get -qq -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work" -o Debug::NoLocking=true \
        -o APT::Sandbox::User="$(id -un)" "$@"
}
apt update
apt install --download-only --reinstall --no-install-recommends "$@"
for package in "$work"/archives/*.deb; do
    dpkg-deb --extract "$package" "$folder"
done
