# shellcheck shell=bash
# What the scripts start with. They run in the checkout, $root, and their build folder, $build, is
# RSFEC_BUILD, else BUILD as for make, else build/.
set -euo pipefail
root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${RSFEC_BUILD:-${BUILD:-$root/build}}
[[ $build == /* ]] || build=$PWD/$build
export RSFEC_BUILD=$build PYTHONPATH=$root/scripts PYTHONDONTWRITEBYTECODE=1
cd "$root"

# build_targets [-DOPTION=VALUE]... TARGET...
# Silent unless it fails. Scripts that run side by side take turns with the build folder.
build_targets() {
  local options=() log
  while [[ $1 == -D* ]]; do options+=("$1") && shift; done
  mkdir -p "$build"
  if ! log=$({
    flock 9 && cmake -S . -B "$build" "${options[@]}" && cmake --build "$build" --target "$@"
  } 2>&1 9>"$build/lock"); then
    echo "$log" >&2
    exit 1
  fi
}
