#!/usr/bin/env bash
# run.sh MODULE PYTHON: installs the package in a scratch folder, and tests it from there.
set -euo pipefail

tests=$(cd "$(dirname "$0")" && pwd -P)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"$tests/../install.sh" "$1" "$scratch/venv" "${@:2}"
MPLBACKEND=Agg MPLCONFIGDIR=$scratch PYTHONDONTWRITEBYTECODE=1 \
  venv/bin/python -m pytest -q -p no:cacheprovider "$tests"
