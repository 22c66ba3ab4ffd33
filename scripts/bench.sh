#!/usr/bin/env bash
# Builds and runs the benchmarks, and prints each speed with its ratio to the peer in the same run.
#
#   scripts/bench.sh [GOOGLE BENCHMARK FLAGS]     for example --benchmark_filter=kp4
#
# RSFEC_BUILD is the build folder (default: build).
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

build_targets rsfec_bench

# Short repetitions in random order expose every contender to the same drift in clock and load.
exec "$build/bin/rsfec_bench" --benchmark_min_time=0.05 --benchmark_repetitions=5 \
  --benchmark_enable_random_interleaving=true "$@"
