#!/usr/bin/env bash
# The checks of the fast codec that need a build of their own.
#
#   scripts/check-kernels.sh [asan] [neon] [mpi]      default: all three
#
#   asan   every kernel against the reference, under AddressSanitizer and UBSan
#   neon   the AArch64 kernels against the reference, cross-compiled and run by qemu-user
#   mpi    rsfec ber prints the same counts without MPI and on 1 and 2 ranks
#
# RSFEC_BUILD is the build folder (default: build), CASES the number of random codes (default: 12;
# 50 takes in the largest codes) and RSFEC_SEED their seed. A check whose tools are missing is
# skipped, or fails if CI is set.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
cases=${CASES:-12}
cxx=${CXX:-g++}
out=$build/check-kernels

have() {
  local tool
  for tool; do
    command -v "$tool" >/dev/null && continue
    if [[ -n ${CI:-} ]]; then
      echo "failed: $tool is not installed" >&2
      exit 1
    fi
    echo "skipped: $tool is not installed"
    return 1
  done
}

# These two use the caller's `compile` (a command), `folder` and `objects`.
# add_object NAME "EXTRA FLAGS" SOURCE...: several sources become one translation unit, which
# spares parsing the standard headers again for each.
add_object() {
  local extra
  read -ra extra <<<"$2"
  mkdir -p "$folder"
  printf '#include "%s"\n' "${@:3}" >"$folder/$1.cpp"
  "${compile[@]}" -std=c++20 -Wall -Wextra -Wno-subobject-linkage -I. -Imodel/include -Imodel/src -Icli \
    "${extra[@]}" -c "$folder/$1.cpp" -o "$folder/$1.o"
  objects+=("$folder/$1.o")
}

# link_program NAME "EXTRA FLAGS" SOURCE...: a program from these and the objects so far.
link_program() {
  local objects=("${objects[@]}")
  add_object "$@"
  "${compile[@]}" "${objects[@]}" "${libraries[@]}" -pthread -o "$folder/$1"
}

codec_sources=(model/src/batch/*.cpp model/src/shards/*.cpp)
kernels=model/src/batch/kernels

# In the sanitizers' builds, whatever is not compiled here comes from the ordinary library. One of
# its objects holds several sources, so it can repeat a function: the first one, from here, counts.
check_asan() {
  local folder=$out/asan objects=() stand_ins='' isa
  local libraries=("$build/model/librsfec.a" -z muldefs)
  local compile=("$cxx" "-fsanitize=address,undefined" -fno-sanitize-recover=all -g1 -D_GLIBCXX_ASSERTIONS)
  build_targets rsfec_model
  add_object codec "" "${codec_sources[@]}"
  add_object portable -Og $kernels/portable.cpp
  if [[ $(uname -m) == x86_64 ]]; then
    for isa in avx2:-mavx2 avx512:-mavx512bw; do
      add_object "${isa%:*}" "-Og ${isa#*:} -DRSFEC_KERNEL_SOURCE=\"$kernels/${isa%:*}_gfni.cpp\"" \
        testbench/model/batch/gfni_stand_in.cpp "$kernels/${isa%:*}.cpp"
    done
    stand_ins=-DRSFEC_GFNI_STAND_INS
  else
    add_object neon -Og $kernels/neon.cpp
  fi
  link_program check_kernels "$stand_ins" testbench/model/batch/check_kernels.cpp
  "$folder/check_kernels" "$cases"
}

check_neon() {
  have aarch64-linux-gnu-g++ qemu-aarch64 || return 0
  local folder=$out/neon objects=() libraries=(-static) compile=(aarch64-linux-gnu-g++ -Og)
  local source
  for source in model/src/{code*,dual_basis,field*,presets,stages,word_codec}.cpp; do
    add_object "$(basename "$source" .cpp)" "" "$source"
  done
  add_object codec "" "${codec_sources[@]}"
  add_object kernels -O2 $kernels/{neon,portable}.cpp
  link_program check_kernels "" testbench/model/batch/check_kernels.cpp
  qemu-aarch64 "$folder/check_kernels" "$cases"
}

check_mpi() {
  have mpicxx mpirun || return 0
  build_targets -DRSFEC_MPI=ON rsfec rsfec-mpi
  local ranks arguments=(ber --code kp4 --channel bsc --from 1.5e-3 --to 3e-3 --points 3 --csv -)
  "$build/bin/rsfec" "${arguments[@]}" >"$out/plain.csv"
  for ranks in 1 2; do
    # The ranks are on one machine and talk through shared memory.
    mpirun --allow-run-as-root --oversubscribe --mca btl self,vader -np $ranks \
      "$build/bin/rsfec-mpi" "${arguments[@]}" >"$out/ranks.csv"
    diff "$out/plain.csv" "$out/ranks.csv"
  done
  echo "the same counts without MPI and on 1 and 2 ranks:"
  cut -d, -f1,3,4,9 "$out/plain.csv"
}

(($# > 0)) || set -- asan neon mpi
mkdir -p "$out"
for check; do
  echo "== $check"
  case $check in
    asan) check_asan ;;
    neon) check_neon ;;
    mpi) check_mpi ;;
    *)
      echo "unknown check '$check'; the checks are asan, neon and mpi" >&2
      exit 2
      ;;
  esac
done
