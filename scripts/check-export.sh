#!/usr/bin/env bash
# Uses the cores as another project would, from outside the tree: exported folders, run by their
# own Makefile, README and FuseSoC core, and the FuseSoC targets.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
export PATH=$PATH:$build/venv/bin
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# expect PATTERN COMMAND...
expect() {
  local pattern=$1
  shift
  if ! "$@" >"$scratch/log" 2>&1 || ! grep -E "$pattern" "$scratch/log"; then
    cat "$scratch/log"
    echo "FAILED: $*"
    exit 1
  fi
}

passed='^PASS: .* [1-9][0-9]* symbols corrected'
# exported FOLDER SIMULATORS SETTING...
exported() {
  python3 -m flows export OUT="$1" "${@:3}" >/dev/null
  for simulator in $2; do
    expect "$passed" make -C "$1" sim SIM="$simulator"
  done
}

exported interleaved "icarus verilator" CODE=m=5,n=20,k=14,interleave=3 ERASURES=1 NAME=link
exported wide icarus CODE=uat-basic LANES=4 CUT_THROUGH=1
exported words icarus CODE=m=4,n=13,k=8,interleave=2 LANES=6 ERASURES=1 BACKPRESSURE=0
exported ethernet icarus LINK=25g
exported whole "" CODE=cd-c1 KEEP_PARITY=1
expect "$passed" env -C whole bash -c "$(grep '^iverilog ' whole/README.md)"
expect '^verilator ' grep -xF "$(make -snC whole sim SIM=verilator | sed -z 's| >/dev/null\n| \&\& |')" whole/README.md
g++ -std=c++14 -fsyntax-only -Iwide/hls -x c++ - <<<'#include "fec.hpp"
fec_decoder::State state;'
g++ -std=c++14 -fsyntax-only -Iethernet/hls -x c++ - <<<'#include "fec.hpp"
fec_encoder::State tx; fec_decoder::State rx;'
env -C ethernet/rtl verilator --lint-only -Wall -f rsfec.f --top-module fec_decoder

# The bench must notice a wrong expectation.
sed -i '$s/^../00 11/' whole/vectors/corrected.hex
if env -C whole vvp -n tb.vvp >/dev/null; then echo "FAILED: a wrong vector passed" && exit 1; fi

diff <(sed -n '/^  rtl:/,/^  top:/s|^ *- rtl/||p' "$root/rsfec.core") "$root/rtl/rsfec.f"
diff <(sed -n 's|^ *- rtl/bus/||p' "$root/rsfec.core") "$root/rtl/bus/bus.f"
export XDG_CACHE_HOME=$scratch
python3 "$root/testbench/packaging/docs/run_examples.py" --group fusesoc
fusesoc=(fusesoc --cores-root "$root" run)
# The dual basis is refused in any field but 0x187, so these show that the polynomial arrives.
for poly in 0x187 391; do
  expect '^verilator' "${fusesoc[@]}" --target lint rsfec:fec:rsfec --POLY $poly --DUAL_BASIS 1 --ERASURES 1
done
if "${fusesoc[@]}" --target lint rsfec:fec:rsfec --POLY 0x11dq >/dev/null 2>&1; then
  echo "FAILED: a polynomial that is no number passed" && exit 1
fi
expect 'Max frequency' "${fusesoc[@]}" --target synth --flag encoder rsfec:fec:rsfec \
  --M 6 --POLY 0x5B --N 32 --K 28

fusesoc=(fusesoc --cores-root interleaved run)
expect "$passed" "${fusesoc[@]}" --target sim rsfec:export:link
expect '^verilator' "${fusesoc[@]}" --target lint rsfec:export:link
expect 'Max frequency' "${fusesoc[@]}" --target synth --flag encoder rsfec:export:link
