#!/usr/bin/env bash
# Builds the library, the harness and the command again with sanitizers, and runs the tests on them.
#
#   scripts/sanitize.sh [address] [thread] [whole]      default: address and thread
#
#   address   under AddressSanitizer and UBSan, without the long sweeps
#   thread    the commands that have several threads, under ThreadSanitizer
#   whole     `make test` in a tree where the tests and the cores' C++ are sanitized too
#
# RSFEC_BUILD is the build folder (default: build), and CMAKE_BUILD_PARALLEL_LEVEL the number of jobs.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
# A report must not pass for one of the command's own exit statuses.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 TSAN_OPTIONS=exitcode=99:halt_on_error=1
export GTEST_BRIEF=1

# tree NAME SANITIZERS TESTS OPTIMIZATION TARGET...
tree() {
  export RSFEC_BIN=$build/$1/bin
  CMAKE_GENERATOR=Ninja build=$build/$1 build_targets -DRSFEC_SANITIZE="$2" -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_CXX_FLAGS_DEBUG="-g1 $4" -DRSFEC_BUILD_TESTS="$3" -DRSFEC_BUILD_HARDWARE="$3" "${@:5}"
}

# A sanitizer's own memory is far over the limits that some tests set.
limited='*Memory*'
# These long ones mostly run the same lines as the tests that stay. `whole` runs them too.
sweeps=(
  'BruteForce.Every*' 'Libfec.*RandomCodes*' '*.Reaches*' '*.Recovers*' '*.FindsNo*' '*.FindsThe*'
  '*.CopiesOfAWord*' 'Variant.EveryKernel*' '*.ArithmeticEquals*' 'LocalDecoder.Survives*'
  '*.WholeField*' '*.NeverMiscorrects*' 'ShardSafety.AKill*' '*.NoRepairUndoes*' 'RandomSlips.*'
  '*.AnotherProgram*' 'Campaign.*' '*Million*' '*.NamesTheOptions*' '*.InputWithNoFrame*'
  '*.AtTheRealSpacing*' 'Inner.Noise*' 'Inner.Further*' 'Inner.DvbGives*' 'Inner.EveryTurn*'
  '*.TheHintNames*' 'CoreSearch.*' '*.OrdinaryDamage*' '*.StreamsRoundTrip*'
  'Inner.ASlip*' 'Inner.EveryLineForm*' 'Command.IdentifyNames*'
)

(($# > 0)) || set -- address thread
for check; do
  echo "== $check"
  case $check in
    address)
      tree address address,undefined OFF -O0 rsfec
      relinked=(address_test_{model,batch,evaluation,formats,shards,links,cli})
      build_targets -DRSFEC_BUILD_TESTS=ON "${relinked[@]}"
      for program in "${relinked[@]}" test_{shards_command,evaluation_commands}; do
        "$build/bin/$program" --gtest_filter="-$limited$(printf ':%s' "${sweeps[@]}")"
      done
      ;;
    thread)
      tree thread thread OFF -O0 rsfec
      build_targets -DRSFEC_BUILD_TESTS=ON test_cli test_ber
      "$build/bin/test_cli" --gtest_filter='*Threads*:*ClosedPipe*'
      "$build/bin/test_ber" --gtest_filter='*NotOnThreads*'
      ;;
    whole)
      # The tests look for cocotb and the vendors' headers in their own build folder.
      mkdir -p "$build/whole" && ln -sfn ../venv "$build/whole/venv"
      # The long sweeps would take hours at -O0.
      tree whole address,undefined ON -O1 all
      GTEST_FILTER=-$limited ctest --test-dir "$build/whole" --output-on-failure --timeout 7200 \
        -j "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
      ;;
    *)
      echo "unknown check '$check'; the checks are address, thread and whole" >&2
      exit 2
      ;;
  esac
done
