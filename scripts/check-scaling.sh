#!/usr/bin/env bash
# Measures the command's CPU time and peak memory on 100 MB and 1 GB, from a file to /dev/null, and
# fails if memory grows or passes 64 MiB. It needs GNU time and 1.3 GB of temporary space.
# Before that it does the same for 1 MB and 10 MB of symbols in each kind of text, and fails too if the time
# grows twice as fast as the input.
#
#   scripts/check-scaling.sh [CODE]      an 8-bit code; default: rs255-223
#   scripts/check-scaling.sh text        only the text
#
# RSFEC_BUILD is the build folder (default: build).
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
rsfec=$build/bin/rsfec
name=${1:-text}
code=(--quiet --code "${name/#text/rs255-223}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# run LABEL MB ARGUMENT...: prints a row, and sets seconds and kib.
run() {
  local user system
  env time -f '%U %S %M' -o "$scratch/usage" "$rsfec" "${@:3}" "${code[@]}" >/dev/null 2>"$scratch/log" ||
    { cat "$scratch/log" >&2 && exit 1; }
  read -r user system kib <"$scratch/usage"
  seconds=$(awk "BEGIN { print $user + $system }")
  awk -v label="$1" -v mb="$2" -v s="$seconds" -v kib="$kib" \
    'BEGIN { printf "%-30s %5d %7.2f %6.1f %6.1f\n", label, mb, s, s ? mb / s : 0, kib / 1024 }'
}

# check_memory FIRST_KIB
check_memory() {
  ((kib <= 65536 && kib <= $1 + 8192)) && return
  echo "failed: memory is not flat and under 64 MiB" >&2
  exit 1
}

# measure LABEL FILE ARGUMENT...: runs on the file, then on ten copies of it.
measure() {
  run "$1" $((bytes / 1000000)) "${@:3}" "$2"
  local first_kib=$kib
  for _ in {1..10}; do cat "$2"; done >"$scratch/ten"
  run "$1" $((10 * bytes / 1000000)) "${@:3}" "$scratch/ten"
  check_memory "$first_kib"
}

# measure_text LABEL FILTER ARGUMENT...: the filter turns random bytes into the text to encode.
measure_text() {
  local mb first_kib first_seconds
  for mb in 1 10; do
    head -c $((mb * 1000000)) /dev/urandom | eval "$2" >"$scratch/text"
    run "$1" "$mb" encode --format dec --output-format bin "${@:3}" "$scratch/text"
    : "${first_kib:=$kib}" "${first_seconds:=$seconds}"
  done
  check_memory "$first_kib"
  awk "BEGIN { exit $seconds > 20 * $first_seconds + 0.2 }" && return
  echo "failed: time is not linear" >&2
  exit 1
}

# Each copies its input: as another format, or as rows of 16 decimal numbers for an awk program.
as() { "$rsfec" corrupt --errors 0 "${code[@]}" --output-format "$1"; }
rows() { "$rsfec" corrupt --errors 0 --quiet --code n=16,k=8 --output-format dec | awk "$1"; }

measure_texts() {
  measure_text "list" 'as dec'
  measure_text "list, one line of signed bytes" 'od -An -v -td1 | tr -d "\n"'
  measure_text "\$readmemb" 'as bits'
  measure_text ".coe" 'as coe'
  measure_text ".mif" 'as mif'
  measure_text "Intel HEX" 'as ihex'
  measure_text "dump" 'od -tx1'
  measure_text "ModelSim" "rows 'BEGIN { print \"// format=mti addressradix=d dataradix=u\" }
    { print 16 * (NR - 1) \": \" \$0 }'"
  measure_text "MATLAB" "rows '{ print \"Columns\", 16 * NR - 15, \"through\", 16 * NR; print }'"
  measure_text "table" "rows '{ print NR, \$0 }' | tr ' ' ," --column 2-17
}

printf '%-30s %5s %7s %6s %6s\n' task MB CPU-s MB/s MiB
measure_texts
[[ ${1:-} != text ]] || exit 0

# Whole blocks, so that copies of an encoded file line up.
block=$("$rsfec" codes --json "${code[2]}" |
  python3 -c 'import json, sys; c = json.load(sys.stdin); print(c["k"] * c["interleave"])')
bytes=$(((100000000 / block + 1) * block))
head -c "$bytes" /dev/urandom >"$scratch/data"

measure encode "$scratch/data" encode
"$rsfec" encode "${code[@]}" "$scratch/data" -o "$scratch/next"
mv "$scratch/next" "$scratch/data"
measure "decode, clean" "$scratch/data" decode
"$rsfec" corrupt "${code[@]}" "$scratch/data" -o "$scratch/next"
mv "$scratch/next" "$scratch/data"
measure "decode, t errors" "$scratch/data" decode
measure "decode, t errors, 64 threads" "$scratch/data" decode --threads 64

code=(--quiet --inner 1/2 --line s8)
head -c $((892 * 6104)) /dev/urandom | "$rsfec" cadu encode "${code[@]}" >"$scratch/data"
measure "cadu decode, soft symbols" "$scratch/data" cadu decode
