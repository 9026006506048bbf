#!/usr/bin/env bash
# Installs what is missing, builds the emosim program and runs it.
#
#   examples/run.sh                      the paper's model on the synthetic community, with a report
#   examples/run.sh --log messages.csv   flags go to `emosim run --report`
#   examples/run.sh paper --out paper    any other command goes to `emosim` as it is
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"
install_packages "${program_packages[@]}"

cmake -S "$root" --preset program --log-level=WARNING >/dev/null
cmake --build "$root/build/program" --target emosim_program --parallel "$jobs" >&2

if (($# == 0)) || [[ $1 == -* ]]; then
  arguments=(run "$@")
  [[ " $* " == *" --report "* ]] || arguments+=(--report)
  [[ " $* " == *" --out"[\ =]* ]] || arguments+=(--out "results/run-$(date +%Y%m%d-%H%M%S)")
  set -- "${arguments[@]}"
fi
exec "$root/build/program/bin/emosim" "$@"
