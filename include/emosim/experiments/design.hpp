#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <vector>

#include "emosim/core/parameters.hpp"
#include "emosim/network/generators.hpp"

namespace emosim {

/// The values that a parameter takes in a grid.
struct Levels {
  std::string name;
  std::vector<double> values;
};

/// The range over which a parameter is spread evenly, or evenly in its logarithm.
struct Range {
  std::string name;
  double low = 0;
  double high = 1;
  bool logarithmic = false;

  /// The value that lies this share of the way from `low` to `high`.
  [[nodiscard]] double at(double share) const {
    return std::clamp(logarithmic ? low * std::pow(high / low, share) : std::lerp(low, high, share), low, high);
  }
};

/// The points at which a model is run. Each has one value for each name.
struct Design {
  std::vector<std::string> names{};
  std::vector<std::vector<double>> points{{}};  ///< The default is one point that changes nothing.
  /// For each point, the point whose seeds its replicates take. Empty where each has its own.
  std::vector<std::size_t> seeds_from{};

  /// `base` with the values of a point.
  [[nodiscard]] Parameters apply(std::size_t point, Parameters base) const {
    if (points.at(point).size() != names.size())
      detail::reject("point ", point, " has ", points[point].size(), " values for ", names.size(), " names");
    for (std::size_t k = 0; k < names.size(); ++k) base.set(names[k], points[point][k]);
    return base;
  }
};

template <>
struct detail::Bound<Design> {
  static constexpr auto members(auto& design) { return std::tie(design.names, design.points); }
};

/// One of `count` jobs that share a sweep. It takes the runs k with k % count == index.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
};

namespace detail {

inline constexpr double max_runs = 1e7;

inline std::vector<std::string> names_of(std::span<const Range> ranges) {
  if (ranges.empty()) reject("no parameter has a range; give at least one");
  std::vector<std::string> names;
  for (const Range& range : ranges) {
    positive("the width of the range of " + range.name, range.high - range.low);
    if (range.logarithmic) positive("the low end of the logarithmic range of " + range.name, range.low);
    names.push_back(range.name);
  }
  return names;
}

inline void require_distinct_parameters(std::span<const std::string> names, const Parameters& known) {
  for (std::size_t k = 0; k < names.size(); ++k) {
    const std::string_view symbol = info_of(known, names[k]).symbol;
    for (const std::string& earlier : names.first(k)) {
      if (info_of(known, earlier).symbol == symbol) reject(symbol, " is varied twice; name it once");
    }
  }
}

}  // namespace detail

/// Every combination. The last parameter changes fastest.
inline Design grid(const std::vector<Levels>& parameters) {
  Design design;
  for (const auto& [name, values] : parameters) {
    detail::in_range("the number of points", design.points.size() * values.size(), 1, detail::max_runs);
    design.names.push_back(name);
    for (const std::vector<double>& point : std::exchange(design.points, {})) {
      for (const double value : values) design.points.emplace_back(point).push_back(value);
    }
  }
  return design;
}

/// The same design, in which replicate k has the same seed at every point. Differences between points are then paired.
inline Design with_paired_seeds(Design design) {
  design.seeds_from.assign(design.points.size(), 0);
  return design;
}

/// Cuts each range into as many slices as there are points, and puts one point in each slice.
inline Design latin_hypercube(const std::vector<Range>& ranges, std::size_t points, std::uint64_t seed = 1) {
  Design design{detail::names_of(ranges), {}};
  design.points.resize(detail::in_range("the number of points", points, 1, detail::max_runs));
  RandomStream random{seed, Purpose::experiment};
  std::vector<double> slices(points);
  std::iota(slices.begin(), slices.end(), 0.0);
  for (const Range& range : ranges) {
    detail::shuffle(slices, random);
    for (std::size_t k = 0; k < points; ++k)
      design.points[k].push_back(range.at((slices[k] + random.uniform()) / static_cast<double>(points)));
  }
  return design;
}

}  // namespace emosim
