#!/usr/bin/env bash
# Tests the reference model, identify, the readers and the streaming commands under sanitizers.
#
#   scripts/sanitize.sh [address] [thread]      default: both
#
#   address   the model's and the command's tests under AddressSanitizer and UBSan
#   thread    the command's tests with several threads under ThreadSanitizer
#
# RSFEC_BUILD is the build folder (default: build), and CMAKE_BUILD_PARALLEL_LEVEL the number of jobs.
# The batch codec has a check of its own, scripts/check-kernels.sh.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
bin=$build/bin
# A report must not pass for one of the command's own exit statuses.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 TSAN_OPTIONS=exitcode=99:halt_on_error=1

(($# > 0)) || set -- address thread
for check; do
  echo "== $check"
  case $check in
    address)
      build_targets -DRSFEC_BUILD_TESTS=ON address_rsfec address_test_model address_test_cli
      # The long sweeps run the same lines as the tests that stay.
      "$bin/address/test_model" --gtest_brief=1 \
        --gtest_filter='-BruteForce.Every*:Libfec.*RandomCodes*:*.Reaches*:*.Recovers*:*.FindsNo*:*.FindsThe*'
      RSFEC_BIN=$bin/address "$bin/address/test_cli" --gtest_brief=1
      ;;
    thread)
      build_targets -DRSFEC_BUILD_TESTS=ON thread_rsfec test_cli
      RSFEC_BIN=$bin/thread "$bin/test_cli" --gtest_brief=1 --gtest_filter='*Threads*:*ClosedPipe*'
      ;;
    *)
      echo "unknown check '$check'; the checks are address and thread" >&2
      exit 2
      ;;
  esac
done
