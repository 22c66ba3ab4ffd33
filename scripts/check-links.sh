#!/usr/bin/env bash
# Measures the error rates in docs/soft-symbols.md, and fails if one misses its target.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
build_targets rsfec

# check CONDITION ARGUMENT...: the condition is awk's, on the columns of every row.
check() {
  echo "== rsfec ber ${*:2}"
  "$build/bin/rsfec" ber --stop-after 0 --threads "$(nproc)" --csv - "${@:2}" | awk -F, '
    NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
    {
      frames = $column["frames"]; lost = $column["lost"]
      wrong = $column["wrong"]; one_pass = $column["one_pass_lost"]
      print $1 " dB: of " frames ", " lost " lost, " one_pass " in one pass, " wrong " wrong"
      if (!('"$1"')) failed = 1
    }
    END { exit failed || NR < 2 }'
}

check '10 * lost <= one_pass && 4 * one_pass <= frames' --link cadu --inner 1/2 --from 2 --words 3000
check 'wrong == 0' --link cadu --inner 1/2 --from 1 --to 2.5 --points 7 --words 15000
for point in 1/2:4.5 2/3:5.0 3/4:5.5 5/6:6.0 7/8:6.4; do
  check 'lost == 0' --link dvb --inner "${point%:*}" --from "${point#*:}" --words 1e5
done
