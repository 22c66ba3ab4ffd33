#!/usr/bin/env bash
# Installs this repository's last commit with pip, as on a machine that has only a compiler, git and
# Python: no CMake, Ninja or make on PATH, and the system's C++ libraries hidden.
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
python3 -m venv venv

mkdir -p tools hidden/{CLI,fmt,nlohmann,rapidjson}
for tool in g++ c++ as ld ar ranlib strip git git-upload-pack sh env uname ccache; do
  if path=$(command -v $tool); then ln -s "$path" tools; fi
done
# These stand ahead of /usr/include, and behind what CMake finds.
for header in CLI/App.hpp fmt/core.h nlohmann/json.hpp rapidjson/encodedstream.h; do
  echo "#error the system's $header was used" >hidden/$header
done
PATH=$scratch/tools CPLUS_INCLUDE_PATH=$scratch/hidden \
  CMAKE_ARGS='-DCMAKE_IGNORE_PREFIX_PATH=/usr;/usr/local;/' \
  venv/bin/pip install --quiet --disable-pip-version-check "git+file://$root"

ldd venv/bin/rsfec | grep "libfmt.* => $scratch/venv/"
XDG_CACHE_HOME=$scratch venv/bin/rsfec simulate --code dvb | grep '^symbols corrected  *1600$'
venv/bin/rsfec export --code dvb -o fec
make -C fec sim | grep '^PASS'
# CLI11 is another version than the system's, so the command's own tests run on this build too.
cd "$root"
build_targets -DRSFEC_BUILD_TESTS=ON test_cli
RSFEC_BIN=$scratch/venv/bin "$build/bin/test_cli" --gtest_brief=1
