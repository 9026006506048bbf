#!/usr/bin/env bash
# Installs what is missing, then builds and runs the benchmarks. Arguments go to Google Benchmark.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"
install_packages "${test_packages[@]}"

cmake -S "$root" --preset release --log-level=WARNING >/dev/null
cmake --build "$root/build/release" --target emosim_benchmarks released_program --parallel "$jobs" >&2
exec "$root/build/release/benchmarks/emosim_benchmarks" "$@"
