#!/usr/bin/env bash
# Times the rebuild of a user's lab after an edit to its policy, beside the compilation of the quickstart.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "${1:-$root/examples/lab/lab.cpp}" "$work/lab.cpp"
cp "$root/examples/quickstart.cpp" "$work"
cat >"$work/CMakeLists.txt" <<END
cmake_minimum_required(VERSION 3.21)
project(timing CXX)
add_subdirectory("$root" emosim)
emosim_components(app)
add_executable(lab lab.cpp)
target_link_libraries(lab PRIVATE emosim::app)
add_executable(quickstart quickstart.cpp)
target_link_libraries(quickstart PRIVATE emosim::emosim)
END
cmake -S "$work" -B "$work/build" -G Ninja -DCMAKE_BUILD_TYPE=Release >/dev/null

milliseconds() {
  echo "// $RANDOM" >>"$work/$1.cpp"
  local start=${EPOCHREALTIME//[.,]/}
  cmake --build "$work/build" --target "$1" >/dev/null
  echo $(((${EPOCHREALTIME//[.,]/} - start) / 1000))
}
echo "first build: $(milliseconds lab) ms"
for _ in 1 2 3; do
  quickstart=$(milliseconds quickstart)
  lab=$(milliseconds lab)
  echo "quickstart $quickstart ms, lab $lab ms: $((100 * lab / quickstart))%"
done
