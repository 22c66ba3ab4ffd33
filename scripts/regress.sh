#!/usr/bin/env bash
# The checks that are too long for `make test`, which must have built the tree: regress.sh [SEED=n]
# It runs them all, and lists those that failed.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
export RSFEC_SEED=1
for setting; do
  if [[ $setting == SEED=* ]]; then RSFEC_SEED=${setting#SEED=}; fi
done

failed=()
step() {
  echo "== $*"
  local began=$SECONDS
  "$@" || failed+=("$*")
  echo "== took $((SECONDS - began)) s"
}

step python3 -m flows sweep "$@"
step python3 -m flows prove FULL=1
step python3 -m flows formal FULL=1
step python3 -m flows hls-routes
step python3 -m flows coverage "$@"
step python3 -m flows mutate "$@"
step python3 -m flows soak "$@"
step env VIRTUAL_ENV="$build/venv" COCOTB_LOG_LEVEL=WARNING "$build/venv/bin/python" -B \
  testbench/cores/bus/run.py "$build/bin/rsfec" "$build/bus-sweep" --random 100
step python3 -m flows bitstream BOARD=hx8k
step python3 -m flows bitstream BOARD=ulx3s
step python3 testbench/packaging/docs/run_examples.py --group slow
if command -v bambu >/dev/null; then
  step python3 testbench/packaging/docs/run_examples.py --group bambu
else
  echo "== skipped Bambu's example: no package offers bambu, and it is not on PATH"
fi
step env PATH="$build/bin:$PATH" "$build/venv/bin/python3" testbench/packaging/python/check_spellings.py
step env RSFEC_SWEEP=1 "$build/bin/test_model" --gtest_filter=Identify.FindsNoCodeInVariedStreams
step env RSFEC_SWEEP=1 "$build/bin/test_link_cores" --gtest_filter='Ethernet*'
step env RSFEC_MARKER_SPACING=1024 "$build/bin/test_link_cores" --gtest_filter='*.EveryFrameArr*'
step env RSFEC_SWEEP=1 "$build/bin/test_links" --gtest_filter='Inner.Noise*:PlainViterbi.*:CoreSearch.*'
step env RSFEC_SWEEP=1 "$build/bin/test_inner_cores"
step env RSFEC_SWEEP=1 "$build/bin/test_flex_link"
step env RSFEC_SWEEP=1 "$build/bin/test_parallel"
step env RSFEC_SWEEP=1 ctest --test-dir "$build" --output-on-failure -R 'link_cocotb|link_files'
step scripts/check-links.sh
step scripts/sanitize.sh thread whole
step env CASES=50 scripts/check-kernels.sh
step scripts/check-bare-pip.sh
step scripts/fuzz.sh
step scripts/check-scaling.sh

if ((${#failed[@]})); then
  printf 'FAILED: %s\n' "${failed[@]}"
  exit 1
fi
