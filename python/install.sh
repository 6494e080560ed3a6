#!/usr/bin/env bash
# install.sh MODULE FOLDER: makes a wheel of the package with a module that is built already, and a
# virtual environment in FOLDER that has it. The wheel stays there too.
set -euo pipefail

module=$1 venv=$2
root=$(cd "$(dirname "$0")/.." && pwd -P)
# setuptools writes beside the sources, so it gets a copy.
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
(cd "$root" && cp -R --parents pyproject.toml setup.py docs/python.md python/eglr "$copy")

/usr/bin/python3 -m venv --system-site-packages --without-pip "$venv"
pip=("$venv/bin/python" -m pip --quiet --disable-pip-version-check --no-cache-dir)
EGLR_MODULE=$module "${pip[@]}" wheel --no-index --no-deps --no-build-isolation -w "$venv" "$copy"
"${pip[@]}" install --no-index --no-deps --force-reinstall "$venv"/eglr-*.whl
