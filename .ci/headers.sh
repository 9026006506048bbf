#!/usr/bin/env bash
# Compiles each header alone; the .ipp files are parts of sources. Arguments are the compiler and its flags.
# A header is passed over where it has passed before with the same compiler, flags and included files. One that
# includes a base anyway gets that precompiled, which hides no missing include. GCC is slow to instantiate templates, so
# it takes a chain of headers at a time (chains.py).
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
passed=${XDG_CACHE_HOME:-$HOME/.cache}/emosim/headers
mkdir -p "$passed"
find "$passed" -type f -mtime +30 -delete
setting=$("$1" --version && echo "$@" && dpkg-query --show '*-dev')
if [[ $1 == clang* ]]; then
  instantiated=(-fpch-instantiate-templates)
  git ls-files 'include/*.hpp' >"$work/chains"
else
  instantiated=()
  python3 .ci/chains.py >"$work/chains"
fi
bases=(lab/detail/record.hpp experiments/experiment.hpp io/exports/detail/json_records.hpp stats/interval.hpp
  engine/detail/accelerators/draws.hpp stats/detail/fourier.hpp stats/scaling.hpp io/tables/detail/table.hpp
  io/bytes/detail/stream.hpp policies/context.hpp network/labels.hpp core/archive.hpp core/time.hpp
  core/errors.hpp) # The largest first.

included_by() { "$1" -Iinclude -nostdinc -MM -MG -x c++ /dev/null -include "$2" | grep --only-matching 'include/emosim/[^ ]*'; }

# Every worker goes through the whole list, and takes the headers that no other has.
check_headers() {
  while read -ra chain; do
    header=${chain[-1]}
    mkdir "$work/${header//\//-}" 2>/dev/null || continue
    mapfile -t included < <(included_by "$1" "$header")
    in_all=$(included_by "$1" "${chain[0]}")
    stamp=$passed/$(cat - "$header" "${included[@]}" <<<"$setting ${chain[*]}" | sha256sum | cut -c 1-32)
    [[ -e $stamp ]] && continue
    precompiled=()
    for base in "${bases[@]}"; do
      [[ $in_all == *"emosim/$base"* ]] || continue
      precompiled=(-include "$work/${base##*/}")
      (
        flock 9
        [[ -e ${precompiled[1]} ]] && exit
        echo "#include <emosim/$base>" >"${precompiled[1]}"
        "$@" "${instantiated[@]}" -x c++-header "${precompiled[1]}" -o "${precompiled[1]}.gch"
      ) 9>"${precompiled[1]}.lock"
      break
    done
    printf '#include "%s"\n' "${chain[@]}" | "$@" -I. -fsyntax-only -x c++ - "${precompiled[@]}"
    touch "$stamp"
  done <"$work/chains"
}

workers=()
for _ in $(seq "$(getconf _NPROCESSORS_ONLN)"); do
  check_headers "$@" &
  workers+=($!)
done
for worker in "${workers[@]}"; do wait "$worker"; done
