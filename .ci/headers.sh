#!/usr/bin/env bash
# Compiles each header alone. Arguments are the compiler and its flags.
# A header that includes one of the bases anyway gets it precompiled, which hides no missing include.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
bases=(emosim.hpp engine/simulation.hpp network/network.hpp core/errors.hpp) # The largest first.
for base in "${bases[@]}"; do
  echo "#include <emosim/$base>" >"$work/${base##*/}"
  "$@" -x c++-header "$work/${base##*/}" -o "$work/${base##*/}.gch"
done

git ls-files 'include/*.hpp' | while read -r header; do
  included=$("$@" -MM -x c++ /dev/null -include "$header")
  precompiled=()
  for base in "${bases[@]}"; do
    if [[ $included == *"emosim/$base"* ]]; then
      precompiled=(-include "$work/${base##*/}")
      break
    fi
  done
  "$@" -fsyntax-only -x c++ /dev/null "${precompiled[@]}" -include "$header"
done
