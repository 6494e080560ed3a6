# shellcheck shell=bash
# Sourced by the scripts. Nothing here writes to standard output.

# shellcheck source=scripts/lib/packages.sh
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

jobs=$(getconf _NPROCESSORS_ONLN)

# build PRESET TARGET [OPTION...]: brings a target up to date, with these CMake options ON.
# Silent if there is nothing to do. Scripts that run side by side take turns.
build() {
  local preset=$1 target=$2 folder=$root/build/$1 option switches=()
  shift 2
  mkdir -p "$folder" || die "cannot create $folder"
  (
    if command -v flock >/dev/null; then flock 9; fi
    cd "$root" || exit
    # CMake refuses a cache that was made before the checkout moved.
    grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt" ||
      rm -f "$folder/CMakeCache.txt" "$folder/build.ninja"
    for option in "$@"; do
      grep -qsx "$option:BOOL=ON" "$folder/CMakeCache.txt" || switches+=("-D$option=ON")
    done
    if [[ ! -f $folder/build.ninja || ${#switches[@]} -gt 0 ]]; then
      cmake --preset "$preset" --log-level=WARNING "${switches[@]}" >"$folder/configure.log" || exit
    fi
    set -o pipefail
    cmake --build --preset "$preset" --target "$target" --parallel "$jobs" |
      { grep --line-buffered -Ev 'no work to do|Re-checking globbed' || true; }
  ) 9>"$folder/.lock" </dev/null >&2 || die "the build failed"
}
