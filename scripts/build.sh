#!/usr/bin/env bash
# Configures the build folder if its settings have changed, and builds some targets in it.
#   build.sh JOBS WERROR TESTS TARGET...
# Once the tests are configured they stay so, which keeps `make` from undoing `make test`.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
jobs=$1 werror=$2 tests=$3
shift 3

stamp=$build/configured
if grep -qs 'TESTS=1' "$stamp"; then tests=1; fi
options=("-DRSFEC_WERROR=$werror" "-DRSFEC_BUILD_TESTS=$tests" "-DRSFEC_BUILD_HARDWARE=$tests")
if [[ ! -f $stamp || $(<"$stamp") != "${options[*]}" ]]; then
  generator=()
  if [[ ! -f $build/CMakeCache.txt ]]; then generator=(-G Ninja); fi
  cmake -S . -B "$build" "${generator[@]}" "${options[@]}" >/dev/null
  touch "$build/FUSESOC_IGNORE" # or FuseSoC searches all of it for cores
  echo "${options[*]}" >"$stamp"
fi
cmake --build "$build" -j "$jobs" --target "$@" >&2
