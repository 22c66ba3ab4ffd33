#!/usr/bin/env bash
# Removes a build folder, and refuses any other: clean.sh FOLDER
set -eu
[[ -e $1 ]] || exit 0
if [[ -e $1/CMakeLists.txt ]] || [[ ! -e $1/CMakeCache.txt && ! -e $1/venv/installed && $(ls -A "$1") ]]; then
  echo "error: $1 is not a build folder, so it stays" >&2
  exit 2
fi
rm -rf -- "$1"
