#!/usr/bin/env bash
# try_package.sh install|conda|deb|fetch BUILD_FOLDER LINK_FLAGS
# Gets eglr as a user would, then builds and runs the C++ examples of the manual against it.
set -euo pipefail

route=$1 build=$2 link_flags=$3
root=$(cd "$(dirname "$0")/../.." && pwd -P)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR
set -o errtrace
cd "$scratch"
cp -R "$root/tests/package/consumer" .

# take_example PAGE NAME: the C++ of a page becomes a program of the consumer.
take_example() {
  awk '/^```/ { inside = $0 == "```cpp"; next } inside' "$root/$1" >"consumer/$2.cpp"
}

# configure OPTION...: with none of the tools of eglr's tests or command in reach.
configure() {
  local package hidden=()
  for package in Catch2 rapidcheck benchmark CLI11; do
    hidden+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
  done
  cmake -S consumer -B built -G Ninja --no-warn-unused-cli "${hidden[@]}" "$@"
}

use_prefix() {
  local prefix=$scratch/$1 status=0
  # An installed package needs neither the header-only libraries nor the folders it came from.
  grep -rF -e "$root" -e "$build" --include='*.cmake' "$prefix" && exit 1
  configure -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_EXE_LINKER_FLAGS="$link_flags" \
    -DCMAKE_DISABLE_FIND_PACKAGE_{Boost,nlohmann_json}=ON
  grep -qF "eglr_DIR:PATH=$prefix/" built/CMakeCache.txt
  cmake --build built --parallel 2
  built/readme | tee printed
  grep -q 'every verdict holds' printed
  built/plugin/host
  built/solver/solver

  "$prefix/bin/eglr" refine --along diagonal --steps 8 -o mesh.json | grep '210 boxes'
  "$prefix/bin/eglr" check mesh.json
  "$prefix/bin/eglr" check "$prefix/share/eglr/examples/dependent.json" >/dev/null || status=$?
  ((status == 1))
  "$prefix/bin/eglr" conform --case third-p2q2 -- python3 "$prefix/share/eglr/examples/python/eg.py"
  test -f "$prefix/share/eglr/schemas/mesh.schema.json"
}

# The two programs of docs/campaigns.md.
try_own_claims() {
  local options=(-S own_claims -B claims -G Ninja -DCMAKE_PREFIX_PATH="$scratch/$1") status=0
  cp -R "$root/tests/package/own_claims" .
  awk '/^```/ { file = $0 != "```cpp" ? "" : seen++ ? "property" : "conjecture"; next }
       file { print > ("own_claims/" file ".cpp") }' "$root/docs/campaigns.md"
  cmake "${options[@]}" -DCMAKE_DISABLE_FIND_PACKAGE_rapidcheck=ON >printed 2>&1 && exit 1
  grep -q librapidcheck-dev printed
  cmake "${options[@]}" -DCMAKE_DISABLE_FIND_PACKAGE_rapidcheck=OFF \
    -DCMAKE_EXE_LINKER_FLAGS="$link_flags"
  cmake --build claims --parallel 2
  claims/conjecture >printed || status=$?
  ((status == 1))
  grep 'doubling FAILS' printed
  RC_PARAMS='seed=1 max_success=10' claims/property
}

take_example README.md readme
case $route in
  install)
    # Naming the one component keeps the build's install_manifest.txt as it is.
    cmake --install "$build" --component Unspecified --prefix "$scratch/first" >/dev/null
    mv first 'moved here'
    take_example docs/library.md tour
    cp "$root/tests/release/first/program.cpp" consumer/released.cpp
    use_prefix 'moved here'
    try_own_claims 'moved here'
    built/released
    built/tour >printed
    awk '/^```/ { inside = $0 == "```text"; next } inside' "$root/docs/library.md" | diff - printed
    configure -DWANTED_VERSION=99 >printed 2>&1 && exit 1
    grep -q 'requested version "99"' printed
    ;;
  conda)
    cmake --install "$build" --component Unspecified --prefix "$scratch/prefix" >/dev/null
    CMAKE_PREFIX_PATH=$CONDA_PREFIX use_prefix prefix
    ;;
  deb)
    cpack --config "$build/CPackConfig.cmake" -B packed
    dpkg-deb --field packed/eglr_*.deb Depends | grep 'libgmp-dev.*libstdc++'
    dpkg-deb --extract packed/eglr_*.deb system
    use_prefix system/usr
    ;;
  fetch)
    # A repository of its own, since the checkout may have changes or be no repository.
    unset "${!GIT_@}"
    export GIT_CONFIG_GLOBAL=/dev/null
    git init -q -b main repository
    cp -R "$root"/{CMakeLists.txt,cmake,src} repository
    git -C repository add .
    git -C repository -c user.name=test -c user.email= commit -q -m 'Copy eglr'
    configure -DREPOSITORY="file://$scratch/repository"
    # The rest of the library would take minutes, and compiles here as it does on its own.
    cmake --build built --parallel 2 --target eglr_numbers CMakeFiles/readme.dir/readme.cpp.o
    ninja -C built -t commands readme | tail -n 1 | grep 'libeglr_campaigns.a .*libgmp'
    grep -qx 'CMAKE_BUILD_TYPE:STRING=' built/CMakeCache.txt
    ;;
  *)
    echo "unknown route: $route" >&2
    exit 2
    ;;
esac
