#!/usr/bin/env bash
# What if the feed hid half of the hostile messages? Usage: examples/what_if.sh EXPORT [DIR]
#
# It scores the texts of a chat export, fits the community's twin, and runs that with and without the feed on the same
# draws. "Hostile" here is any negative valence. The warnings say what the answer rests on.
set -euo pipefail

emosim=$(dirname "${BASH_SOURCE[0]}")/run.sh
out=${2:-results/what-if}
"$emosim" fit --model conversing --log "${1:?give a log or an export with texts}" --report --tidy --out "$out/twin" >/dev/null
"$emosim" run --config "$out/twin/fit.toml" --hide negative:0.5 --control --report --view --tidy --out "$out/feed" |
  grep '^  The feed'
echo "How well the twin fits is in $out/twin/report.html, and the effect in $out/feed/report.html."
