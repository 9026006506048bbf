#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <boost/random/sobol.hpp>

#include "emosim/experiments/design.hpp"
#include "emosim/stats/interval.hpp"

namespace emosim {

/// Saltelli's design, of `samples` × (ranges + 2) points: for each sample, a point A, a point B, and A with each value
/// in turn taken from B. A and B come from a Sobol sequence with a seeded digital shift, so a power of two is best.
/// In a sweep the mixed points run on A's seeds, so that noise between runs is not taken for an effect.
inline Design sobol_design(const std::vector<Range>& ranges, std::size_t samples, std::uint64_t seed = 1) {
  Design design{detail::names_of(ranges), {}};
  const std::size_t count = ranges.size();
  detail::in_range("the number of samples", samples, 8, std::floor(detail::max_runs / static_cast<double>(count + 2)));
  boost::random::sobol sequence{2 * count};
  for (std::size_t sample = 0; sample < samples; ++sample) {
    RandomStream shift{seed, Purpose::experiment};
    const auto next_point = [&] {
      std::vector<double> point;
      point.reserve(count);
      // Boost's sequence leaves out its first point, the origin.
      for (const Range& range : ranges)
        point.push_back(range.at(static_cast<double>(((sample == 0 ? 0 : sequence()) ^ shift()) >> 11) * 0x1p-53));
      return point;
    };
    const std::vector<double> a = next_point();
    const std::vector<double> b = next_point();
    const std::size_t first = design.points.size();
    design.seeds_from.resize(first + count + 2, first);
    design.seeds_from[first + 1] = first + 1;
    design.points.insert(design.points.end(), {a, b});
    for (std::size_t k = 0; k < count; ++k) design.points.emplace_back(a)[k] = b[k];
  }
  return design;
}

/// The share of an outcome's variance that goes back to one parameter, with 95% bootstrap intervals.
struct SobolIndex {
  std::string name;
  Interval first_order;  ///< By itself.
  Interval total;        ///< With all its interactions. The seed counts as one more input that it may interact with.
};

/// From one value for each point of a `sobol_design`, by the estimators of Saltelli (2010) and Jansen (1999).
inline Measured<std::vector<SobolIndex>> sobol_indices(const Design& design, std::span<const double> values) {
  const std::size_t stride = design.names.size() + 2;
  if (values.size() != design.points.size() || values.size() % stride != 0)
    detail::reject("Sobol indices need one value for each point of a sobol_design");
  for (std::size_t point = 0; point < values.size(); ++point) {
    const std::size_t first = point - point % stride;
    if (point < first + 2) continue;
    std::vector<double> mixed = design.points[first];
    mixed.at(point - first - 2) = design.points[first + 1].at(point - first - 2);
    if (mixed != design.points[point])
      detail::reject("point ", point, " is not that of a sobol_design; Sobol indices need that design, in its order");
  }
  if (!detail::all_finite(values)) return NotMeasurable{"some runs have no value"};
  if (detail::is_constant(values)) return NotMeasurable{"the outcome does not vary"};
  const double mean = detail::mean_of(values);
  const std::size_t samples = values.size() / stride;
  constexpr std::size_t resamples = 400;
  RandomStream random{0, Purpose::experiment};
  std::vector<SobolIndex> indices;
  for (std::size_t k = 0; k < design.names.size(); ++k) {
    std::vector<double> first;
    std::vector<double> total;
    for (std::size_t round = 0; round <= resamples; ++round) {
      double variance = 0;
      double alone = 0;
      double together = 0;
      for (std::size_t sample = 0; sample < samples; ++sample) {
        const auto row = values.subspan((round == 0 ? sample : detail::below(samples, random)) * stride);
        const double change = row[2 + k] - row[0];
        variance += ((row[0] - mean) * (row[0] - mean) + (row[1] - mean) * (row[1] - mean)) / 2;
        alone += (row[1] - mean) * change;
        together += change * change / 2;
      }
      if (!(variance > 0)) return NotMeasurable{"the outcome hardly varies"};
      first.push_back(alone / variance);
      total.push_back(together / variance);
    }
    const auto interval = [](std::vector<double>& rounds) {
      std::sort(rounds.begin() + 1, rounds.end());
      return Interval{rounds[0], rounds[resamples / 40], rounds[1 + resamples - resamples / 40]};
    };
    indices.push_back({design.names[k], interval(first), interval(total)});
  }
  return indices;
}

}  // namespace emosim
