# shellcheck shell=bash
# Sourced by the scripts. Sets $root to the checkout. Nothing here writes to standard output.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)

# The compiler that CMake chooses for a new build folder, if there is one yet.
compiler=${CXX:-c++}
compiler=$(command -v "${compiler%% *}" || true)

# An active conda environment counts only if it has the compiler, as that of environment.yml does.
in_conda() { [[ -n ${CONDA_PREFIX:-} && $(dirname "$compiler") -ef $CONDA_PREFIX/bin ]]; }

uses_apt() { ! in_conda && command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

conda_hint="The conda environment of environment.yml needs neither root nor apt (docs/library.md)."

# require_packages GROUP...: installs what is missing of scripts/packages/GROUP.txt.
require_packages() {
  local group package wanted=() missing=() as_root=()
  for group in "$@"; do
    mapfile -t -O "${#wanted[@]}" wanted < <(grep -Ev '^(#|$)' "$root/scripts/packages/$group.txt")
  done
  if ! uses_apt; then
    # There is no telling what is installed here, so the packages are named if a build fails.
    packages_hint+=" ${wanted[*]}"
    return
  fi

  local installed
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "${wanted[@]}" 2>/dev/null || true)
  for package in "${wanted[@]}"; do
    grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"$'\n'"$conda_hint"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  # One unreachable source need not stop the install.
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 \
    install -qq -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
    die "could not install ${missing[*]}"$'\n'"$conda_hint"
}

# die MESSAGE
die() {
  echo "$(basename "$0"): $1" >&2
  if [[ -n ${packages_hint:-} ]] && in_conda; then
    echo "A conda environment is active, so nothing was installed. environment.yml is enough for" \
      "scripts/run and scripts/python. On Debian, this script uses:$packages_hint" >&2
  elif [[ -n ${packages_hint:-} ]]; then
    echo "This system has no apt. Install its equivalents of these Debian packages:$packages_hint" >&2
    echo "$conda_hint" >&2
  fi
  exit 2
}
