#!/usr/bin/env bash
# Compiles each header alone; the .ipp files are parts of sources. Arguments are the compiler and its flags.
# A header is passed over where it has passed before with the same compiler, flags and included files. One that
# includes a base anyway gets that precompiled, which hides no missing include.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
passed=${XDG_CACHE_HOME:-$HOME/.cache}/emosim/headers
mkdir -p "$passed"
find "$passed" -type f -mtime +30 -delete
setting=$("$1" --version && echo "$@" && dpkg-query --show '*-dev')
instantiated=()
[[ $1 != clang* ]] || instantiated=(-fpch-instantiate-templates)
bases=(lab/detail/record.hpp experiments/experiment.hpp io/exports/detail/json_records.hpp stats/interval.hpp
  engine/detail/accelerators/draws.hpp stats/detail/fourier.hpp stats/scaling.hpp io/tables/detail/table.hpp
  io/bytes/detail/stream.hpp policies/context.hpp network/labels.hpp core/archive.hpp core/time.hpp
  core/errors.hpp) # The largest first.

# Every worker goes through the whole list, and takes the headers that no other has.
check_headers() {
  git ls-files 'include/*.hpp' | while read -r header; do
    mkdir "$work/${header//\//-}" 2>/dev/null || continue
    mapfile -t included < <("$1" -Iinclude -nostdinc -MM -MG -x c++ /dev/null -include "$header" |
      grep --only-matching 'include/emosim/[^ ]*')
    stamp=$passed/$(cat - "$header" "${included[@]}" <<<"$setting" | sha256sum | cut -c 1-32)
    [[ -e $stamp ]] && continue
    precompiled=()
    for base in "${bases[@]}"; do
      [[ "${included[*]}" == *"emosim/$base"* ]] || continue
      precompiled=(-include "$work/${base##*/}")
      (
        flock 9
        [[ -e ${precompiled[1]} ]] && exit
        echo "#include <emosim/$base>" >"${precompiled[1]}"
        "$@" "${instantiated[@]}" -x c++-header "${precompiled[1]}" -o "${precompiled[1]}.gch"
      ) 9>"${precompiled[1]}.lock"
      break
    done
    "$@" -fsyntax-only -x c++ /dev/null "${precompiled[@]}" -include "$header"
    touch "$stamp"
  done
}

workers=()
for _ in $(seq "$(getconf _NPROCESSORS_ONLN)"); do
  check_headers "$@" &
  workers+=($!)
done
for worker in "${workers[@]}"; do wait "$worker"; done
