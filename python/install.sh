#!/usr/bin/env bash
# install.sh MODULE FOLDER [PYTHON]: makes a wheel of the package with a module that is built already,
# and a virtual environment in FOLDER that has it. The wheel stays there too. PYTHON is the one that
# the module was built for; by default, the system's.
set -euo pipefail

module=$1 venv=$2 python=${3:-/usr/bin/python3}
root=$(cd "$(dirname "$0")/.." && pwd -P)
# setuptools writes beside the sources, so it gets a copy.
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
tar -C "$root" -cf - pyproject.toml setup.py docs/python.md python/eglr | tar -C "$copy" -xf -

"$python" -m venv --system-site-packages --without-pip "$venv"
pip=("$venv/bin/python" -m pip --quiet --disable-pip-version-check --no-cache-dir)
EGLR_MODULE=$module "${pip[@]}" wheel --no-index --no-deps --no-build-isolation -w "$venv" "$copy"
"${pip[@]}" install --no-index --no-deps --force-reinstall "$venv"/eglr-*.whl
