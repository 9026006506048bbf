#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/experiments/experiment.hpp"

namespace emosim::detail::paper {

using Seeds = std::vector<std::uint64_t>;

/// The seeds that `ensemble` would use.
inline Seeds plain_seeds(std::uint64_t seed, std::size_t count) {
  return ensemble([](const Parameters& own) { return own.seed; }, {.seed = seed}, count);
}

/// Seeds that cover the range of `score(seed)` evenly: ten times as many are ranked by it, and of each ten neighbours
/// the one drawn first is kept. All have the same chance, so a mean over them has no bias, and it scatters less.
template <class Score>
Seeds stratified_seeds(Score score, std::uint64_t seed, std::size_t count, const Execution& execution = {}) {
  constexpr std::size_t stratum = 10;
  const auto rank_by = [&](const Parameters& own) {
    const double value = score(own.seed);
    return std::isnan(value) ? 0 : value;
  };
  const std::vector<double> scores = ensemble(rank_by, {.seed = seed}, stratum * count, execution);
  std::vector<std::size_t> ranked(scores.size());
  std::iota(ranked.begin(), ranked.end(), std::size_t{0});
  sort_stably(ranked, [&](std::size_t a, std::size_t b) { return scores[a] < scores[b]; });
  Seeds kept;
  for (auto first = ranked.begin(); first != ranked.end(); first += stratum) {
    kept.push_back(*std::min_element(first, first + stratum));
  }
  std::sort(kept.begin(), kept.end());
  for (std::uint64_t& index : kept) index = derived_seed(seed, index);
  return kept;
}

/// As `ensemble`, with these seeds.
template <class Function>
std::vector<Outcomes> over_seeds(const Function& experiment, const Parameters& parameters, const Seeds& seeds,
                                 const Execution& execution) {
  std::vector<Outcomes> runs(seeds.size());
  for_each_run(seeds.size(), execution, [&](std::size_t k) {
    Parameters own = parameters;
    own.seed = seeds[k];
    runs[k] = experiment(own);
  });
  return runs;
}

}  // namespace emosim::detail::paper
