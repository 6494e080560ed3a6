# shellcheck shell=bash
# Sourced by the scripts. Nothing here writes to standard output.

# shellcheck source=scripts/lib/packages.sh
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# On a cluster, nproc counts only the cores that the job was given.
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

# drop_other_toolchain PRESET FOLDER: CMake keeps the compiler and the libraries that it found
# first, whatever is activated later.
drop_other_toolchain() {
  local preset=$1 folder=$2 cached
  [[ -f $folder/CMakeCache.txt && -n $compiler ]] || return 0
  cached=$(sed -n 's/^CMAKE_CXX_COMPILER:[A-Z]*=//p' "$folder/CMakeCache.txt")
  # Conda environments share their files by hard links, so the folders must be the same too.
  [[ -z $cached || ($cached -ef $compiler && ${cached%/*} -ef ${compiler%/*}) ]] && return
  # Some presets name a compiler of their own.
  [[ $(cmake --preset "$preset" -N) == *CMAKE_CXX_COMPILER=* ]] && return
  echo "${folder#"$root"/} was made with $cached, so it is built anew with $compiler."
  find "$folder" -mindepth 1 -maxdepth 1 ! -name .lock -exec rm -rf {} +
}

# build PRESET TARGET [OPTION...]: brings a target up to date, with these CMake options ON.
# Silent if there is nothing to do. Scripts that run side by side take turns.
build() {
  local preset=$1 target=$2 folder=$root/build/$1 option switches=()
  shift 2
  mkdir -p "$folder" || die "cannot create $folder"
  (
    if command -v flock >/dev/null; then flock 9; fi
    cd "$root" || exit
    drop_other_toolchain "$preset" "$folder"
    # CMake refuses a cache that was made before the checkout moved.
    grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt" ||
      rm -f "$folder/CMakeCache.txt" "$folder/build.ninja"
    for option in "$@"; do
      grep -qsx "$option:BOOL=ON" "$folder/CMakeCache.txt" || switches+=("-D$option=ON")
    done
    if [[ ! -f $folder/build.ninja || ${#switches[@]} -gt 0 ]]; then
      # Conda's base environment has a fmt of its own, which CMake would prefer to the one from apt.
      if [[ -n ${CONDA_PREFIX:-} ]] && uses_apt; then
        switches+=("-DCMAKE_IGNORE_PREFIX_PATH=$CONDA_PREFIX")
      fi
      cmake --preset "$preset" --log-level=WARNING "${switches[@]}" >"$folder/configure.log" || exit
    fi
    set -o pipefail
    cmake --build --preset "$preset" --target "$target" --parallel "$jobs" |
      { grep --line-buffered -Ev 'no work to do|Re-checking globbed' || true; }
  ) 9>"$folder/.lock" </dev/null >&2 || die "the build failed"
}
