#!/usr/bin/env bash
# Measures the command's CPU time and peak memory on 100 MB and 1 GB, from a file to /dev/null, and
# fails if memory grows or passes 64 MiB. It needs GNU time and 1.3 GB of temporary space.
#
#   scripts/check-scaling.sh [CODE]      an 8-bit code; default: rs255-223
#
# RSFEC_BUILD is the build folder (default: build).
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
rsfec=$build/bin/rsfec
code=(--quiet --code "${1:-rs255-223}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# measure LABEL FILE ARGUMENT...: runs on the file, then on ten copies of it.
measure() {
  local file copies user system kib first_kib
  for _ in {1..10}; do cat "$2"; done >"$scratch/ten"
  for copies in 1 10; do
    file=$([[ $copies == 1 ]] && echo "$2" || echo "$scratch/ten")
    env time -f '%U %S %M' -o "$scratch/usage" "$rsfec" "${@:3}" "${code[@]}" "$file" >/dev/null
    read -r user system kib <"$scratch/usage"
    awk -v label="$1" -v mb=$((copies * bytes / 1000000)) -v user="$user" -v sys="$system" \
      -v kib="$kib" 'BEGIN { s = user + sys
        printf "%-30s %5d %7.2f %6.0f %6.1f\n", label, mb, s, s ? mb / s : 0, kib / 1024 }'
    if ((kib > 65536 || kib > ${first_kib:=$kib} + 8192)); then
      echo "failed: memory is not flat and under 64 MiB" >&2
      exit 1
    fi
  done
}

# Whole blocks, so that copies of an encoded file line up.
block=$("$rsfec" codes --json "${code[2]}" |
  python3 -c 'import json, sys; c = json.load(sys.stdin); print(c["k"] * c["interleave"])')
bytes=$(((100000000 / block + 1) * block))
head -c "$bytes" /dev/urandom >"$scratch/data"

printf '%-30s %5s %7s %6s %6s\n' task MB CPU-s MB/s MiB
measure encode "$scratch/data" encode
"$rsfec" encode "${code[@]}" "$scratch/data" -o "$scratch/next"
mv "$scratch/next" "$scratch/data"
measure "decode, clean" "$scratch/data" decode
"$rsfec" corrupt "${code[@]}" "$scratch/data" -o "$scratch/next"
mv "$scratch/next" "$scratch/data"
measure "decode, t errors" "$scratch/data" decode
measure "decode, t errors, 64 threads" "$scratch/data" decode --threads 64
