#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>
#include <span>

#include "emosim/core/measured.hpp"

namespace emosim::detail {

inline double sum_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }
/// NaN for no values.
inline double mean_of(std::span<const double> values) { return sum_of(values) / static_cast<double>(values.size()); }
inline double value_or_missing(const Measured<double>& value) { return value ? *value : std::nan(""); }

inline double squared_deviations(std::span<const double> values) {
  const double mean = mean_of(values);
  double sum = 0;
  for (const double value : values) sum += (value - mean) * (value - mean);
  return sum;
}

inline bool all_finite(std::span<const double> values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

inline bool is_constant(std::span<const double> values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>{}) == values.end();
}

/// Why no measure of variation applies to a series, if that is so.
inline std::optional<NotMeasurable> flaw_of(std::span<const double> values) {
  if (values.size() < 2) return NotMeasurable{"the series is too short"};
  if (!all_finite(values)) return NotMeasurable{"a value is not a finite number"};
  if (is_constant(values)) return NotMeasurable{"the series is constant"};
  if (!std::isnormal(squared_deviations(values)))
    return NotMeasurable{"the values are too large or too small; rescale them"};
  return std::nullopt;
}

}  // namespace emosim::detail
