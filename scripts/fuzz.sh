#!/usr/bin/env bash
# Runs the libFuzzer targets in testbench/cli/fuzz under AddressSanitizer and UBSan.
#
#   scripts/fuzz.sh [SECONDS [TARGET...]]      default: 20 seconds each of every target
#
# RSFEC_BUILD is the build folder (default: build), where the corpus grows from run to run and a
# failing input is saved; pass that file to the target's program to replay it. FUZZ_CXX is the
# compiler (default: clang++-16), and RSFEC_SEED the seed.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
out=$build/fuzz
seconds=${1:-20}
seed=${RSFEC_SEED:-1}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(code_name decoder text)
compile=("${FUZZ_CXX:-clang++-16}" -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
  "-fsanitize=fuzzer,address,undefined" -fno-sanitize-recover=all -I. -Imodel/include -Icli)

# As one translation unit, the standard headers are compiled once. The batch kernels, which need
# flags of their own, come from the ordinary library.
build_targets rsfec_model
mkdir -p "$out"
printf '#include "%s"\n' model/src/*.cpp cli/io/{,readers/}*.cpp >"$out/product.cpp"
"${compile[@]}" -DRSFEC_VERSION='"fuzz"' -c "$out/product.cpp" -o "$out/product.o"

for target in "${targets[@]}"; do
  "${compile[@]}" "testbench/cli/fuzz/$target.cpp" "$out/product.o" \
    "$build/model/librsfec.a" -lfmt -o "$out/$target"
  mkdir -p "$out/$target-corpus"
  if ! "$out/$target" "$out/$target-corpus" -dict=testbench/cli/fuzz/tokens.dict -max_len=256 \
    -seed="${seed/random/0}" -max_total_time="$seconds" -timeout=20 \
    -artifact_prefix="$out/$target-" 2>"$out/$target.log"; then
    tail -n 40 "$out/$target.log" >&2
    exit 1
  fi
  echo "$target: $(tail -n 1 "$out/$target.log")"
done
