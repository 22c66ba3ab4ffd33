#!/usr/bin/env bash
# Formatters and linters over the whole tree, after `make test` has built it. Any warning fails.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
export PATH=$build/venv/bin:$PATH

files() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

files '*.cpp' '*.hpp' '*.h' '*.c' | xargs -0 clang-format-16 --dry-run --Werror
# Debian's fmt has join in format.h too, but the newer one that pip fetches has not.
if git grep -L '<fmt/ranges.h>' -- '*.cpp' '*.hpp' | grep -Fxf <(git grep -l fmt::join); then
  echo "lint: those files use fmt::join, and must include <fmt/ranges.h>" >&2
  exit 1
fi
files '*.sh' .ci/run | xargs -0 shellcheck
ruff check --quiet --no-cache .
ruff format --quiet --no-cache --diff .
files 'scripts/*.py' 'model/bindings/python/*.py' 'model/bindings/python/*.pyi' |
  MYPYPATH=scripts xargs -0 mypy --strict --cache-dir "$build/mypy"

# The cores in other configurations are linted as their rigs are built.
lint_rtl() { verilator --lint-only -Wall -F rtl/rsfec.f --top-module "$@"; }
lint_rtl rsfec_encoder
lint_rtl rsfec_decoder
lint_rtl rsfec_gf_mul
for core in {cadu,dvb,flex,parallel,cadu_inner,cadu_flex,dvb_inner}_{en,de}coder 25g_{tx,rx}; do lint_rtl "rsfec_$core"; done
for wrapper in receiver transmitter; do lint_rtl "rsfec_link_$wrapper" -F rtl/bus/bus.f; done
for width in 64 80 128 160; do lint_rtl rsfec_25g_sublayer -F rtl/bus/bus.f -GLINE_WIDTH=$width; done
lint_rtl rsfec_selftest -F rtl/boards/selftest.f

python3 -m flows.verify.tidy "$build"
echo "lint: clean"
